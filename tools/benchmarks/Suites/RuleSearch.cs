namespace Lineup.Benchmarks.Suites;

internal sealed class RuleSearch()
    : Suite("rules", "One line under hard rules, costs and shifts, against the best known (5 min).")
{
    public override void Run(Bench bench)
    {
        KnownValues.ExpectNoneAbove(bench, "time-windows", seconds: 10);
        KnownValues.ExpectMean(bench, "precedence", seconds: 10, share: 0.002);
        KnownValues.ExpectMean(bench, "heat-gas", seconds: 10, share: 0.002);
        KnownValues.ExpectNoneAbove(bench, "week", seconds: 10);
    }
}
