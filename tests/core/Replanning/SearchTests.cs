using System.Text.Json.Nodes;
using Lineup.Core.Replanning;
using Lineup.Core.Solving.Search;
using static Lineup.Core.Tests.Replanning.TestLine;

namespace Lineup.Core.Tests.Replanning;

public class SearchTests
{
    [Theory]
    [InlineData("changeover")]
    [InlineData("coil-coating")]
    [InlineData("filling")]
    public void The_quick_plan_is_as_good_as_the_best_insertion_and_no_bound_exceeds_any_order(string kind)
    {
        for (var seed = 0; seed < 3; seed++)
        {
            var instance = JsonNode.Parse(Synthetic.Generate(kind, 6, seed).ToJson());
            var order = instance["jobs"][5];
            var line = new TestLine(instance.ToJsonString(), options: new() { Generations = 2, Threads = 1, Islands = 1 });
            line.Send(line.Cancel(-2, (string)order["id"]));
            var (old, now) = (line.Result.Sequence, line.Result.Tasks.Where(task => task.Type == "job").ElementAt(1).Start + 1);
            var quick = line.Send(line.Add(now, order.ToJsonString())).Result.Objective;

            var view = new BookView(line.State.Book);
            var open = new OpenPart(line.State, view);
            var costs = Orders([.. open.Rest.JobIds]).Select(ids => (
                KeepsOrder: ids.Where(old.Contains).SequenceEqual(old.Where(ids.Contains)),
                new Publication(line.State, view,
                    open.Stitch(Solver.Evaluate(open.Rest, ids, new(), new Budget(work: 0.02)))).Result.Objective))
                    .ToArray();
            Assert.True(quick <= costs.Where(each => each.KeepsOrder).Min(each => each.Objective) + 1e-6, $"{seed}: {quick}");
            Assert.True(line.Search().Result.LowerBound <= costs.Min(each => each.Objective) + 1e-6);
        }
    }

    [Theory]
    [InlineData(1, "ABXCD", 1)]
    [InlineData(3, "ABCXD", 0)]
    public void A_job_moves_only_if_the_gain_beats_its_price(double price, string sequence, int moved)
    {
        var line = new TestLine(
            $$"""
            { "kind": "changeover", "jobs": [{{Job("A")}}, {{Job("B")}}, {{Job("C")}}, {{Job("X", "B")}}, {{Job("D", more: """, "release": 44""")}}, {{Job("E")}}],
              "line": { "transitions": { "rules": [{ "attribute": "family", "minutes": 2 }] } } }
            """,
            freeze: 15,
            price);
        line.Send(line.Cancel(0, "E")).Search();
        Assert.Equal((sequence, moved, moved * price),
            (line.Sequence, line.Plan.Changes.Moved.Length, line.Plan.Changes.MovePrice));
        Assert.Equal(line.Result.Makespan, line.Result.Objective);
    }

    [Fact]
    public void A_search_that_events_have_overtaken_still_gives_its_order()
    {
        var line = new TestLine($$"""
            { "kind": "changeover", "jobs": [{{Job("A")}}, {{Job("B")}}, {{Job("C")}}, {{Job("X", "B")}}, {{Job("Y", "C")}}, {{Job("E")}}],
              "line": { "transitions": { "rules": [{ "attribute": "family", "minutes": 2 }] } } }
            """);
        var found = Solver.Solve(Replanner.SearchFor(line.State).Value.Instance, new() { Generations = 2, Threads = 1 });
        line.Send(line.Cancel(1, "E"), line.Add(1, Job("N", "A")));
        Assert.Equal(64, line.Take(Replanner.Improve(line.State, found, isCurrent: false)).Result.Makespan);
    }

    [Fact]
    public void Moved_jobs_are_the_fewest_that_explain_a_new_order() =>
        Assert.Equal(["E", "A"], Moves.Between(["A", "B", "C", "D", "E", "X"], ["E", "B", "N", "C", "D", "A"]));

    [Fact]
    public void What_cannot_be_a_line_is_refused_with_all_its_faults()
    {
        var wheel = Instance.Parse("""{ "format": 1, "kind": "changeover", "line": { "closed": true }, "jobs": [] }""");
        var refused = Assert.Throws<InputException>(() => Replanner.Register(wheel, new LineSettings(new() { Method = "none" })));
        Assert.Equal(["start", "line.closed", "method"], refused.Errors.Select(error => error.Path));
    }

    [Theory]
    [InlineData("changeover")]
    [InlineData("coil-coating")]
    [InlineData("filling")]
    public void A_line_may_be_registered_without_orders(string kind)
    {
        var instance = JsonNode.Parse(Synthetic.Generate(kind, 3, 1).ToJson()).AsObject();
        var orders = instance["jobs"].AsArray();
        instance.Remove("jobs");
        instance["start"] = Start.ToString("O");
        var line = Of("A");
        line.Take(Replanner.Register(Replanner.ReadLineFile(System.Text.Json.JsonElement.Parse(instance.ToJsonString()))
            .Instance, new LineSettings(new())));
        Assert.Equal(3, line.Send([.. orders.Select(order => line.Add(0, order.ToJsonString()))]).Result.Sequence.Count);
    }

    private static IEnumerable<string[]> Orders(string[] jobs) => jobs.Length == 0
        ? [[]]
        : jobs.SelectMany(first => Orders([.. jobs.Where(job => job != first)]).Select(others => (string[])[first, .. others]));
}
