using System.CommandLine;
using Lineup.Core;

namespace Lineup.Benchmarks.Suites;

internal sealed class SideBySide() : Suite("side-by-side", "This build against another, on lines without plant rules (3 min).")
{
    private const string Flags = "--seconds 3 --threads 1 --no-bounds";
    private const int Seeds = 2;

    private static readonly string[] Sample =
    [
        "coil/coil-120", "coil/coil-400", "filling/filling-35-tight", "filling/filling-150-tight", "tsplib/ftv170",
            "dated/coil-120",
        "dated/filling-35-tight", "dated/film-100", "dated/film-300", "heat/heat-20", "setup-tardiness/wtsds-41",
            "tardiness/wt100-42",
    ];

    private static readonly Option<string> Baseline =
        new("--baseline") { Description = "side-by-side: the other build's executable." };

    public override IEnumerable<Option> Options => [Baseline];

    public override void Run(Bench bench)
    {
        var other = bench.Arguments.GetValue(Baseline)
            ?? throw new BenchmarkException("Give --baseline the other build's executable.");
        var table =
            new Table($"Against the other build: `{Flags}`, means of {Seeds} seeds", "Instance", "Objective", "The other's",
            "Difference", "Evaluations against the other's");
        List<(double Cost, double Speed)> ratios = [];
        foreach (var line in Case.Listed(bench.Instances).Where(each => Sample.Contains(each.Name) && bench.Wants(each.Name)))
        {
            // A shared machine's speed drifts, so the two builds take turns.
            (Result Own, Result Other)[] runs = [.. Enumerable.Range(1, Seeds).Select(seed => (
                bench.Solve(line, $"{Flags} --seed {seed}").Result,
                Result.Parse(Child.Run(other, ["solve", line.Path, .. $"{Flags} --seed {seed}".Split(' ')]).Output)))];
            var (own, theirs) = (runs.Average(run => run.Own.Objective), runs.Average(run => run.Other.Objective));
            ratios.Add((own / theirs,
                (double)runs.Sum(run => run.Own.Effort!.Evaluations) / runs.Sum(run => run.Other.Effort!.Evaluations)));
            table.Row(line.Name, own, theirs, Table.Percent(ratios[^1].Cost - 1), $"{ratios[^1].Speed:0.00}×");
        }
        var (cost, speed) = (ratios.Average(each => each.Cost) - 1, Math.Exp(ratios.Average(each => Math.Log(each.Speed))));
        bench.Expect(cost <= 0.001, $"as good as the other build, within 0.1% on average ({Table.Percent(cost)})");
        bench.Expect(speed >= 0.95, $"as fast as the other build, within 5% by the geometric mean ({speed:0.00}×)");
    }
}
