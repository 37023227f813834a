using System.Text.Json.Nodes;
using Lineup.Core.Tests.Files.Json;
using Lineup.Core.Tests.RandomLines;

namespace Lineup.Core.Tests.Plants;

public class PlantSolveTests
{
    private static readonly SolveOptions Short = new() { Generations = 4, Islands = 1, Threads = 1, NoBounds = true };

    [Fact]
    public void Each_lines_order_is_scored_as_a_count_of_the_minutes_has_it()
    {
        var scored = 0;
        foreach (var plant in Enumerable.Range(0, 80).Select(seed => new RandomPlant(seed, 4, lines: 2 + (seed % 2))))
        {
            var (instance, enumeration) = (plant.Read(), new Enumeration(plant));
            foreach (var orders in instance is null ? [] : enumeration.AllOrders().Where((_, index) => index % 7 == 0))
            {
                var sequences = orders.Index().ToDictionary(line => $"L{line.Index}",
                    line => (IReadOnlyList<string>)[.. line.Item.Select(RandomPlant.IdOf)]);
                if (enumeration.Price(orders) is var (objective, _))
                {
                    Assert.Equal(objective, Solver.EvaluateLines(instance, sequences).Objective);
                    scored++;
                }
                else
                {
                    Assert.True(Record.Exception(() => Solver.EvaluateLines(instance, sequences))
                        is NoFeasibleSequenceException { Conflicts.Count: > 0 } or InputException { Errors: [{ Code: "not-eligible" }, ..] });
                }
            }
        }
        Assert.True(scored > 300, $"{scored} scored");
    }

    [Theory]
    [InlineData("changeover")]
    [InlineData("coil-coating")]
    [InlineData("filling")]
    public void One_line_in_lines_gives_what_line_gives(string kind)
    {
        var alone = Synthetic.Generate(kind, 14, seed: 3);
        var json = JsonNode.Parse(alone.ToJson());
        json["lines"] = new JsonArray(new JsonObject { ["name"] = "only" });
        var options = Short with { NoBounds = false };
        var (usual, listed) = (Solver.Solve(alone, options), Solver.Solve(Instance.Parse(json.ToJsonString()), options));
        Assert.Equal((usual.Objective, usual.LowerBound), (listed.Objective, listed.LowerBound));
        Assert.Equal(usual.Sequence, Assert.Single(listed.Lines).Sequence);
    }

    [Theory]
    [InlineData("changeover")]
    [InlineData("coil-coating")]
    [InlineData("filling")]
    public void Lines_of_any_kind_share_their_jobs_repeatably_and_keep_links_between_them(string kind)
    {
        var alone = Synthetic.Generate(kind, 16, seed: 5);
        var json = JsonNode.Parse(alone.ToJson());
        json["lines"] = JsonNode.Parse(Given.Quoted(
            "[{'name': 'east'}, {'name': 'west', 'speed': 1.2, 'calendar': {'downtime': [{'from': 50, 'to': 90}]}}]"));
        for (var job = 0; job < 6; job++)
        {
            json["jobs"][job]["lines"] = new JsonArray(job % 2 == 0 ? "east" : "west");
            json["jobs"][job]["after"] = job % 3 == 0
                ? null
                : new JsonArray(new JsonObject { ["job"] = alone.JobIds[job - 1], ["minutes"] = 15 });
        }
        var plant = Instance.Parse(json.ToJsonString());
        var result = Solver.Solve(plant, Short with { Islands = 2 });
        var again = Solver.Solve(plant, Short with { Islands = 2, Threads = 2 });
        Assert.Equal(result.Tasks.Select(task => (task.Line, task.Job, task.End)),
            again.Tasks.Select(task => (task.Line, task.Job, task.End)));
        Assert.True(result.Makespan < Solver.Solve(alone, Short).Makespan);
        Assert.True(
            Solver.Solve(plant, Short with { Generations = 0 }, Result.Parse(result.ToJson())).Objective <= result.Objective);
    }

    [Fact]
    public void A_line_that_is_not_the_latest_still_gets_a_good_sequence()
    {
        var jobs = Enumerable.Range(0, 12)
            .Select(job => $"{{'id': 'J{job}', 'duration': 5, 'lines': ['west'], 'attributes': {{'color': {job % 3}}}}}");
        var plant = PlantReaderTests.Plant("{'name': 'east'}, {'name': 'west'}",
            $"{{'id': 'LONG', 'duration': 900}}, {string.Join(",", jobs)}",
            "'line': {'transitions': {'rules': [{'attribute': 'color', 'minutes': 10}]}},");
        var result = Solver.Solve(plant, new() { Generations = 50 });
        Assert.Equal((900, 20, "optimal"), (result.Objective, result.SetupTime, result.Status));
    }

    [Theory]
    [InlineData("north", "P1,P2,P3,P4,P5", "unknown-line")]
    [InlineData("west", "P1,P2,P3,P4,P5", "not-eligible")]
    [InlineData("west", "P2,P3,P4,P5", "missing-job")]
    public void An_assignment_that_does_not_fit_is_refused(string line, string jobs, string code) => Assert.Equal(code,
        Given.Fault(() => Solver.EvaluateLines(CaseTests.Read("two-lines"), new Dictionary<string,
            IReadOnlyList<string>>
        { [line] = jobs.Split(',') })).Code);

    [Fact]
    public void A_published_method_refuses_several_lines_by_name() =>
        Assert.Contains("\"lines\"",
            Given.Fault(() => Solver.Solve(CaseTests.Read("two-lines"), new() { Method = "classic" })).Message);
}
