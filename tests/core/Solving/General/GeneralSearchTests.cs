using Lineup.Core.Solving.General;
using Lineup.Core.Solving.Search;
using Lineup.Core.Tests.RandomLines;

namespace Lineup.Core.Tests.Solving.General;

public class GeneralSearchTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void A_move_is_priced_as_the_whole_timetable_prices_it(int lines)
    {
        var (accepted, rejected) = (0, 0);
        foreach (var seed in Enumerable.Range(0, 120))
        {
            if (new RandomPlant(seed, 14, lines).Read()?.Problem.Space is not { } space)
                continue;
            var (rng, evaluator, other, timetable) =
                (Rng.For(seed), new MoveEvaluator(space), new MoveEvaluator(space), new JointTimetable(space));
            var (proposer, weights) = (new MoveProposer(space, evaluator), new SearchWeights(3, 0.25, 5000, 0));
            evaluator.Load(ListScheduling.Build(space, ListScheduling.ByUrgency(space)), weights);
            for (var draw = 0; draw < 300; draw++)
            {
                if (!proposer.Propose(rng.Pick(space.Free), 30_000, rng))
                    continue;
                var (before, allowance) = (evaluator.Cost, rng.NextDouble() * 30_000);
                var orders = After(evaluator.Plan, proposer.One, proposer.Other);
                var totals = timetable.Price(orders);
                // A move that looks neutral is made only now and then.
                if (Enumerable.Range(0, 6).Any(_ => evaluator.Accepts(proposer.One, proposer.Other, allowance)))
                {
                    evaluator.Commit(proposer.One, proposer.Other);
                    Assert.Equal(orders, evaluator.Plan.Copy());
                    Assert.False(timetable.Deadlocked);
                    Assert.Equal(totals, evaluator.Totals);
                    Assert.True(evaluator.Cost - before <= allowance + 1e-3,
                        $"Seed {seed}: a move cost more than it was allowed.");
                    accepted++;
                }
                else if (!timetable.Deadlocked && !space.IsCoupled && !space.Features.HasFlag(Core.Model.Features.Calendar))
                {
                    other.Load(orders, weights);
                    Assert.True(other.Cost - before >= allowance - 1e-3, $"Seed {seed}: a good move was turned down.");
                    rejected++;
                }
            }
        }
        Assert.True(accepted > 1000 && rejected > 1000, $"{accepted} accepted, {rejected} rejected");
    }

    [Theory]
    [InlineData(0, 6)]
    [InlineData(2, 5)]
    [InlineData(3, 4)]
    public void The_search_alone_finds_the_optimum_under_every_mix_of_rules(int lines, int jobs)
    {
        var options = new SolveOptions { Generations = 12, Islands = 1, Threads = 1, NoBounds = true };
        var solved = 0;
        foreach (var (seed, plant) in Enumerable.Range(0, 60).Select(seed => (seed, new RandomPlant(seed, jobs, lines))))
        {
            // The search serves the lines as they come, so only an exact method finds every best turn of the crews.
            if (plant.Crews is not null || plant.Read() is not { } instance)
                continue;
            if (new Enumeration(plant).Best() is var (objective, setupTime))
            {
                var result = Solver.Solve(instance, options);
                Assert.Equal((seed, objective, setupTime), (seed, result.Objective, (int)result.SetupTime));
                solved++;
            }
            else
            {
                Assert.NotEmpty(Assert.Throws<NoFeasibleSequenceException>(() => Solver.Solve(instance, options)).Conflicts);
            }
        }
        Assert.InRange(solved, 28, 60);
    }

    private static int[][] After(Sequences plan, params Move[] moves)
    {
        var orders = plan.Copy();
        foreach (var move in moves.OfType<Move>())
        {
            int[] order = new int[plan.LineOf.Length];
            orders[move.Line].CopyTo(order, 0);
            orders[move.Line] = order[..plan.Write(move, order)];
        }
        return orders;
    }
}
