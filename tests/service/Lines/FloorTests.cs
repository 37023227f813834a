using System.Net;
using System.Text.Json.Nodes;
using Lineup.Core;
using Lineup.Functions.Lines;
using Lineup.Functions.Storage;
using static Lineup.Service.Tests.Lines.LineClient;

namespace Lineup.Service.Tests.Lines;

/// <summary>Undoing mistakes, changing rules, and the record. As planned, A, B and C start at 0, 12 and 24.</summary>
[Collection(SharedHost.Name)]
public class FloorTests(SharedHost host)
{
    private const string Kept = "keepOrder=true&generations=1&islands=1&no-bounds";

    [Fact]
    public async Task A_restore_undoes_an_event_applies_the_later_ones_again_and_a_retry_brings_it_back()
    {
        var line = new LineClient(host, "restored");
        await line.PutAsync(Changeover("A", "B", "C"), Kept);
        await line.SendAsync(line.Event("wrong", "line.delayed", 5000, """{ "minutes": 30 }"""));
        await line.AtRestAsync();
        await line.SendAsync(line.Event("right", "order.cancelled", 5, """{ "id": "C" }"""));
        Assert.Equal("finished", (string)(await line.AtRestAsync())["setAside"][0]["code"]);
        var events = (await line.GetAsync("events?after=1"))["events"].AsArray();
        Assert.Equal(
            ["right 2 finished", "wrong 1 "], events.Select(each => $"{each["id"]} {each["afterVersion"]} {each["setAside"]}"));

        Assert.Equal(["unknown-event at except[0]"],
            (await line.PostAsync("restore", """{ "version": 1, "except": [{ "id": "typo" }] }""")).Faults);
        var status = (await line.PostAsync("restore", """{ "version": 1, "except": [{ "source": "test", "id": "wrong" }] }"""))
            .Expect(HttpStatusCode.Accepted).Json;
        Assert.Equal((3, Start.AddMinutes(5), "undone"),
            ((int)status["version"], (DateTimeOffset)status["now"], (string)Assert.Single(status["setAside"].AsArray())["code"]));
        Assert.Equal("AB", await line.SequenceAsync());

        (await line.PostAsync("restore", """{ "version": 1 }""")).Expect(HttpStatusCode.Accepted);
        Assert.Equal("AB", await line.SequenceAsync());
        Assert.Equal(1, (int)(await line.PostAsync("retry", "{}")).Json["accepted"]);
        Assert.Equal("", await line.SequenceAsync());
        Assert.Equal(["A", "B"], (await line.GetAsync("history"))["jobs"].AsArray().Select(job => (string)job["order"]["id"]));
    }

    [Fact]
    public async Task A_refused_event_that_is_sent_again_says_so_and_applies_with_force()
    {
        var line = new LineClient(host, "forced");
        await line.PutAsync(Changeover("A", "B", "C"), $"{Kept}&freezeMinutes=60");
        string[] cancellations = [.. "BC".Select(job => line.Event($"{job}", "order.cancelled", 1, $$"""{ "id": "{{job}}" }"""))];
        await line.SendAsync(cancellations);
        Assert.Equal("ABC", await line.SequenceAsync());

        var again = await line.PostAsync("events", cancellations[0].Replace("\"source\"", "\"force\": true, \"source\""));
        Assert.Equal("frozen", (string)again.Json["setAsideBefore"][0]["code"]);
        Assert.Equal("AC", await line.SequenceAsync());
        Assert.Equal(["unknown-event at events[0]"], (await line.PostAsync("retry", """{ "events": [{ "id": "B" }] }""")).Faults);
        await line.PostAsync("retry", """{ "events": [{ "id": "C" }], "force": true }""");
        Assert.Equal("A", await line.SequenceAsync());
        Assert.Empty((await line.AtRestAsync())["setAside"].AsArray());
    }

    [Fact]
    public async Task The_events_of_one_request_apply_together_however_many_they_are()
    {
        var line = new LineClient(host, "many");
        await line.PutAsync(Changeover("A"), Kept);
        await line.SendAsync(
        [
            .. Enumerable.Range(0, 520).SelectMany(order => (string[])
            [
                line.Event($"add-{order}", "order.added", 10, Job($"N{order}")),
                line.Event($"cancel-{order}", "order.cancelled", 11 + order, $$"""{ "id": "N{{order}}" }"""),
            ]),
        ]);
        var status = await line.WaitForAsync(status => (int)status["pendingEvents"] == 0);
        Assert.Equal((1, 0, 2), ((int)status["jobs"], (int)status["setAsideCount"], (int)status["version"]));
    }

