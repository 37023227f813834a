using Lineup.Core.Batches;
using Lineup.Core.Solving.Runs;

namespace Lineup.Core.Tests.Batches;

public class TurnTests
{
    [Theory]
    [InlineData("changeover")]
    [InlineData("coil-coating")]
    [InlineData("filling")]
    [InlineData("min-sum")]
    public void A_first_turn_without_time_gives_a_schedule_and_later_turns_lose_nothing(string kind)
    {
        var instance = Synthetic.Generate(kind, 40, seed: 5);
        var run = new LocalRun(instance, seed: 1);
        var reports = new[] { 0, 0.1, 0, 0.1 }.Select(seconds => run.Play(new PlannedTurn(0, seconds, 9, 9), default)).ToArray();

        Assert.All(reports, report => Assert.Equal((null, true), (report.Error, report.Objective.HasValue)));
        Assert.Equal(reports.Select(each => each.Objective).OrderDescending(), reports.Select(each => each.Objective));
        Assert.Equal(reports.Select(each => each.LowerBound).Order(), reports.Select(each => each.LowerBound));
        Assert.Equal(reports[^1].Objective, run.Result.Objective);
        Assert.Empty(Solver.Check(instance, run.Result));
    }

    [Fact]
    public void A_large_instance_goes_on_from_its_last_turn_although_it_is_parsed_anew()
    {
        var instance = Synthetic.Generate("filling", 260, seed: 2);
        var run = new LocalRun(instance, seed: 1);
        var first = run.Play(new PlannedTurn(0, 0.2, 9, 9), default);
        Assert.Equal(first.Objective, run.Play(new PlannedTurn(0, 0, 9, 9), default).Objective);
        run.End("stagnation");
        Assert.Equal("stagnation", run.Result.StoppedBy);
        Assert.Empty(Solver.Check(instance, run.Result));
    }

    [Fact]
    public void A_proof_or_a_stop_ends_the_run_long_before_its_turn()
    {
        Assert.Equal("optimal",
            Turn.Play(new Run(Synthetic.Generate("min-sum", 6, seed: 1), Turn.Options(1)), null, 600, default).StoppedBy);
        var coils = new Run(Synthetic.Generate("coil-coating", 40, seed: 1), Turn.Options(1));
        Assert.Equal("request", Turn.Play(coils, null, 600, new CancellationToken(canceled: true)).StoppedBy);
    }
}
