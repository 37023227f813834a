using System.Net;
using Lineup.Core.Model;
using Lineup.Functions.Storage;

namespace Lineup.Service.Tests.Runs;

[Collection(SharedHost.Name)]
public class SubmissionTests(SharedHost host)
{
    private readonly ServiceClient _client = host.Client;

    [Fact]
    public async Task All_faults_of_query_and_body_come_in_one_refusal_and_nothing_starts()
    {
        var before = await host.BlobNamesAsync(Containers.Runs, "status/");
        var reply = await _client.PostAsync("runs?seconds=-1&sead=3&gap=0.1&gap=0.2&start-from=nothing", """
            { "format": 1, "kind": "changeover", "line": { "transitions": { "matrix": [[0, 1], [1]] } },
              "jobs": [{ "id": "A", "duration": -5 }, { "id": "A", "duration": 1e30 }] }
            """);

        Assert.Equal(
            (HttpStatusCode.BadRequest, "application/problem+json", 400),
            (reply.Status, reply.MediaType, (int)reply.Json["status"]));
        string[] paths = ["seconds", "sead", "gap", "start-from", "jobs[0].duration", "jobs[1].duration", "jobs[1].id",
            "line.transitions.matrix[1]"];
        Assert.Equal(paths.Order(), reply.Faults.Select(fault => fault.Split(" at ")[1]).Order());
        Assert.Contains("Did you mean \\\"seed\\\"?", reply.Text);
        Assert.Equal(before, await host.BlobNamesAsync(Containers.Runs, "status/"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("{ \"format\": 1, ")]
    public async Task Broken_json_is_refused(string body) =>
        Assert.Equal(["invalid-json at $"], (await _client.PostAsync("runs", body)).Expect(HttpStatusCode.BadRequest).Faults);

    [Fact]
    public async Task Options_that_the_kind_lacks_are_refused_before_the_run_starts() =>
        Assert.Equal(
            ["unknown-value at method"],
            (await _client.PostAsync("runs?method=magic", Samples.Coils.ToJson())).Expect(HttpStatusCode.BadRequest).Faults);

    [Theory]
    [InlineData("Expect", "100-continue")]
    [InlineData("Transfer-Encoding", "chunked")]
    public async Task A_body_past_the_limit_is_refused_with_the_limit(string header, string value)
    {
        var reply = await _client.SendAsync(
            HttpMethod.Post, "runs", new ByteArrayContent(new byte[Limits.Bytes + 1]), (header, value));
        Assert.Equal(["too-large at $"], reply.Expect(HttpStatusCode.RequestEntityTooLarge).Faults);
        Assert.Contains("32 MB", reply.Text);
    }

    [Fact]
    public async Task A_body_of_exactly_the_limit_is_taken()
    {
        var reply = await _client.PostAsync("runs", Samples.ThreeJobs.ToJson().PadRight(Limits.Bytes));
        Assert.Equal(34, (await _client.CompletedAsync((string)reply.Expect(HttpStatusCode.Accepted).Json["id"]!)).Objective);
    }

    [Fact]
    public async Task An_instance_can_come_from_the_instances_container()
    {
        const string Name = "week 12/línea #1.json";
        await host.Container(Containers.Instances).UploadBlobAsync(Name, new BinaryData(Samples.ThreeJobs.ToJson()));
        var reply = await _client.PostAsync($"runs?blob={Uri.EscapeDataString(Name)}", "");
        var result = await _client.CompletedAsync((string)reply.Expect(HttpStatusCode.Accepted).Json["id"]!);
        Assert.Equal(["A", "B", "C"], result.Sequence);
        Assert.Equal(["conflict at blob"], (await _client.PostAsync($"runs?blob={Uri.EscapeDataString(Name)}", "{}")).Faults);
    }

    [Theory]
    [InlineData("absent.json", "not-found")]
    [InlineData("../runs/status", "invalid-name")]
    [InlineData("%2e%2e/runs/status", "not-found")]
    [InlineData("", "invalid-name")]
    public async Task A_blob_name_stays_inside_its_container(string name, string code) =>
        Assert.Equal(
            [$"{code} at blob"],
            (await _client.PostAsync($"runs?blob={Uri.EscapeDataString(name)}", "")).Expect(HttpStatusCode.BadRequest).Faults);

    [Fact]
    public async Task One_idempotency_key_makes_one_run_however_often_it_is_sent()
    {
        var key = ("Idempotency-Key", $"{Guid.NewGuid()}");
        var replies = await Task.WhenAll(
            Enumerable.Range(0, 4).Select(_ => _client.PostAsync("runs?seed=1", Samples.ThreeJobs.ToJson(), key)));
        var id = Assert.Single(replies.Select(reply => (string)reply.Expect(HttpStatusCode.Accepted).Json["id"]).Distinct());
        Assert.Equal(34, (await _client.CompletedAsync(id)).Objective);

        var again = await _client.PostAsync("runs?seed=1", Samples.ThreeJobs.ToJson(), key);
        Assert.Equal((id, "completed"), ((string)again.Json["id"], (string)again.Json["status"]));
        foreach (var (query, instance) in new[] { ("seed=2", Samples.ThreeJobs), ("seed=1", Samples.Coils) })
        {
            var other = await _client.PostAsync($"runs?{query}", instance.ToJson(), key);
            Assert.Equal(["key-reused at Idempotency-Key"], other.Expect(HttpStatusCode.UnprocessableEntity).Faults);
        }
    }

    [Fact]
    public async Task Runs_are_listed_newest_first_in_pages()
    {
        List<string> ids = [];
        for (var run = 0; run < 3; run++)
            ids.Insert(0, await _client.SubmitAsync(Samples.ThreeJobs, "generations=0&no-bounds"));
        await Task.WhenAll(ids.Select(_client.WaitForEndAsync));

        var first = (await _client.GetAsync("runs?limit=2")).Json;
        var second = (await _client.GetAsync((string)first["next"])).Json;
        Assert.Equal(ids, first["runs"]!.AsArray().Concat(second["runs"]!.AsArray()).Select(run => (string)run["id"]).Take(3));
        Assert.Equal(("three jobs", 3), ((string)first["runs"][0]["name"], (int)first["runs"][0]["jobs"]));
        Assert.Equal(["out-of-range at limit", "invalid-name at after"], (await _client.GetAsync("runs?limit=0&after=x")).Faults);
    }

    [Theory]
    [InlineData("GET", "runs/0123456789abcdef01234567")]
    [InlineData("GET", "runs/nothing/result")]
    [InlineData("GET", "runs/..%2Fopen")]
    [InlineData("DELETE", "runs/0123456789abcdef01234567")]
    public async Task An_unknown_run_is_not_found(string method, string path) =>
        Assert.Equal(
            ["not-found at id"], (await _client.SendAsync(new HttpMethod(method), path)).Expect(HttpStatusCode.NotFound).Faults);
}
