using Lineup.Core.Model;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.Own;

public class OwnSearchTests
{
    private static readonly SolveOptions Short = new() { Generations = 30, Threads = 1 };

    [Fact]
    public void An_order_costs_what_the_furnace_makes_of_it()
    {
        foreach (var furnace in Enumerable.Range(0, 60).Select(seed => new FurnaceCase(seed, seed % 5)))
        {
            foreach (var order in furnace.Orders())
            {
                if (furnace.CostOf(order) is { } cost)
                    Assert.Equal(cost, Solver.Evaluate(furnace.Instance, order).Objective, 1e-7);
                else
                    Assert.Throws<NoFeasibleSequenceException>(() => Solver.Evaluate(furnace.Instance, order));
            }
        }
    }

    [Fact]
    public void Small_lines_are_solved_with_a_proof_and_every_bound_holds()
    {
        var infeasible = 0;
        foreach (var furnace in Enumerable.Range(0, 160).Select(seed => new FurnaceCase(seed, seed % 8)))
        {
            if (furnace.Orders().Min(furnace.CostOf) is not { } best)
            {
                Assert.True(Assert.Throws<NoFeasibleSequenceException>(() => Solver.Solve(furnace.Instance, Short)).NoneExists);
                infeasible++;
                continue;
            }
            var result = Solver.Solve(furnace.Instance, Short);
            Assert.Equal(best, result.Objective, 1e-7);
            Assert.Equal(best, furnace.CostOf(result.Sequence).Value, 1e-7);
            Assert.Equal("optimal", result.Status);
            Assert.Equal(furnace.Instance.Warnings, result.Warnings ?? []); // a false bound would be withdrawn with one
        }
        Assert.InRange(infeasible, 3, 60);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("classic")]
    public void The_search_alone_finds_the_optimum(string method)
    {
        var options = Short with { Method = method, NoBounds = true };
        foreach (var furnace in Enumerable.Range(0, 30).Select(seed => new FurnaceCase(seed, 7)))
        {
            if (furnace.Orders().Min(furnace.CostOf) is { } best)
                Assert.Equal(best, Solver.Solve(furnace.Instance, options).Objective, 1e-7);
        }
    }

    [Fact]
    public void A_proof_goes_on_from_round_to_round()
    {
        var furnace = new FurnaceCase(seed: 3, jobs: 7, forbids: false);
        var proof = ((Core.Kinds.Own.OwnProblem)furnace.Instance.Problem).StrategyFor(new("auto", null, null)).Bounds[^1];
        var (step, nodes, slices) = (new BoundStep(null, false), 0L, 0);
        for (; !step.Finished; nodes += step.Nodes, slices++)
        {
            Assert.Null(step.Value);
            step = proof.Advance(step.State, null, new Budget(work: 5e-6));
        }
        Assert.True(slices > 3);
        Assert.Equal(furnace.Orders().Count(), nodes);
        Assert.Equal(furnace.Orders().Min(furnace.CostOf).Value, step.Value.Value, 1e-7);
    }

    [Fact]
    public void Auto_beats_classic_with_fewer_calls_of_the_rule()
    {
        var options = new SolveOptions { Islands = 1, NoBounds = true };
        var (auto, classic) = (new List<Result>(), new List<Result>());
        foreach (var furnace in Enumerable.Range(0, 4).Select(seed => new FurnaceCase(seed, 50, forbids: false)))
        {
            auto.Add(Solver.Solve(furnace.Instance, options with { Generations = 4 }));
            var generations = (int)(auto[^1].Effort.Evaluations / 200) + 1;
            classic.Add(Solver.Solve(furnace.Instance, options with { Generations = generations, Method = "classic" }));
            Assert.True(auto[^1].Effort.Evaluations < classic[^1].Effort.Evaluations);
        }
        Assert.InRange(auto.Zip(classic, (one, other) => one.Objective / other.Objective).Average(), 0, 0.97);
    }

    [Fact]
    public void The_schedule_depends_on_the_seed_and_not_on_the_threads()
    {
        var instance = new FurnaceCase(seed: 1, jobs: 80, forbids: false).Instance;
        var options = new SolveOptions { Generations = 2, Islands = 3, Seed = 5, NoBounds = true };
        var alone = Solver.Solve(instance, options with { Threads = 1 });
        Assert.Equal(alone.Tasks, Solver.Solve(instance, options with { Threads = 3 }).Tasks);
        Assert.NotEqual(alone.Sequence, Solver.Solve(instance, options with { Seed = 6 }).Sequence);
    }

    [Fact]
    public void A_result_read_from_json_is_valid_and_a_start_that_is_never_lost()
    {
        var instance = new FurnaceCase(seed: 2, jobs: 25, forbids: false).Instance;
        var solved = Solver.Solve(instance, Short with { Generations = 3 });
        var read = Result.Parse(solved.ToJson());
        Assert.Equal(solved.ToJson(), read.ToJson());
        Assert.Equal("furnace", read.Kind);
        Assert.Empty(Solver.Check(Instance.Parse(instance.ToJson(), Furnace.Kind), read));
        Assert.True(Solver.Solve(instance, Short with { Generations = 0 }).Objective > solved.Objective);
        Assert.Equal(solved.Objective, Solver.Solve(instance, Short with { Generations = 0 }, read).Objective);
    }

    [Fact]
    public void A_cancelled_search_keeps_its_best()
    {
        using var stop = new CancellationTokenSource();
        var calls = 0;
        var instance = Scripted.Line(30, (order, schedule) =>
        {
            if (Interlocked.Increment(ref calls) == 500)
                stop.Cancel();
            schedule.Stoppage(1 + order[^1]);
            Scripted.RunAll(order, schedule);
        });
        var result = Solver.Solve(instance, new SolveOptions { Generations = 1_000_000 }, null, stop.Token);
        Assert.Equal((StopReasons.Request, 30), (result.StoppedBy, result.Sequence.Count));
        Assert.InRange(calls, 500, 600);
    }

    [Fact]
    public void The_search_finds_its_way_to_the_one_allowed_order()
    {
        var instance = Scripted.Line(14, (order, schedule) =>
        {
            for (var place = 0; place < order.Length; place++)
            {
                if (order[place] != (place == 0 ? 3 : (order[place - 1] + 5) % 14))
                    schedule.Forbid("out of step");
                schedule.Stoppage(order[place] * place % 7);
                schedule.RunNextJob();
            }
        });
        Assert.Equal(["J3", "J8", "J13"], Solver.Solve(instance, Short).Sequence.Take(3));
    }
}
