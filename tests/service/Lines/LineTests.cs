using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Json.Schema;
using Lineup.Core;
using static Lineup.Service.Tests.Lines.LineClient;

namespace Lineup.Service.Tests.Lines;

[Collection(SharedHost.Name)]
public class LineTests(SharedHost host)
{
    [Fact]
    public async Task A_new_coil_gives_a_quick_plan_that_keeps_the_frozen_coils_and_each_version_is_announced()
    {
        var line = new LineClient(host, "coils");
        var instance = JsonNode.Parse(Samples.Coils.ToJson());
        var order = instance["jobs"][0];
        instance["jobs"].AsArray().RemoveAt(0);
        instance["start"] = Start.ToString("O");
        (await line.PutAsync(instance.ToJsonString(), "generations=2&islands=1&no-bounds&freezeMinutes=60"))
            .Expect(HttpStatusCode.Accepted);
        var version = (int)(await line.AtRestAsync())["version"];
        var (first, _, before) = await line.PlanAsync();

        var quote = (await host.Client.PostAsync($"{line.Path}/quote?time={Start.AddMinutes(30):O}", order.ToJsonString()))
            .Expect(HttpStatusCode.OK).Json;
        await line.SendAsync(line.Event("1", "order.added", 30, order.ToJsonString()));
        var status = await line.AtRestAsync();
        var (quick, _, after) = await line.PlanAsync(version + 1);
        Assert.Equal(("quick", (string)order["id"]), ((string)quick["stage"], (string)quick["changes"]["added"][0]));
        Assert.Equal((double)quote["end"], after.Tasks.Single(task => task.Job == (string)order["id"]).End);
        Assert.Equal(Frozen(before), Frozen((await line.PlanAsync()).Result));
        Assert.True((double)status["objective"] <= after.Objective);
        Assert.True(JsonNode.DeepEquals(first, (await line.PlanAsync(version)).Json));

        var messages = (await host.Queue("plan-published").PeekMessagesAsync(32))
            .Value.Select(message => JsonNode.Parse(Convert.FromBase64String(message.MessageText)));
        Assert.Contains(messages, message =>
            (string)message["subject"] == "coils" && (int)message["data"]["version"] == version + 1);
        Assert.Equal("image/svg+xml", (await host.Client.GetAsync($"{line.Path}/plan?format=svg")).MediaType);
        var schemas = (await host.Client.GetAsync("openapi.json")).Json["components"]["schemas"];
        foreach (var (name, reply) in new[] { ("line", status), ("quote", quote) })
        {
            schemas[name]["additionalProperties"] = false;
            Assert.True(JsonSchema.FromText(schemas[name].ToJsonString()).Evaluate(reply).IsValid, $"{reply}");
        }

        static string[] Frozen(Result result) =>
            [.. result.Tasks.Where(task => task.Job is not null && task.Start < 90)
                .Select(task => $"{task.Job} {task.Start} {string.Join(',', task.Tanks)}")];
    }

    [Fact]
    public async Task A_delay_applies_once_however_it_comes_and_a_bad_event_blocks_nothing()
    {
        var line = new LineClient(host, "once");
        await line.PutAsync(Changeover("A", "B"));
        var delay = line.Event("d", "line.delayed", 5, """{ "minutes": 30 }""");
        await line.SendAsync(delay, line.Event("bad", "order.added", 5, Job("N", duration: -1)), delay);
        await line.AtRestAsync();
        await line.SendAsync(delay);
        await host.Queue("order-events").SendMessageAsync(Convert.ToBase64String(Encoding.UTF8.GetBytes(delay)));
        await host.Queue("order-events")
            .SendMessageAsync("""{ "subject": "once", "id": "timeless", "source": "test", "type": "lineup.line.delayed" }""");

        var status = await line.WaitForAsync(status => (int)status["setAsideCount"] == 2 && !(bool)status["planning"]);
        Assert.Equal(["timeless unreadable", "bad out-of-range"], status["setAside"].AsArray()
            .Select(each => $"{each["id"]} {each["code"]}"));
        Assert.Equal(52, (await line.PlanAsync()).Result.Makespan);
    }

    [Fact]
    public async Task A_dropped_list_replaces_the_orders_and_a_second_registration_replaces_the_line()
    {
        var line = new LineClient(host, "listed");
        var file = JsonNode.Parse(Changeover("A", "B"));
        file["columns"] = new JsonObject { ["id"] = "Ticket" };
        (await line.PutAsync(file.ToJsonString())).Expect(HttpStatusCode.Accepted);
        await host.Container("orders")
            .UploadBlobAsync("listed/monday.csv", BinaryData.FromString("Ticket;duration;family\nB;15;B\nC;10;B\nD;10;D\n"));
        var version = (int)(await line.WaitForAsync(status => (int)status["jobs"] == 3 && !(bool)status["planning"]))["version"];
        var result = (await line.PlanAsync()).Result;
        Assert.Equal(("BCD", 37), (string.Concat(result.Sequence), result.Makespan));

        Assert.Equal(version + 1, (int)(await line.PutAsync(Changeover("X"))).Json["version"]);
        Assert.Equal(3, (await line.PlanAsync()).Json["changes"]["removed"].AsArray().Count);
        await line.AtRestAsync();
        Assert.Contains((await host.Client.GetAsync("lines")).Json["lines"].AsArray(), each => (string)each["line"] == "listed");
    }

