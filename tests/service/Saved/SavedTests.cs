using System.Net;
using System.Text.Json.Nodes;
using Lineup.Core;

namespace Lineup.Service.Tests.Saved;

[Collection(SharedHost.Name)]
public class SavedTests(SharedHost host)
{
    [Fact]
    public async Task A_setup_keeps_its_rules_and_nothing_of_one_week()
    {
        const string Name = "Füller 2 #1? 50% & more";
        var path = $"saved/setups/{Uri.EscapeDataString(Name)}";
        (await PutAsync(path, """
            { "format": 1, "kind": "filling", "name": "week 12", "start": "2027-03-22T06:00", "timeZone": "Europe/Berlin",
              "pinned": ["A"], "jobs": [{ "id": "A", "duration": 5 }], "columns": { "id": "Lot" },
              "line": { "previous": { "base": "milk" }, "cleaning": { "minutes": 90, "interval": 900, "sinceLast": 30 },
                        "calendar": { "downtime": [{ "from": 60, "to": "2027-03-22T09:00" }] } } }
            """)).Expect(HttpStatusCode.OK);

        var kept = (await host.Client.GetAsync(path)).Expect(HttpStatusCode.OK).Json["content"];
        var lasting = JsonNode.Parse("""
            { "format": 1, "kind": "filling", "timeZone": "Europe/Berlin", "columns": { "id": "Lot" },
              "line": { "cleaning": { "minutes": 90, "interval": 900 },
                        "calendar": { "downtime": [{ "from": "2027-03-22T07:00:00", "to": "2027-03-22T09:00" }] } } }
            """);
        Assert.True(JsonNode.DeepEquals(lasting, kept), $"{kept}");
        var listed = (await host.Client.GetAsync("saved")).Json["setups"].AsArray();
        Assert.Contains(Name, listed.Select(each => (string)each["name"]));
    }

    [Fact]
    public async Task Of_those_who_save_at_once_one_wins_and_the_others_are_told()
    {
        const string Path = "saved/setups/contested";
        var first = await RaceAsync();
        var second = await RaceAsync(("If-Match", first));

        var outdated = await host.Client.SendAsync(HttpMethod.Delete, Path, null, ("If-Match", first));
        Assert.Equal(["changed at name"], outdated.Faults);
        (await host.Client.SendAsync(HttpMethod.Delete, Path, null, ("If-Match", second))).Expect(HttpStatusCode.NoContent);
        (await host.Client.GetAsync(Path)).Expect(HttpStatusCode.NotFound);

        async Task<string> RaceAsync(params (string, string)[] headers)
        {
            var replies = await Task.WhenAll(Enumerable.Range(1, 5).Select(
                crews => PutAsync(Path, $$"""{ "format": 1, "kind": "changeover", "setupCrews": {{crews}} }""", headers)));
            var (index, winner) = Assert.Single(replies.Index(), reply => reply.Item.Status == HttpStatusCode.OK);
            Assert.Equal(4, replies.Count(reply => reply.Status == HttpStatusCode.PreconditionFailed));
            Assert.Equal(index + 1, (int)(await host.Client.GetAsync(Path)).Json["content"]["setupCrews"]);
            return winner.Headers.ETag.Tag;
        }
    }

    [Fact]
    public async Task Only_a_valid_plan_with_a_plain_name_is_saved()
    {
        var result = Solver.Evaluate(Samples.ThreeJobs);
        Assert.Equal(3, (int)(await SaveAsync("three", result)).Expect(HttpStatusCode.OK).Json["jobs"]);
        (await SaveAsync("broken", result with { Tasks = [.. result.Tasks.SkipLast(1)] })).Expect(HttpStatusCode.BadRequest);
        Assert.Equal(["invalid-name at name"], (await SaveAsync(new('x', 101), result)).Faults);

        Task<Reply> SaveAsync(string name, Result given) =>
            PutAsync($"saved/plans/{name}", $$"""{"instance": {{Samples.ThreeJobs.ToJson()}}, "result": {{given.ToJson()}} }""");
    }

    private Task<Reply> PutAsync(string path, string json, params (string, string)[] headers) =>
        host.Client.SendAsync(HttpMethod.Put, path, new StringContent(json), headers);
}
