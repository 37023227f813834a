using System.Net;
using Lineup.Functions;
using Lineup.Functions.Runs;

namespace Lineup.Service.Tests.Batches;

[Collection(SharedHost.Name)]
public class BatchSubmissionTests(SharedHost host)
{
    private static readonly string Three = Samples.ThreeJobs.ToJson();

    [Theory]
    [InlineData("{}", "missing at budget", "missing at instances")]
    [InlineData("""{"instances": ["a"], "budget": {"usd": 1, "coreSeconds": 1}, "deadline": 5}""", "unknown-field at deadline",
        "conflict at budget")]
    [InlineData("""{"instances": "a", "budget": {"usd": -1}}""", "out-of-range at budget.usd", "wrong-type at instances")]
    [InlineData("""{"prefix": "../runs/", "line": "a/../../b", "budget": {"usd": 1}}""", "invalid-name at line",
        "invalid-name at prefix")]
    [InlineData("""{"prefix": "none/", "line": "none.json", "budget": {"usd": 1}}""", "not-found at line", "not-found at prefix")]
    [InlineData("""{"instances": ["none.json", 5, "..%2Fruns"], "budget": {"usd": 1}}""",
        "not-found at none.json", "wrong-type at instances[1]", "not-found at ..%2Fruns")]
    public async Task A_bad_request_is_refused_with_all_its_faults(string body, params string[] faults) =>
        Assert.Equal(faults, (await host.Client.PostAsync("batches", body)).Expect(HttpStatusCode.BadRequest).Faults);

    [Fact]
    public async Task A_thousand_instances_are_the_limit()
    {
        Assert.Equal(1000,
            (int)(await PostAsync(1000, """{"usd": 2}""", "?dryRun=true")).Expect(HttpStatusCode.OK).Json["instances"]);
        Assert.Equal(["limit at instances"], (await PostAsync(1001, """{"usd": 2}""")).Faults);
    }

    [Fact]
    public async Task A_dry_run_and_a_refusal_name_the_same_least_budget_and_store_nothing()
    {
        var stored = await host.BlobNamesAsync("batches", "status/");
        var estimate = (await PostAsync(20, """{"usd": 0.052}""", "?dryRun=true")).Expect(HttpStatusCode.OK).Json;
        Assert.Equal("0.052 1000 1 1200", $"{estimate["usd"]} {estimate["coreSeconds"]} {estimate["cores"]} {estimate["seconds"]}");
        Assert.Contains("compute only", (string)estimate["usdNote"]);

        var refusal = await PostAsync(20, """{"coreSeconds": 19}""");
        Assert.Equal(["budget-too-small at budget.coreSeconds"], refusal.Faults);
        Assert.EndsWith($"at least {estimate["least"]["coreSeconds"]}.", (string)refusal.Json["detail"]);
        Assert.Equal(stored, await host.BlobNamesAsync("batches", "status/"));
    }

    [Fact]
    public async Task Past_the_cap_on_open_batches_the_answer_is_to_come_back_later()
    {
        string[] marks = [.. Enumerable.Range(0, new ServiceSettings().MostOpenBatches).Select(_ => $"open/{RunIds.New()}")];
        await Task.WhenAll(marks.Select(mark => host.Container("batches").UploadBlobAsync(mark, BinaryData.Empty)));
        var reply = await PostAsync(1, """{"usd": 1}""");
        await Task.WhenAll(marks.Select(mark => host.Container("batches").DeleteBlobAsync(mark)));
        Assert.NotNull(reply.Expect(HttpStatusCode.TooManyRequests).Headers.RetryAfter);
    }

    [Fact]
    public async Task An_unknown_batch_is_not_found()
    {
        foreach (var path in new[] { $"batches/{RunIds.New()}", "batches/x/summary" })
            Assert.Equal(["not-found at id"], (await host.Client.GetAsync(path)).Expect(HttpStatusCode.NotFound).Faults);
    }

    [Theory]
    [InlineData(2, 1, 1, 10)]
    [InlineData(100, 1, 75, 10)]
    [InlineData(100, 10, 7, 10)]
    [InlineData(1, 1, 1, 2)]
    [InlineData(2, 3, 1, 2)]
    public void Batches_leave_cores_free_or_else_take_short_turns(int cores, int open, int mostCores, double longestTurn)
    {
        var terms = new ServiceSettings { Cores = cores }.BatchTerms(open);
        Assert.Equal((mostCores, longestTurn), (terms.MostCores, terms.LongestTurn));
    }

    [Theory]
    [InlineData(0, true, 2)]
    [InlineData(30, true, 2)]
    [InlineData(31, true, 10)]
    [InlineData(0, false, 10)]
    public void Cores_that_have_not_started_are_not_free_for_replans(int readyCores, bool hasLines, double longestTurn) =>
        Assert.Equal(
            longestTurn, new ServiceSettings { Cores = 40, ReadyCores = readyCores }.BatchTerms(1, hasLines).LongestTurn);

    private Task<Reply> PostAsync(int instances, string budget, string query = "") => host.Client.PostAsync(
        $"batches{query}", $$"""{"instances": [{{string.Join(',', Enumerable.Repeat(Three, instances))}}], "budget": {{budget}} }""");
}
