using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Lineup.Core;

namespace Lineup.Service.Tests.Lines;

/// <summary>One line of the service, as a planner's program uses it.</summary>
internal sealed class LineClient(HostFixture host, string name)
{
    /// <summary>Far from the wall clock, whenever the tests run.</summary>
    public static readonly DateTimeOffset Start = DateTimeOffset.UtcNow.Date.AddYears(1);

    public string Path => $"lines/{name}";

    public static string Job(string id, string family = null, int duration = 10) =>
        $$"""{ "id": "{{id}}", "duration": {{duration}}, "attributes": { "family": "{{family ?? id}}" } }""";

    /// <summary>Jobs of 10 minutes, pinned in the order given, with 2 minutes between any two families.</summary>
    public static string Changeover(params string[] jobs) => $$"""
        { "format": 1, "kind": "changeover", "start": "{{Start:O}}", "jobs": [{{string.Join(',', jobs.Select(id => Job(id)))}}],
          "pinned": [{{string.Join(',', jobs.Select(id => $"\"{id}\""))}}],
          "line": { "transitions": { "rules": [{ "attribute": "family", "minutes": 2 }] } } }
        """;

    public string Event(string id, string type, double minute, string data) => $$"""
        { "specversion": "1.0", "id": "{{id}}", "source": "test", "type": "lineup.{{type}}", "subject": "{{name}}",
          "time": "{{Start.AddMinutes(minute):O}}", "data": {{data}} }
        """;

    public Task<Reply> PutAsync(string instance, string query = "generations=1&islands=1&no-bounds") =>
        host.Client.SendAsync(HttpMethod.Put, $"{Path}?{query}", new StringContent(instance, Encoding.UTF8, "application/json"));

    public async Task SendAsync(params string[] events) =>
        (await host.Client.PostAsync($"{Path}/events", events is [var only] ? only : $"[{string.Join(',', events)}]"))
            .Expect(HttpStatusCode.Accepted);

    public async Task<JsonNode> GetAsync(string route) =>
        (await host.Client.GetAsync($"{Path}/{route}")).Expect(HttpStatusCode.OK).Json;

    public Task<Reply> PostAsync(string route, string body) => host.Client.PostAsync($"{Path}/{route}", body);

    /// <summary>The jobs of the latest version, once it covers all events.</summary>
    public async Task<string> SequenceAsync()
    {
        await AtRestAsync();
        return string.Concat((await PlanAsync()).Result.Sequence);
    }

    public Task<JsonNode> WaitForAsync(Func<JsonNode, bool> wanted) => host.Client.WaitForAsync(Path, wanted);

    public Task<JsonNode> AtRestAsync() => WaitForAsync(status => !(bool)status["planning"]);

    /// <summary>A version, which must pass the check.</summary>
    public async Task<(JsonNode Json, Instance Instance, Result Result)> PlanAsync(int? version = null)
    {
        var plan = (await host.Client.GetAsync($"{Path}/plan{(version is null ? "" : $"?version={version}")}"))
            .Expect(HttpStatusCode.OK).Json;
        var (instance, result) = (Instance.Parse(plan["instance"].ToJsonString()), Result.Parse(plan["result"].ToJsonString()));
        Assert.Empty(Solver.Check(instance, result));
        return (plan, instance, result);
    }
}
