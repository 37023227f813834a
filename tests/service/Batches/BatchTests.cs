using System.Net;
using System.Text.Json.Nodes;
using Json.Schema;
using Lineup.Core;
using Lineup.Core.Batches;
using Lineup.Functions;
using Lineup.Functions.Batches;
using Lineup.Functions.Runs;
using Lineup.Functions.Storage;
using Microsoft.Extensions.Configuration;

namespace Lineup.Service.Tests.Batches;

[Collection(SharedHost.Name)]
public class BatchTests(SharedHost host)
{
    // Too large to be proven, so only the batch ends its run.
    private static readonly Instance Hard = Synthetic.Generate("coil-coating", 90, seed: 1);

    private ServiceClient Client => host.Client;

    [Fact]
    public async Task Inline_named_and_listed_instances_are_solved_in_input_order_and_each_bad_one_fails_alone()
    {
        await UploadAsync("mixed.json", Samples.ThreeJobs.ToJson());
        await UploadAsync("mixed/orders.csv", "Job,duration\nA,2\nB,1\n");
        await UploadAsync("mixed/shop.json", """{"format": 1, "kind": "min-sum", "cost": {"type": "power", "exponent": 2}}""");
        var id = await SubmitAsync($$"""
            { "instances": [{{Samples.ThreeJobs.ToJson()}}, {"format": 1}, "mixed.json", "absent.json", "../runs/x", {{Samples.Infeasible.ToJson()}}],
              "prefix": "mixed/", "line": "mixed/shop.json", "budget": {"usd": 0.05}, "name": "week 12" }
            """);
        var batch = await EndOfAsync(id);
        var runs = batch["runs"]!.AsArray();

        Assert.Equal(
            [
                "instances[0] completed 34", "instances[1] failed missing", "mixed.json completed 34",
                "absent.json failed not-found",
                "../runs/x failed invalid-name", "instances[5] failed no-feasible-sequence", "mixed/orders.csv completed 10",
            ],
            runs.Select(run => $"{run["source"]} {run["status"]} {run["objective"] ?? run["error"]["code"]}"));
        Assert.Equal("completed settled 3 4", $"{batch["status"]} {batch["stoppedBy"]} {batch["proven"]} {batch["failed"]}");
        Assert.NotEmpty(runs[6]["notes"].AsArray());
        foreach (var run in runs)
            Assert.Equal((string)run["status"], (string)(await Client.GetAsync($"runs/{run["id"]}")).Json["status"]);
        Assert.Empty(Solver.Check(Samples.ThreeJobs, await Client.ResultAsync((string)runs[2]["id"])));

        // Four turns and a closing, each billed at least a second.
        Assert.InRange((double)batch["usd"], 5 * new Rates().UsdFor(0) * 0.999, 0.05);
        var summary = (await Client.GetAsync((string)batch["summary"])).Expect(HttpStatusCode.OK).Text;
        Assert.Equal(runs.Select(run => (string)run["id"]), summary.Trim().Split('\n').Skip(1).Select(row => row.Split(',')[1]));
        Assert.Single(await host.BlobNamesAsync("batches", $"{id}/summary.csv"));
        Assert.Contains((await Client.GetAsync("batches")).Json["batches"].AsArray(), each =>
            (string)each["name"] == "week 12" && each["runs"] is null);

        var schemas = (await Client.GetAsync("openapi.json")).Json["components"]["schemas"];
        Assert.All(batch.AsObject(), field => Assert.NotNull(schemas["batch"]["properties"][field.Key]));
        schemas["batchRun"]["additionalProperties"] = false;
        Assert.All(runs, run =>
            Assert.True(JsonSchema.FromText(schemas["batchRun"].ToJsonString()).Evaluate(run).IsValid, $"{run}"));
    }

    [Fact]
    public async Task The_rest_of_the_budget_goes_to_the_unproven_instance_and_is_not_passed()
    {
        var id = await SubmitAsync(
            $$"""{"instances": [{{Samples.ThreeJobs.ToJson()}}, {{Hard.ToJson()}}], "budget": {"coreSeconds": 22} }""");
        var batch = await EndOfAsync(id);
        var (easy, hard) = (batch["runs"][0], batch["runs"][1]);

        Assert.InRange((double)batch["coreSeconds"], (double)easy["coreSeconds"] + (double)hard["coreSeconds"] + 0.99, 22);
        Assert.Matches("^optimal (budget|stagnation)$", $"{easy["stoppedBy"]} {hard["stoppedBy"]}");
        var result = await Client.CompletedAsync((string)hard["id"]);
        Assert.Equal(((double)hard["objective"], (string)hard["stoppedBy"]), (result.Objective, result.StoppedBy));
        Assert.Empty(Solver.Check(Hard, result));
        Assert.Empty(await host.BlobNamesAsync("scratch", $"{hard["id"]}/"));
    }

