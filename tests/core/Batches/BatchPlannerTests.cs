using Lineup.Core.Batches;
using static Lineup.Core.Tests.Batches.Simulation;

namespace Lineup.Core.Tests.Batches;

public class BatchPlannerTests
{
    private static readonly Curve[] Gaining = [.. Enumerable.Repeat(new Curve(30), 50)];

    [Fact]
    public void No_instance_has_a_second_turn_before_each_has_had_its_first()
    {
        var simulation = new Simulation(Seconds(1000), Service with { MostCores = 2 }, Gaining);
        simulation.Play();
        var turns = simulation.Rounds.SelectMany(round => round.Shares).SelectMany(share => share.Turns)
            .Select(planned => planned.Index).ToArray();
        Assert.Equal(Enumerable.Range(0, 50), turns.Take(50).Order());
        Assert.True(turns.Length > 100);
    }

    [Fact]
    public void The_budget_goes_where_the_gain_is_and_beats_an_equal_split()
    {
        Curve[] curves = [new(80), new(4), new(0), new(5, ProvenAt: 1), new(0, Bound: 99.9), new(60), new(0), new(1, ProvenAt: 1)];
        var state = new Simulation(Seconds(240), Service with { MostCores = 2 }, curves).Play();
        var worked = state.Entries.Select(entry => entry.Worked).ToArray();

        Assert.True(worked[0] > 2 * worked[1] && worked[1] > worked[4], string.Join(' ', worked));
        Assert.Equal((1, "optimal"), (state.Entries[3].Turns, state.Entries[3].StoppedBy));
        Assert.True(state.Entries.Sum(entry => entry.Objective) < curves.Sum(curve => curve.After(240.0 / curves.Length)));
        Assert.Equal("budget", state.StoppedBy);
        Assert.InRange(state.Spent.CoreSeconds, 0.9 * 240, 240);
    }

    [Fact]
    public void First_turns_use_the_time_that_minimum_billing_pays_for_anyway()
    {
        var state = new BatchPlanner(Seconds(100), Service).Next(Fresh(Seconds(100), Gaining), double.PositiveInfinity);
        Assert.All(state.Shares.SelectMany(share => share.Turns), planned => Assert.InRange(planned.Seconds, 0.7, 1));
    }

    [Fact]
    public void Of_two_that_gain_nothing_the_wider_gap_is_expected_to_gain_more()
    {
        var entry = new Entry { Source = "a", Objective = 100, Turns = 1, Worked = 2, GainRate = 0 };
        Assert.True(ExpectedGain.Of(entry with { LowerBound = 90 }) > ExpectedGain.Of(entry with { LowerBound = 99 }));
        Assert.True(
            ExpectedGain.Of(entry with { Objective = null }) > ExpectedGain.Of(entry with { LowerBound = 0, GainRate = 0.1 }));
    }

    [Fact]
    public void An_instance_whose_first_turn_left_no_time_to_search_goes_before_one_that_gains()
    {
        var planned = new PlannedTurn(0, 1, 3, 4);
        var untried = new Entry { Source = "a" }.After(planned, new TurnReport(0, 2) { Objective = 100, LowerBound = 90 });
        Assert.True(ExpectedGain.Of(untried) > ExpectedGain.Of(untried with { GainRate = 0.02 }));
        Assert.Equal(0.001, untried.After(planned, new TurnReport(0, 1) { Objective = 99.9, GainRate = 0.001 }).GainRate);
    }

    [Fact]
    public void Stagnant_and_proven_instances_leave_the_budget_unspent()
    {
        var state = new Simulation(Seconds(100_000), Service, new Curve(0), new Curve(5, ProvenAt: 10)).Play();
        Assert.Equal(["stagnation", "optimal"], state.Entries.Select(entry => entry.StoppedBy));
        Assert.Equal(BatchState.Settled, state.StoppedBy);
        Assert.InRange(state.Spent.CoreSeconds, 100, 200);
    }

    [Theory]
    [InlineData(90, double.PositiveInfinity, 3)]
    [InlineData(600, double.PositiveInfinity, 20)]
    [InlineData(600, 30, 33)]
    [InlineData(6000, 30, 40)]
    public void Fan_out_grows_with_the_budget_and_the_deadline_up_to_the_maximum(double budget, double deadline, int cores) =>
        Assert.Equal(
            cores, new Simulation(Seconds(budget), Service with { MostCores = 40 }, Gaining) { Deadline = deadline }.Play().Cores);

    [Fact]
    public void The_deadline_ends_the_improving_but_not_the_first_schedules()
    {
        var timely = new Simulation(Seconds(100_000), Service, Gaining) { Deadline = 100 };
        Assert.Equal("deadline", timely.Play().StoppedBy);
        Assert.InRange(timely.Now, 90, 100);
        Assert.All(new Simulation(Seconds(1000), Service, Gaining) { Deadline = 1 }.Play().Entries, entry =>
            Assert.Equal(1, entry.Turns));
    }

    [Fact]
    public void An_instance_that_keeps_ending_its_worker_fails_alone_and_is_billed_in_full()
    {
        var state = new Simulation(
            Seconds(100), Service with { MostCores = 1 }, new Curve(9), new Curve(9))
        { IsLost = planned => planned.Index == 0 }.Play();
        Assert.Equal(["failed", "completed"], BatchReport.Of(state).Runs.Select(run => run.Status));
        Assert.EndsWith("killed", state.Entries[0].Error.Message);
        Assert.True(state.Entries[0].Spent.CoreSeconds > 3 * Service.Slack);
    }

    [Fact]
    public void A_stop_keeps_each_objective_and_says_which_instances_have_none()
    {
        var planner = new BatchPlanner(Seconds(100), Service);
        var state = planner.Next(Fresh(Seconds(100), Gaining[..2]), double.PositiveInfinity).After(
            [new TurnReport(1, 0.3) { Objective = 7 }]);
        var report = BatchReport.Of(planner.Next(state, double.PositiveInfinity, stopRequested: true));
        Assert.Equal(("stopped", 1, 1.0), (report.Status, report.Scheduled, report.CoreSeconds));
        Assert.Equal([(null, "no-schedule"), (7, null)], report.Runs.Select(run => (run.Objective, run.Error?.Code)));
    }
}
