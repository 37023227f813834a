using System.Net;
using System.Text.Json.Nodes;
using Lineup.Core;
using Lineup.Functions.Runs;
using Lineup.Service.Tests.Lines;

namespace Lineup.Service.Tests.Upgrades;

/// <summary>The first release was killed in the middle of its work, and today's app takes over its storage.</summary>
public class UpgradeTests(UpgradedHost host) : IClassFixture<UpgradedHost>, IAsyncLifetime
{
    private static readonly JsonObject Replies = ReleaseArchive.Json("replies.json").AsObject();
    private static readonly JsonNode Requests = ReleaseArchive.Json("requests.json");
    private static readonly JsonNode[] Runs =
        [.. ReleaseArchive.In("blobs/runs/status/").Select(run => JsonNode.Parse(run.Bytes)["run"])];
    private readonly ServiceClient _client = host.Client;

    public Task InitializeAsync() => host.RestoredAsync();

    public Task DisposeAsync() => Task.CompletedTask;

    [Fact]
    public async Task Finished_runs_and_batches_are_served_as_they_were()
    {
        await AssertRepliesKeptAsync("runs/");
        await AssertRepliesKeptAsync("batches/");
        var listed = (await GetAsync("runs?limit=500")).Json["runs"].AsArray().Select(run => (string)run["id"]);
        Assert.Empty(Runs.Select(run => (string)run["id"]).Except(listed));
        Assert.Equal(2, (await GetAsync("batches")).Json["batches"].AsArray().Count);
        foreach (var id in Runs.Where(run => (string)run["status"] == "completed").Select(run => (string)run["id"]))
        {
            var result = await CheckedResultAsync(id);
            Assert.Contains(result.Sequence[^1], (await GetAsync($"runs/{id}/result?format=csv")).Text);
        }
    }

    [Fact]
    public async Task A_request_that_is_sent_again_gets_the_run_that_the_release_gave_it()
    {
        var sent = Requests["repeatable"];

        var reply = await _client.PostAsync((string)sent["path"], (string)sent["body"], ("Idempotency-Key", (string)sent["key"]));

        Assert.Equal((string)sent["id"], (string)reply.Json["id"]);
    }

    [Fact]
    public async Task Open_runs_go_on_from_their_histories_and_lose_neither_plan_nor_bound()
    {
        JsonNode[] open = [.. Runs.Where(run => (string)run["status"] == "running")];
        Assert.Equal(
            ["changeover", "coil-coating", "filling", "min-sum"], open.Select(run => (string)run["kind"]).Distinct().Order());
        foreach (var before in open)
        {
            var id = (string)before["id"];
            await _client.CompletedAsync(id);
            var result = await CheckedResultAsync(id);
            Assert.InRange(result.Objective, result.LowerBound.Value, (double)before["objective"]);
            Assert.InRange(result.LowerBound.Value, (double)before["lowerBound"], result.Objective);
            Assert.DoesNotContain(result.Warnings ?? [], warning => warning.Contains("damaged") || warning.Contains("Bound "));
            Assert.True((int)(await GetAsync($"runs/{id}")).Json["rounds"] > (int)before["rounds"], $"Run {id} played no round.");
        }
        Assert.DoesNotContain("had no orchestration", host.Process.Log);
    }

    [Fact]
    public async Task An_open_batch_plays_its_round_and_ends_within_its_budget()
    {
        var before = ReleaseArchive.In("blobs/batches/status/").Select(batch => JsonNode.Parse(batch.Bytes))
            .Single(batch => batch["finishedAt"] is null);

        var after = await _client.WaitForAsync($"batches/{before["id"]}", batch => (string)batch["status"] != "running");

        Assert.Equal(("completed", 2, 0), ((string)after["status"], (int)after["scheduled"], (int)after["failed"]));
        Assert.InRange((double)after["coreSeconds"], (double)before["ledger"]["spent"]["coreSeconds"] + 1, 60);
        foreach (var (earlier, later) in before["ledger"]["entries"].AsArray().Zip(after["runs"].AsArray()))
            Assert.InRange((await CheckedResultAsync((string)later["id"])).Objective, 1, (double)earlier["objective"]);
    }

    [Theory]
    [InlineData("paint")]
    [InlineData("coils")]
    [InlineData("dairy")]
    [InlineData("shop")]
    public async Task A_line_keeps_its_versions_and_applies_each_waiting_event_once(string name)
    {
        var line = new LineClient(host, name);
        await AssertRepliesKeptAsync(line.Path);
        var (released, _, before) = await line.PlanAsync();

        await host.RestoreInboxAsync(name);
        var status = await line.AtRestAsync();

        var (_, _, after) = await line.PlanAsync();
        string[] frozen = [.. released["frozen"].AsArray().Select(job => (string)job)];
        Assert.Equal(before.Sequence.Append("WAITING").Order(), after.Sequence.Order());
        Assert.Equal(frozen, after.Sequence.Take(frozen.Length));
        Assert.Equal((int)JsonNode.Parse((string)Replies[line.Path])["setAsideCount"], (int)status["setAsideCount"]);
        if (Requests["events"][name] is not JsonArray seen)
            return;
        await line.SendAsync([.. seen.Select(each => each.ToJsonString())]);
        var later = await line.AtRestAsync();
        Assert.Equal(((int)status["version"], (int)status["setAsideCount"]), ((int)later["version"], (int)later["setAsideCount"]));
    }

    [Fact]
    public async Task A_search_that_was_under_way_improves_its_line()
    {
        var before = ReleaseArchive.Json("blobs/lines/status/searching.json")["status"];
        var line = new LineClient(host, "searching");

        var after = await line.AtRestAsync();

        Assert.True((await line.PlanAsync()).Result.Objective < (double)before["objective"], $"The line has {after}.");
    }

    [Fact]
    public async Task A_run_of_a_newer_release_is_refused_as_newer()
    {
        var id = RunIds.New();
        var record = host.Container("runs").GetBlobClient($"status/{id}.json");
        await record.UploadAsync(new BinaryData("""{"format": 99, "run": "of another shape"}"""));

        var reply = await _client.GetAsync($"runs/{id}");

        await record.DeleteAsync();
        Assert.Equal(["newer-format at $"], reply.Expect(HttpStatusCode.Conflict).Faults);
    }

    private async Task<Reply> GetAsync(string path) => (await _client.GetAsync(path)).Expect(HttpStatusCode.OK);

    private async Task<Result> CheckedResultAsync(string id)
    {
        var result = await _client.ResultAsync(id);
        Assert.Empty(Solver.Check(Instance.Parse(ReleaseArchive.Bytes($"blobs/runs/{id}/instance.json")), result));
        return result;
    }

    private async Task AssertRepliesKeptAsync(string prefix)
    {
        var replies = Replies.Where(reply => reply.Key.StartsWith(prefix, StringComparison.Ordinal)).ToArray();
        Assert.NotEmpty(replies);
        foreach (var (path, released) in replies)
        {
            var today = await GetAsync(path);
            if (today.MediaType == "text/csv")
                Assert.Equal(((string)released).TrimStart('\uFEFF'), today.Text);
            else
                ReleaseArchive.AssertKept(JsonNode.Parse((string)released), today.Json, path);
        }
    }
}