    [Fact]
    public async Task An_event_that_met_a_defect_in_another_build_is_applied()
    {
        var line = new LineClient(host, "mended");
        await line.PutAsync(Changeover("A"), Kept);
        await line.AtRestAsync();
        var (blobs, order) = (host.Container("lines"), new Core.Replanning.LineEvent(
            "test", "1", "lineup.order.added", Start, System.Text.Json.JsonElement.Parse(Job("B"))));
        await blobs.UploadBlobAsync(EventLog.KeptOf("mended") + EventLog.KeyOf(order),
            new BinaryData(KeptEvent.Format.Write(new KeptEvent(order, "internal"))));
        await host.Client.UntilAsync(
            async () =>
            {
                var stored = await new Container(blobs)
                    .UpdateAsync<LineRecord>("status/mended.json", record => record with { DefectIn = "an older build" });
                await host.Queue("line-wakes").SendMessageAsync(Convert.ToBase64String("mended"u8));
                return stored.Status.Jobs == 2;
            },
            () => "the order");
    }

    [Fact]
    public async Task New_rules_keep_orders_and_now_and_the_history_outlasts_folding()
    {
        var line = new LineClient(host, "ruled");
        await line.PutAsync(Changeover("A", "B"), Kept);
        await line.SendAsync(line.Event("1", "job.started", 20, """{ "id": "B" }"""),
            line.Event("2", "order.added", 21, Job("C")));
        await line.AtRestAsync();
        var rules = await line.GetAsync("rules");
        rules["line"]["transitions"]["rules"][0]["minutes"] = 30;
        var status = (await host.Client.SendAsync(HttpMethod.Put, $"{line.Path}/rules?freezeMinutes=5",
            new StringContent(rules.ToJsonString()))).Expect(HttpStatusCode.Accepted).Json;
        Assert.Equal(
            (3, 5, Start.AddMinutes(21)), ((int)status["jobs"], (int)status["freezeMinutes"], (DateTimeOffset)status["now"]));
        Assert.Equal(70, (await line.PlanAsync()).Result.Makespan);

        await line.SendAsync(
            [.. Enumerable.Range(0, 60).Select(order => line.Event($"add-{order}", "order.added", 30, Job($"N{order}", "C")))]);
        await line.AtRestAsync();
        await line.SendAsync(line.Event("3", "order.added", 4000, Job("Z")));
        Assert.Equal("Z", await line.SequenceAsync());
        var jobs = (await line.GetAsync("history"))["jobs"].AsArray();
        Assert.Equal((63, Start.AddMinutes(12), Start.AddMinutes(20)),
            (jobs.Count, (DateTimeOffset)jobs[1]["plannedStart"], (DateTimeOffset)jobs[1]["start"]));
        Assert.True((bool)(await line.GetAsync("history?limit=2"))["hasEarlier"]);
        Assert.Contains("N59", (await host.Client.GetAsync($"{line.Path}/history?format=csv")).Expect(HttpStatusCode.OK).Text);
    }

    [Fact]
    public async Task A_line_starts_from_the_plan_of_a_run()
    {
        var instance = JsonNode.Parse(Changeover("A", "B", "C"));
        instance.AsObject().Remove("pinned");
        var run = await host.Client.SubmitAsync(Instance.Parse(instance.ToJsonString()), "generations=1&islands=1");
        await host.Client.WaitForEndAsync(run);
        var line = new LineClient(host, "approved");
        Assert.False((bool)(await line.PutAsync("", $"start-from={run}")).Expect(HttpStatusCode.Accepted).Json["planning"]);
        Assert.Equal((await host.Client.ResultAsync(run)).Tasks, (await line.PlanAsync()).Result.Tasks);
        Assert.Equal(["not-found at start-from"], (await line.PutAsync("", "start-from=none")).Faults);
    }

    [Fact]
    public async Task On_the_wall_clock_a_quote_starts_now_and_old_versions_can_expire()
    {
        var (line, started) = (new LineClient(host, "wall"), DateTimeOffset.UtcNow.AddHours(-5));
        await line.PutAsync(Changeover().Replace($"{Start:O}", $"{started:O}"), $"{Kept}&clock=wall&keepDays=7");
        Assert.InRange((double)(await line.PostAsync("quote", Job("Q"))).Json["start"], 300, 310);
        await line.SendAsync(line.Event("ahead", "order.added", 0, Job("X")),
            line.Event("now", "order.added", (DateTimeOffset.UtcNow - Start).TotalMinutes, Job("N")));
        var status = await line.AtRestAsync();
        Assert.Equal((1, "too-far-ahead"), ((int)status["jobs"], (string)status["setAside"][0]["code"]));
        Assert.InRange((DateTimeOffset)status["now"], started.AddHours(5), DateTimeOffset.UtcNow);

        var lines = new Container(host.Container("lines"));
        await LineRetention.PruneAsync(lines, await lines.ReadAsync<LineRecord>("status/wall.json"),
            DateTimeOffset.UtcNow.AddDays(8));
        Assert.Equal(["expired at version"], (await host.Client.GetAsync($"{line.Path}/plan?version=1")).Faults);
        (await line.PostAsync("restore", """{ "version": 1 }""")).Expect(HttpStatusCode.Conflict);
        await line.PlanAsync();
    }
}
