using Lineup.Core;
using Lineup.Core.Solving.Runs;

namespace Lineup.Service.Tests.Hosting;

/// <summary>Small instances that the tests share.</summary>
internal static class Samples
{
    /// <summary>Without bounds nothing proves it, so a run on it lasts until a stop rule ends it.</summary>
    public static Instance Coils { get; } = Synthetic.Generate("coil-coating", 14, seed: 3);

    /// <summary>A, B, C takes 34 minutes; any other order takes longer.</summary>
    public static Instance ThreeJobs { get; } = Changeover("[[0, 1, 9], [9, 0, 3], [9, 9, 0]]");

    /// <summary>Nothing may come before or after C.</summary>
    public static Instance Infeasible { get; } = Changeover("[[0, 1, null], [1, 0, null], [null, null, 0]]");

    /// <summary>The generations that make a repeatable run last so many rounds.</summary>
    public static int GenerationsFor(Instance instance, int rounds) =>
        rounds * instance.Problem.StrategyFor(OptionReader.ApproachFor(instance.Definition, new SolveOptions())).GenerationsPerRound;

    /// <summary>A result without its timings, which alone may differ between two repeatable runs.</summary>
    public static string Timeless(Result result) =>
        (result with { Effort = result.Effort! with { Seconds = 0, CoreSeconds = 0 } }).ToJson();

    private static Instance Changeover(string matrix) => Instance.Parse($$"""
        { "format": 1, "kind": "changeover", "name": "three jobs", "line": { "transitions": { "matrix": {{matrix}} } },
          "jobs": [{ "id": "A", "duration": 10 }, { "id": "B", "duration": 10 }, { "id": "C", "duration": 10 }] }
        """);
}
