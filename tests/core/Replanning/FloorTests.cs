using System.Text;
using System.Text.Json;
using Lineup.Core.Files.Reports;
using Lineup.Core.Replanning;
using static Lineup.Core.Tests.Replanning.TestLine;

namespace Lineup.Core.Tests.Replanning;

/// <summary>Ends, the wall clock, and the record. As planned, A, B, C and D start at 0, 12, 24 and 36.</summary>
public class FloorTests
{
    [Theory]
    [InlineData(6, "A 0-6, transition 6-8, B 8-18")]
    [InlineData(40, "A 0-40, transition 40-42, B 42-52")]
    public void A_reported_end_moves_what_follows_without_a_warning(double end, string tasks)
    {
        var line = Of("AB", freeze: 60);
        Assert.Equal(tasks, line.Send(line.Finished(end, "A")).Tasks());
        Assert.Null(line.Result.Warnings);
        var record = Assert.Single(line.Plan.Record);
        Assert.Equal(("finished", Start.AddMinutes(10), Start.AddMinutes(end), false, true),
            (record.Status, record.PlannedEnd, record.End, record.StartReported, record.EndReported));
    }

    [Fact]
    public void A_remainder_is_planned_again_under_the_id_of_its_order()
    {
        var line = Of("AB");
        line.Send(line.Finished(4, "A", """, "remainder": 6"""));
        Assert.Equal("A#1 0-4, A 4-10, transition 10-12, B 12-22", line.Tasks());
        Assert.Empty(line.Send(line.Started(0, "A"), line.Finished(4, "A", """, "remainder": 6""")).SetAside);
        Assert.Equal(
            "A#1 0-4, wait 4-5, A 5-7, A 7-11", string.Join(", ", line.Send(
            line.Started(5, "A"), line.Finished(7, "A", """, "remainder": 4""")).Tasks().Replace("A#2", "A").Split(", ")[..4]));
        Assert.Equal(["unknown-field A"], line.Send(line.Finished(9, "A", """, "reminder": 1""")).Codes());
    }

    [Fact]
    public void Where_reports_are_required_a_job_waits_until_it_is_reported()
    {
        var line = Of("AB", needsReports: true);
        line.Send(line.Started(0, "A")).Send(line.Add(100, Job("N", "B")));
        Assert.Equal("A 0-10, transition 10-12, wait 12-100, B 100-110, N 110-120", line.Tasks());
        Assert.Equal(["order-added", "not-started"], line.Plan.Changes.Reasons.Select(reason => reason.Code));
        Assert.Equal(Start.AddMinutes(12), line.Send(line.Started(105, "B")).Plan.Record[^1].PlannedStart);
    }

    [Fact]
    public void A_delay_holds_back_a_job_that_has_not_been_reported()
    {
        var line = Of("AB", needsReports: true);
        Assert.Equal(35, line.Send(line.Delay(5, 30)).StartOf("A"));
    }

    [Fact]
    public void On_the_wall_clock_now_moves_without_events_and_an_event_from_the_future_is_set_aside()
    {
        var line = Of("ABCD", needsReports: true);
        line.Take(line.State with { Settings = line.State.Settings with { FollowsWallClock = true } }).Wall = Start.AddMinutes(5);
        Assert.Equal((1, Start.AddMinutes(5)), (line.Send().Plan.Version, line.State.Now));
        line.Wall = Start.AddMinutes(30);
        Assert.Equal(30, line.Send().StartOf("A"));
        Assert.Equal(["too-far-ahead D"], line.Send(line.Cancel(44, "C"), line.Cancel(46, "D")).Codes());
        Assert.Equal(("ABD", line.Wall), (line.Sequence, line.State.Now));
    }

    [Fact]
    public void A_breach_is_a_warning_once_and_exports_keep_the_true_data()
    {
        var line = new TestLine($$"""
            { "kind": "changeover", "jobs": [{{Job("A", "black", 20)}}, {{Job("B", "white")}}, {{Job("C", "white")}}],
              "line": { "transitions": { "rules": [{ "attribute": "family", "minutes": 45 }] } } }
            """);
        Assert.Contains("B ran after A, though that transition takes 45 minutes, not 5.",
            line.Send(line.Finished(20, "A"), line.Started(25, "B")).Result.Warnings);
        Assert.Null(line.Send(line.Started(35, "C")).Result.Warnings);
        Assert.DoesNotContain("black", line.Plan.Instance.GetRawText());
        var report = RecordReport.Of(line.Plan);
        Assert.Contains(
            "black", Encoding.UTF8.GetString(ScheduleFiles.Write(report.Instance, report.Result, "csv", report.Record)));
        Assert.Equal(65, report.Record.Jobs["B"].PlannedStart);
    }

