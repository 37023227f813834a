using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Kinds.MinSum.Costs;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.MinSum;

/// <summary>The kind <c>min-sum</c> (thesis §1.1).</summary>
internal sealed class MinSumKind : IKind
{
    public const string KindName = "min-sum";
    public const int JobLimit = 100_000;
    private const double LatestMinute = 1e12;

    public string Name => KindName;

    public int MostJobs => JobLimit;

    public IReadOnlyList<string> InstanceFields => ["cost", "speeds"];

    public IReadOnlyList<string> JobFields => [];

    public IReadOnlyList<string>? LineFields => null;

    public IReadOnlyList<string> Methods => MinSumMethods.Names;

    public IReadOnlyList<Setting> SolveSettings => MinSumMethods.Settings;

    public IReadOnlyList<Setting> GeneratorSettings => MinSumGenerator.Settings;

    public JsonObject Generate(int jobs, Settings settings, Rng rng) => MinSumGenerator.Generate(jobs, settings, rng);

    public Problem? Read(Field root, Field line, IReadOnlyList<Field> jobs, OrderBook orders)
    {
        var shortest = orders.Jobs.Select(job => job.Duration).DefaultIfEmpty(Ticks.PerMinute).Min();
        var function = CostReader.Read(root.Required("cost"), Ticks.ToMinutes(shortest));
        var speeds = SpeedProfile.Read(root["speeds"]);
        if (orders.Uses(Features.Releases) && root["speeds"].IsPresent)
            root["speeds"].Fault("conflict", "Found \"speeds\" together with release times. Remove one or the other.");
        foreach (var (index, job) in orders.Jobs.Index())
        {
            if (job.Due is not null)
            {
                jobs[index]["due"]
                    .Fault("unknown-field", $"Found {jobs[index]["due"].Found}, but min-sum has no due times. Remove \"due\".");
            }
            if (function is RefuellingCost && job.Duration == 0 && IsBelowATick(jobs[index]["duration"]))
            {
                jobs[index]["duration"].Fault(
                    "out-of-range", $"Found {jobs[index]["duration"].Found}. Refuelling needs a consumption of at least 0.001.");
            }
        }
        if (function is null || speeds is null || (function is RefuellingCost && shortest == 0))
            return null;

        var problem = new MinSumProblem(orders, new CostCurve(function, speeds, function is RefuellingCost ? shortest : 0));
        RefuseOverflow(root, problem);
        return problem;
    }

    // Any other duration that reads as 0 has a fault already.
    private static bool IsBelowATick(Field duration) =>
        duration.Value.ValueKind == JsonValueKind.Number && duration.Value.TryGetDouble(out var minutes) && minutes is >= 0 and < 1;

    private static void RefuseOverflow(Field root, MinSumProblem problem)
    {
        var end = problem.Curve.Speeds.MinuteOf(problem.Horizon);
        if (end > LatestMinute)
        {
            root["speeds"].Fault(
                "overflow", $"The work would end at minute {Wording.Number(end)}, past the limit of 1e12. Give higher speeds.");
        }
        else if (!(problem.Curve.At(problem.Horizon) * Math.Max(1, problem.Weights.Sum()) <= CostReader.Largest))
        {
            root["cost"].Fault(
                "overflow",
                $"The cost overflows: by minute {Wording.Number(end)} it can pass the limit of 1e280. Give a smaller exponent, base or "
                + "coefficient, or durations in a larger unit.");
        }
    }
}
