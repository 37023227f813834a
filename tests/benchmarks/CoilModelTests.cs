using System.Text.Json.Nodes;
using Lineup.Benchmarks.Peers;
using Lineup.Benchmarks.Peers.Coils;
using Lineup.Core;
using Lineup.Core.Solving.Search;

namespace Lineup.Benchmarks.Tests;

public class CoilModelTests
{
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(5, 2, 0)]
    [InlineData(5, 3, 1)]
    [InlineData(5, 4, 1)]
    [InlineData(5, 5, 2)]
    public void The_exact_model_reaches_the_optimum_that_Lineup_proves(int coils, int seed, int crews) =>
        AssertReachesOptimum(Synthetic.Generate("coil-coating", coils, seed, ("crews", $"{crews}")));

    [Fact]
    public void The_exact_model_knows_what_the_tanks_hold_at_the_start()
    {
        var json = JsonNode.Parse(Synthetic.Generate("coil-coating", 5, 6).ToJson());
        json["line"]["coaters"][0]["initial"] = JsonNode.Parse("""[{"color": "passivation", "width": 900}]""");
        json["line"]["coaters"][1]["initial"] =
            JsonNode.Parse("""[{"color": "old", "width": 2000}, {"color": "primer-1", "width": 1400}]""");
        AssertReachesOptimum(Instance.Parse(json.ToJsonString()));
    }

    [Fact]
    public void Many_coils_get_ever_better_schedules_that_keep_Lineups_bound()
    {
        var instance = Synthetic.Generate("coil-coating", 16, 1);
        var objectives = ValidObjectives(instance, 0.1);
        Assert.True(objectives.Length > 2);
        Assert.Equal(objectives.OrderDescending(), objectives);
        Assert.True(objectives[^1] >= Solver.Solve(instance, new SolveOptions { Generations = 1, Threads = 1 }).LowerBound);
    }

    [Fact]
    public void Due_times_and_other_kinds_are_declined()
    {
        Assert.False(new CoilModel().Takes(Synthetic.Generate("coil-coating", 6, 1, ("due-share", "1"))));
        Assert.False(new CoilModel().Takes(Synthetic.Generate("filling", 6, 1)));
    }

    private static void AssertReachesOptimum(Instance instance)
    {
        var proven = Solver.Solve(instance, new SolveOptions { Generations = 20, Threads = 1 });
        Assert.Equal("optimal", proven.Status);
        Assert.Equal(proven.Objective, ValidObjectives(instance, 0.5).Min(), 3);
    }

    private static double[] ValidObjectives(Instance instance, double work)
    {
        var (peer, attempt) = (new CoilModel(), new Attempt(new Budget(work: work), 1, 1));
        Assert.True(peer.Takes(instance));
        peer.Solve(instance, attempt);
        var results = attempt.Finds.Select(find => find.Lay()).ToList();
        Assert.All(results, result => Assert.Empty(Solver.Check(instance, result)));
        return [.. results.Select(result => result.Objective)];
    }
}