    [Fact]
    public void The_history_keeps_planned_and_actual_times_after_folding()
    {
        var line = Of("AB");
        line.Send(line.Started(30, "B")).Send(line.Add(3000, Job("N")));
        Assert.Equal([("A", 0, 0), ("B", 12, 30)], line.State.History.Select(
            job => (job.Job, (job.PlannedStart - Start).TotalMinutes, (job.Start - Start).TotalMinutes)));
        var report = RecordReport.Of(line.State, line.State.History);
        Assert.Equal((30, 12), (report.Result.Tasks[^1].Start, report.Record.Jobs["B"].PlannedStart));
        Assert.All(ScheduleFiles.Formats,
            format => Assert.NotEmpty(ScheduleFiles.Write(report.Instance, report.Result, format, report.Record)));
    }

    [Fact]
    public void Changes_say_why_a_version_exists_and_which_orders_became_late()
    {
        var line = Of("A");
        line.Send(line.Add(1, Job("N", more: """, "due": 30"""))).Send(line.Delay(2, 20));
        Assert.Equal([new Reason("line-delayed", "A delay of 20 minutes was reported.")], line.Plan.Changes.Reasons);
        Assert.Equal(["N"], line.Plan.Changes.BecameLate);
    }

    [Fact]
    public void A_restore_takes_now_back_and_applies_the_other_events_again()
    {
        var line = Of("ABCD");
        var (first, wrong, right) = (line.State, line.Delay(5000, 30), line.Cancel(5, "C"));
        Assert.Equal(["finished C"], line.Send(wrong).Send(right).Codes());
        var restored = Restoration.Replay(line.State, first, [([right], line.Wall)], line.Wall);
        line.Take(restored.State);
        Assert.Equal((3, "ABD", Start.AddMinutes(5), "restored"),
            (line.Plan.Version, line.Sequence, line.State.Now, line.Plan.Changes.Reasons[0].Code));
        Assert.Empty(line.State.History);
    }

    [Fact]
    public void New_rules_hold_from_now_on_and_leave_orders_past_and_now()
    {
        var line = Of("ABC", freeze: 30);
        line.Send(line.Started(12, "B"), line.Breakdown(15, 5));
        var rules = JsonElement.Parse(
            """{ "line": { "transitions": { "rules": [{ "attribute": "family", "minutes": 25 }] } } }""");
        line.Take(new RulesChange(rules, line.State.Settings).Apply(line.State, line.Wall));
        Assert.Equal("A 0-10, transition 10-12, B 12-15, downtime 15-20, B 20-27, transition 27-52, C 52-62", line.Tasks());
        Assert.Equal((Start.AddMinutes(15), null), (line.State.Now, line.Result.Warnings));
        var other = JsonElement.Parse("""{ "start": "2030-01-01T00:00:00Z", "line": {} }""");
        Assert.Throws<InputException>(() => new RulesChange(other, line.State.Settings).Apply(line.State, line.Wall));
    }

    [Fact]
    public void A_defect_keeps_its_cause_and_blocks_no_other_event()
    {
        var line = Of("ABC");
        var broken =
            line.State with { Ledger = new() { EarlyReports = [new Instruction(line.Started(5, "N") with { Type = null }, "N", line.Add(0, "{}").Data)] } };
        var applied = Replanner.Apply(broken, [line.Add(1, Job("N")), line.Cancel(1, "C")], line.Wall);
        Assert.Equal(("internal", "N"), (applied.SetAside.Single().Code, applied.SetAside.Single().Job));
        Assert.NotNull(applied.Defects.Single().Defect.StackTrace);
        Assert.Equal(["A", "B"], applied.State.Plan.Result.Sequence);
    }

    [Fact]
    public void An_approved_order_stands_while_the_floor_keeps_to_it()
    {
        var line = new TestLine($$"""
            { "kind": "changeover", "jobs": [{{Job("A")}}, {{Job("B")}}, {{Job("X", "A")}}],
              "line": { "transitions": { "rules": [{ "attribute": "family", "minutes": 2 }] } } }
            """);
        line.Take(Replanner.Register(line.Instance, line.State.Settings, keepsOrder: true));
        var applied = Replanner.Apply(line.State, [line.Started(2, "A")], line.Wall);
        Assert.Equal(("ABX", false), (line.Take(applied.State).Sequence, applied.IsWorthASearch));
    }
}
