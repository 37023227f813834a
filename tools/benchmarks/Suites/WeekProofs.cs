namespace Lineup.Benchmarks.Suites;

internal sealed class WeekProofs() : Suite("week-proofs", "The proven gaps of weeks with shifts and hard rules (6 min).")
{
    public override void Run(Bench bench)
    {
        var runs = KnownValues.Measure(bench, "week", "--seconds 60 --threads 2");
        foreach (var (_, run, _) in runs.Where(each => each.Case.Name == "week/coil-60-shifts"))
            bench.Expect(run.Result.Gap <= 0.03, $"week/coil-60-shifts: a gap of at most 3% ({Table.Percent(run.Result.Gap)})");
    }
}
