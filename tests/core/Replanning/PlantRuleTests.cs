using System.Text.Json;
using Lineup.Core.Replanning;
using static Lineup.Core.Tests.Replanning.TestLine;

namespace Lineup.Core.Tests.Replanning;

/// <summary>Calendars and hard rules on a running line.</summary>
public class PlantRuleTests
{
    private const string HalfHours =
        """, "calendar": { "shifts": [{ "from": "06:00", "to": "06:30" }, { "from": "07:00", "to": "12:00" }] }""";

    [Fact]
    public void A_breakdown_pauses_the_running_job_and_an_early_repair_leaves_the_past()
    {
        var line = Of("AB", freeze: 30);
        Assert.Equal("A 0-4, downtime 4-64, A 64-70, transition 70-72, B 72-82", line.Send(line.Breakdown(4, 60)).Tasks());
        line.Send(line.Event(LineEvent.DowntimeRemoved, 24, """{ "name": "breakdown" }"""));
        Assert.Equal("A 0-4, downtime 4-24, A 24-30, transition 30-32, B 32-42", line.Tasks());
        Assert.Null(line.Plan.Restated);
        Assert.Equal(
            ["unknown-span"], line.Send(line.Event(LineEvent.DowntimeRemoved, 25, """{ "name": "breakdown" }""")).Codes());
    }

    [Fact]
    public void A_delay_runs_into_closed_time_and_overtime_wins_it_back()
    {
        var line = Of("AB", freeze: 60, line: HalfHours);
        Assert.Equal("A 0-10, wait 10-24, transition 24-26, B 26-30, downtime 30-60, B 60-66",
            line.Send(line.Delay(5, 14)).Tasks());
        line.Send(line.Event(LineEvent.OvertimeAdded, 6, """{ "from": "2027-03-15T06:30", "minutes": 15 }"""));
        Assert.Equal("A 0-10, wait 10-24, transition 24-26, B 26-36", line.Tasks());
    }

    [Fact]
    public void Work_that_is_reported_in_closed_time_is_restated_as_overtime()
    {
        var line = Of("AB", line: HalfHours);
        line.Send(line.Started(25, "B"), line.Finished(45, "B"));
        Assert.Equal("A 0-10, transition 10-12, wait 12-25, B 25-45", line.Tasks());
        Assert.Equal(["B has 15 minutes of work in closed time."], line.Result.Warnings);
    }

    [Fact]
    public void A_delay_wins_over_hard_rules_with_a_warning_that_lasts_while_it_holds()
    {
        var line = With(Job("A"), Job("B", more: """, "latestEnd": 25"""), Job("C", more: """, "fixedStart": 40"""));
        line.Send(line.Delay(5, 10)).Search();
        Assert.Equal((20, 40), (line.StartOf("B"), line.StartOf("C")));
        Assert.StartsWith("B ends 5 minutes after its latestEnd.", Assert.Single(line.Result.Warnings));
        Assert.Single(line.Send(line.Add(6, Job("N"))).Result.Warnings);
        Assert.Null(line.Send(line.Cancel(7, "B")).Result.Warnings);
    }

    [Fact]
    public void A_new_order_that_cannot_keep_its_rule_is_planned_and_costs_no_other_order_its_own()
    {
        var line = With(Job("A"), Job("B", more: """, "latestEnd": 20"""), Job("C"));
        line.Send(line.Add(1, Job("N", more: """, "latestEnd": 20"""))).Search();
        Assert.Equal("ABNC", line.Sequence);
        Assert.StartsWith("N ends 10 minutes after its latestEnd.", Assert.Single(line.Result.Warnings));
    }

    [Fact]
    public void A_fixed_start_in_a_breakdown_is_put_off()
    {
        var line = With(Job("A"), Job("B", more: """, "fixedStart": 30"""));
        Assert.Equal(80, line.Send(line.Breakdown(20, 60)).StartOf("B"));
        Assert.NotNull(RecordReport.Of(line.Plan).Instance);
    }

    [Fact]
    public void A_predecessor_holds_while_it_is_frozen_or_folded_and_not_once_it_is_cancelled()
    {
        var line = With(Job("A"), Job("B"), Job("C", more: """, "after": [{ "job": "A", "minutes": 3000 }, "B"]"""));
        Assert.Equal(3010, line.Send(line.Cancel(1, "B")).StartOf("C"));
        line.Send(line.Add(2000, Job("N", more: """, "after": [{ "job": "A", "minutes": 2500 }, "typo"]""")));
        Assert.Equal((2510, 3010), (line.StartOf("N"), line.StartOf("C")));
        Assert.Contains("\"typo\"", Assert.Single(line.Result.Warnings));
        Assert.Equal(["cycle typo"], line.Send(line.Add(2001, Job("typo", more: """, "after": ["N"]"""))).Codes());
    }

    [Fact]
    public void Hard_times_and_the_calendar_keep_their_meaning_after_folding()
    {
        var line = Of("A", line: """, "calendar": { "downtime": [{ "from": 3000, "to": 3100 }] }""");
        line.Send(line.Add(2000, Job("F", more: """, "fixedStart": 2995""")),
            line.Add(2000, Job("L", more: """, "release": 2500, "latestEnd": 2510""")));
        Assert.Equal((2500, 2995, Start.AddMinutes(3105)), (line.StartOf("L"), line.StartOf("F"), line.Result.Tasks[^1].EndsAt));
    }

    [Fact]
    public void A_quote_counts_setup_time_and_costs()
    {
        var line = new TestLine($$"""
            { "kind": "changeover", "objective": { "setupTime": 3 }, "jobs": [{{Job("A")}}],
              "line": { "transitions": { "rules": [{ "attribute": "family", "minutes": 2 }] },
                        "transitionCosts": { "rules": [{ "attribute": "family", "cost": 100 }] } } }
            """, options: new() { Generations = 1, Threads = 1 });
        Assert.Equal(118, Quote.For(line.State, JsonElement.Parse(Job("N")), Start.AddMinutes(1)).Cost.Objective);
        line.Send(line.Add(1, Job("N"))).Send(line.Add(13, Job("M"))).Search();
        Assert.Equal((246, 246), (line.Result.Objective, line.Result.LowerBound));
    }

    private static TestLine With(params string[] jobs) =>
        new($$"""{ "kind": "changeover", "line": {}, "jobs": [{{string.Join(',', jobs)}}] }""");
}