    [Fact]
    public async Task A_queued_event_waits_in_sight_for_its_line_to_be_registered()
    {
        var line = new LineClient(host, "later");
        await host.Queue("order-events").SendMessageAsync(line.Event("1", "order.added", -5, Job("B")));
        await host.Client.WaitForAsync("lines", list => list["unregistered"].AsArray().Any(name => (string)name == "later"));
        await line.PutAsync(Changeover("A"));
        Assert.Equal(2, (int)(await line.AtRestAsync())["jobs"]);
    }

    [Fact]
    public async Task Event_Grid_gets_both_handshakes_and_binary_mode_is_understood()
    {
        var line = new LineClient(host, "grid");
        await line.PutAsync(Changeover("A"));
        var consent = await host.Client.SendAsync(HttpMethod.Options, $"{line.Path}/events", null,
            ("WebHook-Request-Origin", "sender.example"));
        Assert.Equal(["sender.example"], consent.Expect(HttpStatusCode.OK).Headers.GetValues("WebHook-Allowed-Origin"));
        var validation =
            """[{ "eventType": "Microsoft.EventGrid.SubscriptionValidationEvent", "data": { "validationCode": "512" } }]""";
        Assert.Equal("512", (string)(await host.Client.PostAsync($"{line.Path}/events", validation)).Json["validationResponse"]);

        (await host.Client.PostAsync(
            $"{line.Path}/events", Job("B"), ("ce-id", "1"), ("ce-source", "test"), ("ce-type", "lineup.order.added"),
                ("ce-time", $"{Start:O}"))).Expect(HttpStatusCode.Accepted);
        Assert.Equal(2, (int)(await line.AtRestAsync())["jobs"]);
    }

    [Fact]
    public async Task Events_in_the_schema_of_Event_Grid_apply_and_a_faulty_one_is_shown_instead_of_refused()
    {
        var line = new LineClient(host, "own-schema");
        await line.PutAsync(Changeover("A"));
        await line.SendAsync(InSchema("1", "/orders/B", $"{Start:O}"), InSchema("2", "own-schema", "noon"),
            InSchema("3", "other", $"{Start:O}"));
        await host.Queue("order-events").SendMessageAsync(InSchema("4", "lines/own-schema", $"{Start.UtcDateTime:s}"));

        var status = await line.WaitForAsync(status => (int)status["jobs"] == 3 && !(bool)status["planning"]);
        Assert.Equal(["2", "3"], status["setAside"].AsArray().Select(each => (string)each["id"]).Order());

        static string InSchema(string id, string subject, string time) => $$"""
            { "id": "{{id}}", "topic": "/topics/erp", "subject": "{{subject}}", "eventType": "lineup.order.added", "eventTime": "{{time}}",
              "dataVersion": "1", "data": {{Job($"N{id}")}} }
            """;
    }

    [Fact]
    public async Task Bad_requests_are_refused_with_all_their_faults_and_store_nothing()
    {
        var line = new LineClient(host, "refusing");
        Assert.Equal(["out-of-range at freezeMinutes", "needs-start at start"],
            (await line.PutAsync(Samples.ThreeJobs.ToJson(), "freezeMinutes=-1")).Faults);
        Assert.Equal(["invalid-name at line"], (await new LineClient(host, "-x").PutAsync(Changeover("A"))).Faults);
        (await host.Client.PostAsync($"{line.Path}/events", line.Event("1", "order.added", 0, Job("B"))))
            .Expect(HttpStatusCode.NotFound);

        await line.PutAsync(Changeover("A"), "freezeMinutes=5");
        var stray = new LineClient(host, "other").Event("2", "order.added", 0, Job("C"));
        var refused = await host.Client.PostAsync($"{line.Path}/events",
            $$"""[{{line.Event("1", "order.added", 0, Job("B"))}}, { "id": "3", "type": "x", "time": "noon" }, {{stray}}]""");
        Assert.Equal(["missing at $[1].source", "invalid-date at $[1].time", "conflict at $[2].subject"], refused.Faults);
        Assert.Equal(
            ["missing at job.duration"], (await host.Client.PostAsync($"{line.Path}/quote", """{ "id": "Q" }""")).Faults);
        (await host.Client.PostAsync($"{line.Path}/quote", Job("A", duration: 3))).Expect(HttpStatusCode.Conflict);
        (await host.Client.GetAsync($"{line.Path}/plan?version=9")).Expect(HttpStatusCode.NotFound);
        Assert.Equal(1, (int)(await line.AtRestAsync())["jobs"]);
    }
}