    [Fact]
    public async Task A_large_batch_leaves_a_core_for_other_runs_and_a_stop_keeps_every_result()
    {
        var body = $$"""{"instances": [{{Hard.ToJson()}}, {{Hard.ToJson()}}], "budget": {"usd": 50} }""";
        var key = ("Idempotency-Key", $"{Guid.NewGuid()}");
        var id = await SubmitAsync(body, key);
        Assert.Equal(id, await SubmitAsync(body, key));
        var before = await Client.WaitForAsync($"batches/{id}", batch => (int)batch["scheduled"] == 2);
        Assert.Equal(34, (await Client.CompletedAsync(await Client.SubmitAsync(Samples.ThreeJobs, ""))).Objective);

        (await Client.DeleteAsync($"batches/{id}")).Expect(HttpStatusCode.Accepted);
        var stopped = await EndOfAsync(id);
        Assert.Equal("stopped 1", $"{stopped["status"]} {stopped["cores"]}");
        foreach (var (run, earlier) in stopped["runs"].AsArray().Zip(before["runs"].AsArray()))
        {
            Assert.Equal("stopped", (string)(await Client.GetAsync($"runs/{run["id"]}")).Json["status"]);
            Assert.InRange((await Client.ResultAsync((string)run["id"])).Objective, 0, (double)earlier["objective"]);
        }
        (await Client.DeleteAsync($"batches/{id}")).Expect(HttpStatusCode.OK);
    }

    [Fact]
    public async Task A_batch_cut_off_in_mid_turn_is_taken_up_pays_for_the_lost_turn_and_loses_no_instance()
    {
        var storage = new StorageAccount(new ConfigurationBuilder().AddInMemoryCollection(
            [new(StorageAccount.Setting, host.Process.StorageConnection)]).Build());
        var (batches, id, ceiling) = (new BatchStore(storage), RunIds.New(), new Ceiling(null, 200, new Rates()));
        Entry[] entries =
            [.. Enumerable.Range(0, 3).Select(index => new Entry { Id = BatchStore.RunIdOf(id, index), Source = $"{index}" })];
        foreach (var entry in entries)
            await new RunStore(storage).CreateAsync(entry.Id, Samples.ThreeJobs, Turn.Options(1));
        var planner = new BatchPlanner(ceiling, new ServiceSettings { Cores = 8, BatchCores = 2 }.BatchTerms(1));
        var state = planner.Next(new BatchState { Ceiling = ceiling, Entries = entries }, double.PositiveInfinity);
        var lost = state.Shares[0].Turns[0];
        await batches.CreateAsync(new BatchRecord { Id = id, State = state });
        await batches.TryBeginAsync(new TurnOrder(id, state.Round, ceiling, lost));
        await host.Container("scratch").UploadBlobAsync($"{entries[2].Id}/carried", new BinaryData("damaged"));
        await batches.MarkOpenAsync(id);

        (await Client.PostAsync("/admin/functions/BatchKeeping", "{}")).Expect(HttpStatusCode.Accepted);
        var batch = await EndOfAsync(id);
        var runs = batch["runs"].AsArray();
        Assert.Equal(["34", "34", "damaged"], runs.Select(run => $"{run["objective"] ?? run["error"]["code"]}"));
        Assert.Equal(2, (int)batch["cores"]);
        Assert.True((double)runs[0]["coreSeconds"] >= lost.WorstSeconds + 1, $"{batch}");

        // Beside the turns: the repeated delivery, and the closing of two rounds.
        Assert.InRange((double)batch["coreSeconds"], runs.Sum(run => (double)run["coreSeconds"]) + 2.99, 200);
    }

    [Fact]
    public async Task A_single_run_ends_under_its_ceiling_in_dollars()
    {
        var id = await Client.SubmitAsync(Hard, "usd=0.001&threads=1&no-bounds&seconds=600");
        Assert.Equal("budget", (await Client.CompletedAsync(id)).StoppedBy);
        Assert.InRange((double)(await Client.GetAsync($"runs/{id}")).Json["usd"], 0.00005, 0.001);
        Assert.Equal(["budget-too-small at usd"], (await Client.PostAsync("runs?usd=0.00001", Hard.ToJson())).Faults);
    }

    private Task<JsonNode> EndOfAsync(string id) => Client.WaitForAsync($"batches/{id}", batch => batch["finishedAt"] is not null);

    private async Task UploadAsync(string name, string text) =>
        await host.Container("instances").UploadBlobAsync(name, new BinaryData(text));

    private async Task<string> SubmitAsync(string body, params (string, string)[] headers) =>
        (string)(await Client.PostAsync("batches", body, headers)).Expect(HttpStatusCode.Accepted).Json["id"];
}
