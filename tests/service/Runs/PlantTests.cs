using System.Net;
using System.Text.Json.Nodes;
using Lineup.Core;

namespace Lineup.Service.Tests.Runs;

[Collection(SharedHost.Name)]
public class PlantTests(SharedHost host)
{
    private static readonly Instance Week = Sample("week");
    private static readonly Instance Plant = Sample("plant");

    // Whichever runs second ends 20 minutes too late.
    private static readonly Instance Conflicting = Instance.Parse("""
        { "format": 1, "kind": "changeover", "line": {},
          "jobs": [{ "id": "A", "duration": 60, "latestEnd": 100 }, { "id": "B", "duration": 60, "latestEnd": 100 }] }
        """);

    private readonly ServiceClient _client = host.Client;

    [Theory]
    [InlineData("week")]
    [InlineData("plant")]
    public async Task A_run_gives_a_valid_schedule_and_a_chart_that_folds_closed_time_unless_told_not_to(string name)
    {
        var instance = Sample(name);
        var id = await _client.SubmitAsync(instance, "generations=2&islands=1&no-bounds");
        var result = await _client.CompletedAsync(id);

        Assert.Empty(Solver.Check(instance, result));
        Assert.Contains(result.Tasks, task => task.Type == "downtime");
        Assert.Contains("class=\"fold\"", await ChartAsync(""));
        Assert.DoesNotContain("class=\"fold\"", await ChartAsync("&closed-time=show"));

        async Task<string> ChartAsync(string option) =>
            (await _client.GetAsync($"runs/{id}/result?format=svg{option}")).Expect(HttpStatusCode.OK).Text;
    }

    [Fact]
    public async Task A_batch_solves_a_week_and_a_plant_and_a_conflict_fails_alone()
    {
        var accepted = await _client.PostAsync("batches", $$"""
            { "instances": [{{Week.ToJson()}}, {{Plant.ToJson()}}, {{Conflicting.ToJson()}}], "budget": { "coreSeconds": 15 } }
            """);
        var batch = await _client.WaitForAsync(
            $"batches/{accepted.Expect(HttpStatusCode.Accepted).Json["id"]}", batch => batch["finishedAt"] is not null);
        var runs = batch["runs"].AsArray();

        Assert.Empty(Solver.Check(Week, await _client.ResultAsync((string)runs[0]["id"])));
        Assert.Empty(Solver.Check(Plant, await _client.ResultAsync((string)runs[1]["id"])));
        Assert.Equal("no-feasible-sequence", (string)runs[2]["error"]["code"]);
    }

    [Fact]
    public async Task A_run_without_a_schedule_lists_the_conflicts()
    {
        var id = await _client.SubmitAsync(Conflicting, "generations=2");
        var run = await _client.WaitForEndAsync(id);
        var problem = (await _client.GetAsync($"runs/{id}/result")).Expect(HttpStatusCode.UnprocessableEntity).Json;

        Assert.True((bool)problem["noneExists"]);
        Assert.Matches("^latest-end (A,B|B,A) 20$", Describe(Assert.Single(problem["conflicts"].AsArray())));
        Assert.True(JsonNode.DeepEquals(problem["conflicts"], run["error"]["conflicts"]));
    }

    [Fact]
    public async Task Evaluate_lists_the_rules_that_the_order_misses()
    {
        var problem = (await EvaluateAsync(Conflicting, """["B", "A"]""")).Expect(HttpStatusCode.UnprocessableEntity).Json;
        Assert.False((bool)problem["noneExists"]);
        Assert.Equal("latest-end A,B 20", Describe(Assert.Single(problem["conflicts"].AsArray())));
    }

    [Fact]
    public async Task Evaluate_takes_each_lines_order()
    {
        var instance = Instance.Parse("""
            { "format": 1, "kind": "changeover", "lines": [{ "name": "east" }, { "name": "west", "speed": 2 }],
              "jobs": [{ "id": "A", "duration": 60 }, { "id": "B", "duration": 40 }] }
            """);
        var result = Result.Parse((await EvaluateAsync(instance, """{ "west": ["B", "A"] }""")).Expect(HttpStatusCode.OK).Text);
        Assert.Equal((50, "B A"), (result.Objective, string.Join(' ', result.Lines[1].Sequence)));
        Assert.Equal(
            ["unknown-line at sequence.north"],
            (await EvaluateAsync(instance, """{ "north": ["B", "A"] }""")).Expect(HttpStatusCode.BadRequest).Faults);
    }

    private static Instance Sample(string name) =>
        Instance.Parse(File.ReadAllBytes(Path.Join(HostProcess.Repository, "samples", $"{name}.json")));

    private static string Describe(JsonNode conflict) =>
        $"{conflict["rule"]} {string.Join(',', conflict["jobs"].AsArray())} {conflict["minutes"]}";

    private Task<Reply> EvaluateAsync(Instance instance, string sequence) =>
        _client.PostAsync("evaluate", $$"""{ "instance": {{instance.ToJson()}}, "sequence": {{sequence}} }""");
}
