using System.Text.Json;
using Lineup.Core.Replanning;
using static Lineup.Core.Tests.Replanning.TestLine;

namespace Lineup.Core.Tests.Replanning;

/// <summary>A running line that is a plant. As planned, east runs A, C and E, and west runs B, D and F.</summary>
public class SeveralLinesTests
{
    private const string East = """, "line": "east" """;

    [Fact]
    public void A_breakdown_moves_open_orders_to_another_line_and_that_counts_as_moves()
    {
        var line = Plant(movePrice: 1);
        line.Send(line.Breakdown(5, 300, East)).Search();
        Assert.Equal("A 0-5, downtime 5-305, A 305-310", line.Tasks("east"));
        Assert.Equal(["C", "E"], line.Plan.Changes.Moved.Order());
        Assert.Equal(["A", "B"], line.Plan.Frozen);
    }

    [Fact]
    public void A_short_breakdown_moves_nothing_when_that_does_not_pay()
    {
        var line = Plant(movePrice: 30);
        Assert.Equal(["A", "C", "E"], line.Send(line.Breakdown(5, 25, East)).Search().Result.Lines[0].Sequence);
    }

    [Fact]
    public void Each_line_has_its_own_frozen_part_and_a_delay_names_its_line()
    {
        var line = Plant();
        Assert.Equal(["missing"], line.Send(line.Delay(5, 7)).Codes());
        line.Send(line.Event(LineEvent.Delayed, 5, $$"""{ "minutes": 7{{East}} }"""));
        Assert.Equal((19, 12), (line.StartOf("C"), line.StartOf("D")));
    }

    [Fact]
    public void A_job_that_is_reported_on_another_line_runs_there()
    {
        var line = Plant();
        line.Send(line.Event(LineEvent.Started, 12, $$"""{ "id": "F"{{East}} }"""));
        Assert.Equal(("east", 12), (line.TaskOf("F").Line, line.StartOf("F")));
        Assert.Equal(6, line.Result.Sequence.Count);
        Assert.Contains("F was planned on west, but runs on east.", line.Result.Warnings);
    }

    [Fact]
    public void A_quote_names_the_line_and_waits_for_a_frozen_job_on_another()
    {
        var order = Job("N", "B", more: """, "lines": ["west"], "due": 0, "after": [{ "job": "A", "minutes": 3 }]""");
        var quote = Quote.For(Plant().State, JsonElement.Parse(order), Start.AddMinutes(1));
        Assert.Equal(("west", 2, "B", 13), (quote.Line, quote.Place, quote.After, quote.Start));
    }

    [Fact]
    public void A_setup_crew_that_a_frozen_job_needs_is_not_given_away()
    {
        var line = Plant(freeze: 13, more: """ "setupCrews": 1, """);
        line.Send(line.Add(0, Job("N", more: """, "lines": ["west"], "due": 0"""))).Search();
        Assert.Equal((12, 14), (line.StartOf("C"), line.StartOf("N")));
        Assert.Null(line.Plan.Restated);
    }

    [Fact]
    public void Lines_fold_at_their_own_moments()
    {
        var line = Plant();
        line.Send(line.Add(1, Job("L", duration: 3000, more: """, "lines": ["east"]""")))
            .Send(line.Add(1500, Job("N", more: """, "lines": ["west"]""")));
        Assert.Equal((6, 1502), (line.State.History.Length, line.StartOf("N")));
        Assert.Equal(["L", "N"], line.Result.Sequence);
    }

    private static TestLine Plant(double freeze = 0, double? movePrice = 0, string more = "") => new(
        $$"""
        { "kind": "changeover", {{more}} "jobs": [{{string.Join(',', "ABCDEF".Select(id => Job($"{id}")))}}],
          "line": { "transitions": { "rules": [{ "attribute": "family", "minutes": 2 }] } }, "lines": [{ "name": "east" }, { "name": "west" }] }
        """,
        freeze,
        movePrice);
}
