using Google.OrTools.Sat;
using Lineup.Benchmarks.Peers;
using Lineup.Benchmarks.Peers.Filling;
using Lineup.Benchmarks.Peers.Sequencing;
using Lineup.Core;
using Lineup.Core.Kinds.Filling;
using Lineup.Core.Solving.Search;

namespace Lineup.Benchmarks.Tests;

public class FillingModelTests
{
    [Theory]
    [InlineData(1, 1, "all", 2160)]
    [InlineData(5, 2, "all", 2160)]
    [InlineData(5, 3, "all", 900)]
    [InlineData(5, 4, "cream", 1200)]
    [InlineData(5, 5, "yogurt", 1200)]
    [InlineData(5, 6, "all", 400)]
    public void The_search_reaches_the_optimum_that_Lineup_proves(int lots, int seed, string bases, int interval)
    {
        var instance = Tight(lots, seed, bases, interval);
        var proven = Solver.Solve(instance, new SolveOptions { Generations = 20, Threads = 1 });
        Assert.Equal("optimal", proven.Status);
        Assert.Equal(proven.Objective, ValidObjectives(instance, 0.1)[^1], 3);
    }

    [Fact]
    public void Many_lots_get_ever_better_schedules_that_keep_Lineups_bound()
    {
        var instance = Tight(20, 1, "all", 1200);
        var objectives = ValidObjectives(instance, 0.15);
        Assert.True(objectives.Length > 1);
        Assert.Equal(objectives.OrderDescending(), objectives);
        Assert.True(objectives[^1] >= Solver.Solve(instance, new SolveOptions { Generations = 1, Threads = 1 }).LowerBound);
    }

    [Fact]
    public void The_hint_is_a_whole_solution_as_good_as_its_schedule()
    {
        var line = ((FillingProblem)Tight(20, 2, "all", 700).Problem).Line;
        foreach (var plan in GreedyStart.Orders(line).Zip(PublishedAllocator.All, (order, rule) => rule.Allocate(line, order)))
        {
            var model = new LineModel(Decisions.Of(line, plan), Cuts.Draw(line.Count, 8, Rng.For(1)), Rng.For(1));
            Assert.Equal(model.Model.Model.Variables.Count, model.Model.Model.SolutionHint.Vars.Count);
            using var solver = new CpSolver { StringParameters = "num_workers:1 fix_variables_to_their_hinted_value:true" };
            Assert.Equal(CpSolverStatus.Optimal, solver.Solve(model.Model));
            Assert.Equal(plan.Cost, model.Read(solver.Value).Cost);
        }
    }

    [Fact]
    public void Other_kinds_are_declined() => Assert.False(new FillingModel().Takes(Synthetic.Generate("coil-coating", 6, 1)));

    private static Instance Tight(int lots, int seed, string bases, int interval) => Synthetic.Generate("filling", lots, seed,
        ("bases", bases), ("cleaning-interval", $"{interval}"), ("tank", "15000"), ("run-limit", "true"));

    private static double[] ValidObjectives(Instance instance, double work)
    {
        var (peer, attempt) = (new FillingModel(), new Attempt(new Budget(work: work), 1, 1));
        Assert.True(peer.Takes(instance));
        peer.Solve(instance, attempt);
        var results = attempt.Finds.Select(find => find.Lay()).ToList();
        Assert.All(results, result => Assert.Empty(Solver.Check(instance, result)));
        return [.. results.Select(result => result.Objective)];
    }
}
