using System.Text.Json;
using Lineup.Core.Replanning;
using Lineup.Core.Solving.Search;
using static Lineup.Core.Tests.Replanning.TestLine;

namespace Lineup.Core.Tests.Replanning;

public class OrderEventTests
{
    [Fact]
    public void A_new_order_joins_its_family_and_the_changes_say_so()
    {
        var line = Of("ABCD");
        line.Send(line.Add(1, Job("N", family: "B")));
        Assert.Equal("ABNCD", line.Sequence);
        Assert.Equal(["N"], line.Plan.Changes.Added);
        Assert.Equal((2, "quick", 10, 0),
            (line.Plan.Version, line.Plan.Stage, line.Plan.Changes.Makespan, line.Plan.Changes.Moved.Length));
    }

    [Fact]
    public void The_latest_word_on_an_order_wins_in_any_order_of_arrival()
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var line = Of("AB");
            LineEvent[] events =
            [
                line.Add(-9, Job("X")), line.Cancel(-8, "X"), line.Add(-9, Job("Y")),
                    line.Event(LineEvent.Changed, -7, Job("Y", duration: 30)),
                line.Cancel(-6, "B"), line.Add(-6, Job("B", duration: 5)),
            ];
            Rng.For(seed).Shuffle(events.AsSpan());
            Array.ForEach(events.Chunk(1 + (seed % 3)).ToArray(), some => line.Send(some));
            Assert.Equal(["A 10000", "B 5000", "Y 30000"], line.Instance.Problem.Orders.Jobs.Select(job =>
                $"{job.Id} {job.Duration}").Order());
        }
    }

    [Fact]
    public void Frozen_and_finished_jobs_do_not_change_and_block_nothing()
    {
        var line = Of("ABCDE", freeze: 15);
        line.Send(line.Cancel(13, "A"), line.Cancel(13, "B"), line.Add(13, Job("C", duration: 1)), line.Cancel(13, "D"));
        Assert.Equal(["finished A", "frozen B", "frozen C"], line.Codes());
        Assert.Equal("ABCE", line.Sequence);
        Assert.Equal(["A", "B", "C"], line.Plan.Frozen);
    }

    [Fact]
    public void Bad_data_is_set_aside_and_does_not_move_the_clock()
    {
        var line = Of("AB");
        line.Send(
            line.Add(1, Job("N")), line.Add(500, Job("N", duration: -1)), line.Add(501, "[]"),
                line.Event("lineup.order.canceled", 502, "{}"),
            line.Event(LineEvent.Delayed, 503, """{ "minutes": "ten" }"""),
                line.Add(504, """{ "id": "Z", "id": "Y", "duration": 1 }"""), line.Add(1e8, Job("F")));
        Assert.Equal(["out-of-range N", "wrong-type", "unknown-type", "wrong-type", "duplicate Y", "out-of-range F"],
            line.Codes());
        Assert.StartsWith("data.duration: Found -1.", line.SetAside[0].Reason);
        Assert.Equal(("ABN", Start.AddMinutes(1)), (line.Sequence, line.State.Now));
    }

    [Fact]
    public void An_order_without_a_feasible_place_is_set_aside_and_the_others_apply()
    {
        var line = Of("AB", table: """{ "A": { "X": null }, "B": { "X": null }, "N": { "X": null } }""");
        line.Send(line.Add(1, Job("X")), line.Add(2, Job("N")));
        Assert.Equal(["no-feasible-sequence X"], line.Codes());
        Assert.Equal("ABN", line.Sequence);
    }

    [Fact]
    public void A_cancellation_that_leaves_a_forbidden_pair_reorders_the_rest()
    {
        var line = Of("ABCD", table: """{ "A": { "C": null } }""");
        Assert.Equal("ADC", line.Send(line.Cancel(1, "B")).Sequence);
    }

    [Fact]
    public void An_idle_line_starts_a_new_order_no_sooner_than_now()
    {
        var line = Of("A");
        Assert.Equal(102, line.Send(line.Add(100, Job("N"))).StartOf("N"));
    }

    [Fact]
    public void A_job_whose_setup_is_under_way_stays_and_if_it_is_cancelled_the_setup_does()
    {
        var (line, other) = (Of("ABC"), Of("ABC"));
        Assert.Equal(12, line.Send(line.Add(11, Job("N", more: """, "due": 0"""))).StartOf("B"));
        Assert.Equal("A 0-10, transition 10-12, transition 12-14, C 14-24", other.Send(other.Cancel(11, "B")).Tasks());
    }

    [Fact]
    public void A_matrix_serves_its_own_jobs_only()
    {
        var line = new TestLine("""
            { "kind": "changeover", "line": { "transitions": { "matrix": [[0, 1, 7], [1, 0, 2], [1, 1, 0]] } },
              "jobs": [{ "id": "A", "duration": 10 }, { "id": "B", "duration": 10 }, { "id": "C", "duration": 10 }] }
            """);
        Assert.Equal(17, line.Send(line.Cancel(1, "B"), line.Add(1, Job("N"))).StartOf("C"));
        Assert.Equal(["no-transitions N"], line.Codes());
        Assert.Equal(23, line.Send(line.Add(2, Job("B"))).StartOf("C"));
    }

    [Theory]
    [InlineData("list.csv", "id,duration,family\nB,10,B\nC,20,C\nN,10,C\n")]
    [InlineData("list.json",
        """[{"id":"B","duration":10.0,"weight":1,"attributes":{"family":"B"}},{"id":"C","duration":20,"attributes":{"family":"C"}},{"id":"N","duration":10,"attributes":{"family":"C"}}]""")]
    public void An_order_list_is_compared_with_the_orders(string name, string text)
    {
        var line = Of("ABCD");
        var changes = line.Send(line.List(13, name, text)).Plan.Changes;
        Assert.Empty(line.SetAside);
        Assert.Equal(["N", "D", "C"], [.. changes.Added, .. changes.Removed, .. changes.Changed]);
        Assert.Equal(["superseded"], line.Send(line.List(12, name, text)).Codes());
    }

    [Fact]
    public void A_list_with_one_bad_row_cancels_nothing()
    {
        var line = Of("ABC");
        line.Send(line.List(-1, "list.csv", "id,duration,family\nA,10,A\nB,ten,B\n"));
        Assert.Contains("row 3", Assert.Single(line.SetAside).Reason);
        Assert.Equal((1, "ABC"), (line.Plan.Version, line.Sequence));
    }

    [Fact]
    public void Old_work_is_folded_so_that_a_line_stays_small_and_minutes_keep_their_meaning()
    {
        var line = Of("A");
        for (var day = 1; day <= 70; day++)
            line.Send(line.Add(day * 1440, Job($"N{day}", more: $$""", "due": {{(day * 1440) + 5}}""")));
        Assert.Equal(["N69", "N70"], line.Result.Sequence);
        Assert.Equal([7, 7], line.Result.LateJobs.Select(job => job.Minutes));
        Assert.Equal(Start.AddDays(70).AddMinutes(2), line.TaskOf("N70").StartsAt);
        Assert.Equal(
            (1440, 7, "N68"), (line.Plan.Changes.Makespan, line.Plan.Changes.Lateness, line.Plan.Changes.Folded.Single()));
        Assert.InRange(line.State.Ledger.Latest.Count, 30, 32);
        Assert.Equal(["finished N60"], line.Send(line.Add(70 * 1440, Job("N60"))).Codes());
    }

    [Fact]
    public void A_quote_is_what_the_event_would_do()
    {
        var due = Job("B", more: """, "due": 25""");
        var line = new TestLine($$"""{ "kind": "changeover", "line": {}, "jobs": [{{Job("A")}}, {{due}}] }""");
        var order = Job("N", more: """, "due": 15, "weight": 3""");
        var quote = Quote.For(line.State, JsonElement.Parse(order), Start.AddMinutes(1));
        Assert.Equal((2, "A", "B", 20, 5), (quote.Place, quote.After, quote.Before, quote.End, quote.MinutesLate));
        Assert.Equal(new QuotedCost(30, 10, 5), quote.Cost);
        Assert.Equal([new DelayedJob("B", 10, 5)], quote.Delayed);
        Assert.Equal(quote.EndsAt, line.Send(line.Add(1, order)).TaskOf("N").EndsAt);
        Assert.Equal("frozen", Assert.Throws<InputException>(() =>
            Quote.For(line.State, JsonElement.Parse(Job("A", duration: 3)))).Errors[0].Code);
    }
}
