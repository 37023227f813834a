using Lineup.Core.Solving.Runs;

namespace Lineup.Core.Tests.Solving.Runs;

public class CertificateTests
{
    private static readonly Result Hundred = new() { Objective = 100, Sequence = [], Tasks = [] };

    [Fact]
    public void A_bound_for_one_tank_rule_is_listed_but_proves_nothing()
    {
        var result = Certificate.Attach(Hundred,
            [new("duration", "any", 80), new("transitions", "any", 90), new("ip", "fifo", 104)], noBounds: false);

        Assert.Equal((90, 0.1, "feasible", 3), (result.LowerBound, result.Gap, result.Status, result.Bounds.Count));
    }

    [Fact]
    public void A_bound_above_the_schedule_is_withdrawn_not_taken_as_proof()
    {
        var result = Certificate.Attach(Hundred, [new("duration", "any", 80), new("wrong", "any", 100.001)], noBounds: false);

        Assert.Equal((80, "feasible"), (result.LowerBound, result.Status));
        Assert.Contains("wrong", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_near_miss_is_not_optimal()
    {
        Assert.Equal("feasible", Certificate.Attach(Hundred, [new("near", "any", Math.BitDecrement(100.0))], noBounds: false).Status);
        Assert.Equal("optimal", Certificate.Attach(Hundred, [new("met", "any", 100)], noBounds: false).Status);
    }

    [Fact]
    public void A_bound_that_fails_keeps_its_last_value_and_the_result_says_so()
    {
        var run = new Run(Synthetic.Generate("coil-coating", 30, seed: 1), new() { Generations = 1 });
        var standing = run.Open(0, default);
        var slice = run.Planner.Next(standing, 0, Pace.InProcess).Bounds[0];

        var report = run.Tighten(slice, state: [1, 2, 3], standing, 0, default);
        var result = run.Report(run.Merge(standing, [], [report]), 0);

        Assert.True(report.Step.Finished);
        Assert.Equal(standing.LowerBound(), result.LowerBound);
        Assert.Contains("failed", Assert.Single(result.Warnings));
    }
}
