using System.Net;
using System.Text.Json.Nodes;
using Json.Schema;
using Lineup.Core;
using Lineup.Functions.Http;
using Lineup.Service.Tests.Lines;
using Microsoft.AspNetCore.Http;
using Microsoft.OpenApi;

namespace Lineup.Service.Tests.Discovery;

/// <summary>The service as Logic Apps and custom connectors use it.</summary>
[Collection(SharedHost.Name)]
public class FlowTests(SharedHost host)
{
    private ServiceClient Client => host.Client;

    [Fact]
    public async Task A_flow_with_the_key_in_its_address_waits_for_the_end_of_a_run_and_other_clients_do_not()
    {
        var keyless = Client.WithKey(null);
        var accepted =
            await keyless.PostAsync($"runs?wait=true&seconds=600&no-bounds&code={host.Process.Key}", Samples.Coils.ToJson());
        var id = (string)accepted.Json["id"];
        var (waiting, plain) = (await keyless.GetAsync($"{accepted.Headers.Location}"), await Client.GetAsync($"runs/{id}"));
        await Client.DeleteAsync($"runs/{id}");

        Assert.Equal((HttpStatusCode.Accepted, HttpStatusCode.OK), (waiting.Status, plain.Status));
        Assert.Equal("stopped", (string)(await FollowAsync(keyless, waiting)).Expect(HttpStatusCode.OK).Json["status"]);
    }

    [Fact]
    public async Task A_failed_run_fails_the_flow_and_a_bad_value_starts_nothing()
    {
        var ended = await FollowAsync(Client, await Client.PostAsync("runs?wait", Samples.Infeasible.ToJson()));
        Assert.Equal(["no-feasible-sequence at $"], ended.Expect(HttpStatusCode.UnprocessableEntity).Faults);

        var before = (await Client.GetAsync("runs?limit=1")).Text;
        var refused = (await Client.PostAsync("runs?wait=60", Samples.ThreeJobs.ToJson())).Expect(HttpStatusCode.BadRequest);
        Assert.EndsWith(" at wait", Assert.Single(refused.Faults));
        Assert.Equal(before, (await Client.GetAsync("runs?limit=1")).Text);
    }

    [Fact]
    public async Task A_flow_waits_for_a_batch_and_for_the_plan_that_covers_its_event()
    {
        var batch = await FollowAsync(Client, await Client.PostAsync(
            "batches?wait=true", $$"""{ "instances": [{{Samples.ThreeJobs.ToJson()}}], "budget": { "coreSeconds": 30 } }"""));
        Assert.Equal("completed", (string)batch.Expect(HttpStatusCode.OK).Json["status"]);

        var line = new LineClient(host, "flow");
        var registered = await FollowAsync(Client, await line.PutAsync(LineClient.Changeover("A"), "generations=1&wait=true"));
        var added = line.Event("1", "order.added", -10, LineClient.Job("B"));
        var replanned = await FollowAsync(Client, await Client.PostAsync($"{line.Path}/events?wait=true", added));
        Assert.Equal(
            ["1 false", "2 false"],
            new[] { registered, replanned }.Select(each => $"{each.Json["jobs"]} {each.Json["planning"]}"));
    }

    [Theory]
    [InlineData("localhost:41234", null, null, "app.example", "https://app.example/")]
    [InlineData("localhost:41234", "plan.example, proxy", "https", "app.example", "https://plan.example/")]
    [InlineData("localhost:41234", null, null, "localhost:7071", "http://localhost:7071/")]
    [InlineData("plan.example", null, null, "app.example", "https://plan.example/")]
    public void The_public_address_is_not_the_workers_own(
        string own, string? forwarded, string? scheme, string setting, string expected)
    {
        var request = new DefaultHttpContext().Request;
        (request.Host, request.Headers["X-Forwarded-Host"], request.Headers["X-Forwarded-Proto"]) = (new(own), forwarded, scheme);
        Assert.Equal(expected, $"{PublicAddress.Of(request, setting)}");
    }

    [Fact]
    public async Task The_OpenApi_2_document_reads_without_a_fault_has_every_operation_and_allows_real_files()
    {
        var reply = (await Client.WithKey(null).GetAsync("swagger.json")).Expect(HttpStatusCode.OK);
        var (document, diagnostic) = OpenApiDocument.Parse(reply.Text, "json");
        Assert.Equal(OpenApiSpecVersion.OpenApi2_0, diagnostic.SpecificationVersion);
        Assert.Empty(diagnostic.Errors.Concat(diagnostic.Warnings));
        Assert.Equal($"{Client.Api}", $"{Assert.Single(document.Servers).Url}/");
        Assert.DoesNotMatch("\"(oneOf|anyOf|const|if|\\$defs|requestBody|content)\":|\"type\":\\[|#/components", reply.Text);
        Assert.Equal(Operations((await Client.GetAsync("openapi.json")).Json), Operations(reply.Json));

        foreach (var file in Directory.GetFiles(Path.Combine(HostProcess.Repository, "samples"), "*.json"))
            Assert.True(Allows("instance", Instance.Parse(await File.ReadAllTextAsync(file)).ToJson()), file);
        Assert.True(Allows("result", Solver.Solve(Samples.Coils, new() { Generations = 1, NoBounds = true }).ToJson()));
        Assert.False(Allows("instance", """{ "format": 1, "kind": "changeover", "jobs": [{ "id": "A", "duration": true }] }"""));

        bool Allows(string name, string json) => JsonSchema
            .FromText($$"""{ "$ref": "#/$defs/{{name}}", "$defs": {{reply.Json["definitions"]}} }"""
                .Replace("#/definitions", "#/$defs"))
            .Evaluate(JsonNode.Parse(json)).IsValid;
    }

    private static IEnumerable<string> Operations(JsonNode document) =>
        from path in document["paths"].AsObject()
        from method in path.Value.AsObject()
        where method.Value is JsonObject
        select $"{method.Key} {path.Key} {method.Value["operationId"]}";

    // What Logic Apps do: ask Location, as it is, until the answer is not 202.
    private static async Task<Reply> FollowAsync(ServiceClient client, Reply reply)
    {
        await client.UntilAsync(
            async () =>
            {
                var next = reply.Expect(HttpStatusCode.Accepted).Headers.Location;
                Assert.True(next.IsAbsoluteUri && client.Api.IsBaseOf(next) && reply.Headers.RetryAfter is not null, $"{next}");
                return (reply = await client.GetAsync(next.AbsoluteUri)).Status != HttpStatusCode.Accepted;
            },
            () => $"the end of {reply.Text}");
        return reply;
    }
}
