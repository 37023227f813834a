using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.Changeover;

public class ChangeoverSolveTests
{
    [Theory]
    [InlineData("auto", false)]
    [InlineData("auto", true)]
    [InlineData("classic", false)]
    [InlineData("classic", true)]
    public void The_search_alone_finds_the_enumerated_optimum(string method, bool dates)
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var instance = SmallLines.Draw(seed, seed % (method == "auto" ? 8 : 6), dates);
            var best = SmallLines.Best(instance.LineOf());
            var options = new SolveOptions { Method = method, Generations = 8, Islands = 1, Threads = 1, NoBounds = true };

            if (best.Violation > 0)
                Assert.False(Assert.Throws<NoFeasibleSequenceException>(() => Solver.Solve(instance, options)).NoneExists);
            else
                Assert.Equal(best.Cost, Solver.Solve(instance, options).Objective, best.Cost * 1e-12);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Small_lines_are_proven_optimal_or_infeasible(bool dates)
    {
        for (var seed = 100; seed < 180; seed++)
        {
            var instance = SmallLines.Draw(seed, seed % 8, dates);
            var best = SmallLines.Best(instance.LineOf());
            var options = new SolveOptions { Generations = 1, Islands = 1, Threads = 1 };
            if (best.Violation > 0)
            {
                Assert.True(Assert.Throws<NoFeasibleSequenceException>(() => Solver.Solve(instance, options)).NoneExists);
                continue;
            }

            var result = Solver.Solve(instance, options);

            Assert.Equal((seed, Result.Optimal), (seed, result.Status));
            Assert.Equal(best.Cost, result.Objective, best.Cost * 1e-12);
            Assert.Equal(instance.Warnings, result.Warnings ?? []);
        }
    }

    [Theory]
    [InlineData("0")]
    [InlineData("0.5")]
    public void A_counted_run_does_not_depend_on_the_threads(string dueShare)
    {
        var instance = Synthetic.Generate("changeover", 30, 3, ("due-share", dueShare), ("release-share", dueShare));

        var results = new[] { 1,
            3 }.Select(threads => Solver.Solve(instance, new() { Generations = 2, Islands = 2, Threads = threads })).ToArray();

        Assert.Equal(results[0].Sequence, results[1].Sequence);
        Assert.Equal(results[0].LowerBound, results[1].LowerBound);
    }

    [Fact]
    public void Many_orders_for_few_products_are_proven_optimal()
    {
        var result = Solver.Solve(Synthetic.Generate("changeover", 400, 1, ("products", "12")),
            new() { Generations = 1, Islands = 1, Threads = 1 });

        Assert.Equal(Result.Optimal, result.Status);
        Assert.InRange(result.Tasks.Count(task => task.Type == "transition"), 1, 20);
    }

    [Fact]
    public void A_list_beyond_the_reach_of_block_moves_keeps_its_pinned_jobs_and_improves()
    {
        var line = SmallLines.Draw(seed: 5, jobs: 130, dates: true).LineOf();
        var strategy = new Core.Kinds.Changeover.ChangeoverProblem(line).StrategyFor(new("auto", null, null));
        var island = new Island();

        strategy.Evolution().Step(island, new Rng(1), new Budget(work: 0.1));

        Assert.True(island.Best.Beats(SmallLines.AsGiven(line)));
        Assert.Equal(line.Orders.Pinned, island.Best.Order.Take(line.Orders.Pinned.Length));
        Assert.Equal(Enumerable.Range(0, 130), island.Best.Order.Order());
    }
}
