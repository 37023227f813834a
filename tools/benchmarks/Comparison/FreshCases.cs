using Lineup.Core;

namespace Lineup.Benchmarks.Comparison;

/// <summary>Synthetic cases that nothing was tuned on. The seed picks the size, so a name always means one instance.</summary>
internal static class FreshCases
{
    private static readonly Dictionary<string, (int Jobs, (string, string)[] Settings)[]> Shapes = new()
    {
        ["changeover"] = [(150, []), (60, [("due-share", "0.5")]), (100, [("due-share", "0.8"), ("release-share", "0.3")])],
        ["coil-coating"] = [(30, []), (70, []), (120, [])],
        ["filling"] = [(20, []), (35, []), (80, [])],
        ["min-sum"] = [(50, [("spread", "0.1")]), (200, [("spread", "0.02")]), (600, [("spread", "0.05")])],
    };

    public static IEnumerable<Case> Of(Bench bench, int firstSeed, int count) =>
        from kind in Shapes
        from seed in Enumerable.Range(firstSeed, count)
        let shape = kind.Value[seed % kind.Value.Length]
        let name = $"fresh-{kind.Key}/{shape.Jobs}-jobs-seed-{seed}"
        where bench.Wants(name)
        select bench.Save(name, Synthetic.Generate(kind.Key, shape.Jobs, seed, shape.Settings));
}
