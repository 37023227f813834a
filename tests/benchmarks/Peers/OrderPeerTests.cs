using System.Text.Json.Nodes;
using Lineup.Benchmarks.Peers;
using Lineup.Benchmarks.Peers.Changeover;
using Lineup.Benchmarks.Peers.MinSum;
using Lineup.Core;
using Lineup.Core.Kinds;
using Lineup.Core.Solving.Search;

namespace Lineup.Benchmarks.Tests.Peers;

public class OrderPeerTests
{
    private const int Jobs = 7;

    public static TheoryData<string> Lines { get; } =
    [
        "open", "forbidden", "closed", "closed forbidden", "closed fromStart", "closed pinned", "fromStart pinned", "due",
        "due release forbidden fromStart", "release", "closed due release fromStart", "closed due pinned", "bare due",
        "bare due pinned", "bare due release", "bare",
    ];

    [Theory]
    [MemberData(nameof(Lines))]
    public void TheChangeoverModelReachesTheProvenOptimum(string features)
    {
        foreach (var line in new[] { Line(features, seed: 1), Line(features, seed: 2) })
            Assert.Equal(Optimum(line), Best(new ChangeoverModel(), line, work: 5), 6);
    }

    [Theory]
    [MemberData(nameof(Lines))]
    public void RoutingGivesValidSchedulesAndTheOptimumOfATinyLine(string features)
    {
        var line = Line(features, seed: 1);
        var best = Best(new RoutingPeer(), line, work: 0.5);

        // Routing does not choose where a wheel begins.
        if (features is not ("closed fromStart" or "closed due release fromStart"))
            Assert.Equal(Optimum(line), best, 6);
    }

    [Fact]
    public void ALineWithoutAnyAllowedOrderGetsNoSchedule()
    {
        var line = Instance.Parse("""
            { "format": 1, "kind": "changeover", "line": { "transitions": { "matrix": [[0, null], [null, 0]] } },
              "jobs": [{ "id": "A", "duration": 1 }, { "id": "B", "duration": 1 }] }
            """);
        Assert.Empty(Finds(new ChangeoverModel(), line, work: 0.1));
        Assert.Empty(Finds(new RoutingPeer(), line, work: 0.1));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void TheMinSumModelImprovesSmithsRuleToTheProvenOptimum(int seed, bool pinned)
    {
        var json = JsonNode.Parse(Synthetic.Generate("min-sum", 12, seed, ("spread", "0.1")).ToJson());
        json["pinned"] = pinned ? new JsonArray("J5") : [];
        var instance = Instance.Parse(json.ToJsonString());
        var finds = Finds(new MinSumModel(), instance, work: 5);
        Assert.True(finds.Length > 1);
        Assert.Equal(1, finds[^1].Objective / Optimum(instance), 9);
    }

    [Theory]
    [InlineData("changeover")]
    [InlineData("coil-coating")]
    [InlineData("filling")]
    [InlineData("min-sum")]
    public void ClassicEndsWhereTheProductsMethodDoes(string kind)
    {
        var instance = Synthetic.Generate(kind, 10, seed: 1);
        var own = Solver.Solve(instance, new() { Method = "classic", NoBounds = true, Generations = 2, Threads = 1 });
        Assert.Equal(own.Objective, Best(new ClassicPeer(), instance, work: 0.1));
    }

    [Fact]
    public void NoSolverHasTwoModelsForOneKind()
    {
        foreach (var kind in KindRegistry.Names)
        {
            var instance = Synthetic.Generate(kind, 6, seed: 1);
            string[] names = [.. IPeer.All().Where(peer => peer.Takes(instance)).Select(peer => peer.Name)];
            Assert.Contains("classic", names);
            Assert.Distinct(names);
        }
    }

    private static double Optimum(Instance instance)
    {
        var result = Solver.Solve(instance, new() { Generations = 100, Threads = 1 });
        Assert.Equal("optimal", result.Status);
        return result.Objective;
    }

    private static double Best(IPeer peer, Instance instance, double work) => Finds(peer, instance, work)[^1].Objective;

    private static Result[] Finds(IPeer peer, Instance instance, double work)
    {
        Assert.True(peer.Takes(instance));
        var attempt = new Attempt(new Budget(work: work), threads: 1, seed: 1);
        peer.Solve(instance, attempt);
        Result[] results = [.. attempt.Finds.Select(find => find.Lay())];
        Assert.All(results, result => Assert.Empty(Solver.Check(instance, result)));
        return results;
    }

    // The order of the file is always allowed.
    private static Instance Line(string features, int seed)
    {
        var rng = Rng.For(seed);
        var transitions = new JsonObject
        {
            ["matrix"] = Each(from => Each(to =>
                Has("bare") ? 0 : Has("forbidden") && to != (from + 1) % Jobs && rng.Chance(0.4) ? null : 0.5 * rng.Next(60))),
        };
        if (Has("fromStart"))
            transitions["fromStart"] = Each(job => job == 1 ? null : rng.Next(30));
        return Instance.Parse(new JsonObject
        {
            ["format"] = 1,
            ["kind"] = "changeover",
            ["line"] = new JsonObject { ["transitions"] = transitions, ["closed"] = Has("closed") },
            ["pinned"] = Has("pinned") ? new JsonArray("J4", "J2") : [],
            ["jobs"] = Each(Job),
        }.ToJsonString());

        bool Has(string feature) => features.Split(' ').Contains(feature);

        JsonArray Each(Func<int, JsonNode> make) => [.. Enumerable.Range(0, Jobs).Select(make)];

        JsonNode Job(int number)
        {
            var job = new JsonObject { ["id"] = $"J{number}", ["duration"] = rng.Next(20) };
            if (Has("release"))
                job["release"] = rng.Next(80);
            if (Has("due") && number > 0)
                (job["due"], job["weight"]) = (rng.Next(70), 0.5 * rng.Between(1, 6));
            return job;
        }
    }
}
