using Lineup.Core.Replanning;
using static Lineup.Core.Tests.Replanning.TestLine;

namespace Lineup.Core.Tests.Replanning;

/// <summary>The plan follows what the line reports. As planned, A, B, C and D start at 0, 12, 24 and 36.</summary>
public class ReportTests
{
    [Fact]
    public void A_delay_is_a_wait_after_the_running_job_and_delays_add_up()
    {
        var line = Of("ABCD", freeze: 10);
        line.Send(line.Delay(5, 30)).Send(line.Delay(3, 4));
        Assert.Equal(("wait", "delay", 10, 44),
            (line.Result.Tasks[1].Type, line.Result.Tasks[1].Cause, line.Result.Tasks[1].Start, line.Result.Tasks[1].End));
        Assert.Equal(46, line.StartOf("B"));
        Assert.Null(line.Result.Warnings);
        Assert.Equal(46, line.Send(line.Cancel(6, "B")).StartOf("C"));
    }

    [Fact]
    public void A_delay_of_an_idle_line_holds_back_the_next_order()
    {
        var line = Of("A");
        Assert.Equal(132, line.Send(line.Delay(100, 30)).Send(line.Add(105, Job("N"))).StartOf("N"));
    }

    [Fact]
    public void A_late_start_moves_all_that_follows_without_a_warning()
    {
        var line = Of("ABCD");
        line.Send(line.Started(30, "B"));
        Assert.Equal([0, 30, 42, 54], line.Result.Sequence.Select(line.StartOf));
        Assert.Null(line.Result.Warnings);
    }

    [Fact]
    public void An_early_start_shortens_the_job_before_it_and_a_few_minutes_are_no_warning()
    {
        var line = Of("ABCD", freeze: 60);
        line.Send(line.Started(9, "B"));
        Assert.Equal([0, 9, 21, 33], line.Result.Sequence.Select(line.StartOf));
        Assert.Contains("leaves A 7 of its 10 minutes", Assert.Single(line.Plan.Restated));
        Assert.Null(line.Result.Warnings);
    }

    [Fact]
    public void A_job_that_the_line_passes_over_is_planned_again_in_full()
    {
        var line = Of("ABCD", freeze: 5);
        line.Send(line.Started(13, "D"));
        Assert.Equal("ADBC", line.Sequence);
        Assert.All(line.Instance.Problem.Orders.Jobs, job => Assert.Equal(10_000, job.Duration));
        Assert.NotNull(line.Result.Warnings);
    }

    [Fact]
    public void A_forbidden_pair_that_happened_is_restated_and_stays_forbidden_for_other_jobs()
    {
        var line = Of("ABC", table: """{ "A": { "C": null } }""");
        line.Send(line.Started(12, "C"));
        Assert.Contains(line.Result.Warnings, warning => warning.Contains("is forbidden"));
        line.Send(line.Add(13, Job("X", family: "A", more: """, "due": 0""")),
            line.Add(13, Job("Y", family: "C", more: """, "due": 1""")));
        Assert.DoesNotContain("XY", line.Sequence);
    }

    [Fact]
    public void Reports_give_the_same_history_in_either_order_of_arrival()
    {
        var (line, other) = (Of("ABCD"), Of("ABCD"));
        line.Send(line.Started(14, "C")).Send(line.Started(27, "B"));
        other.Send(other.Started(27, "B")).Send(other.Started(14, "C"));
        Assert.Equal([0, 14, 27, 39], line.Result.Sequence.Select(line.StartOf));
        Assert.Equal((line.Sequence, line.Result.Makespan), (other.Sequence, other.Result.Makespan));
    }

    [Fact]
    public void A_start_that_overtakes_its_order_applies_when_the_order_comes()
    {
        var line = Of("AB");
        Assert.Equal(["unknown-job N"], line.Send(line.Started(12, "N")).Codes());
        Assert.Equal(12, line.Send(line.Event(LineEvent.Added, 1, Job("N"))).StartOf("N"));
    }
}
