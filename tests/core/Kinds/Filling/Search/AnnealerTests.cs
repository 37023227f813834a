using Lineup.Core.Kinds.Filling;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.Filling;

public class AnnealerTests
{
    private static readonly Plan Unbeaten = new([], [], -1);

    [Fact]
    public void Under_a_plants_rules_the_running_totals_are_those_of_the_plan()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var (instance, rng) = (PlantRules.Random(seed, 1 + (seed % 20)), Rng.For(seed));
            var annealer = new Annealer(instance.Line());
            annealer.Evaluator.Penalties = new(PerTick: 1, PerLot: 1);
            annealer.Evaluator.Load(instance.AnyOrder(rng));
            for (var stretch = 0; stretch < 3; stretch++)
            {
                annealer.Run(150, temperature: 2, Unbeaten, rng, Budget.Unlimited);
                var (plan, rank) = (annealer.Evaluator.ToDecisions().ToPlan(), annealer.Evaluator.Rank);

                Assert.True(plan.Violation == rank.Violation && Math.Abs(plan.Cost - rank.Cost) < 1e-6, $"Seed {seed}");
                instance.LaidOut(plan);
                Assert.False(plan.Beats(instance.LaidOut(annealer.Evaluator.ToPlan())), $"Seed {seed}");
            }
        }
    }

    [Fact]
    public void After_any_moves_the_running_cost_is_that_of_a_valid_schedule()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var (instance, rng) = (Dairy.Random(seed, seed % 50 == 0 ? 260 : 1 + (seed % 25)), Rng.For(seed));
            var annealer = new Annealer(instance.Line());
            annealer.Evaluator.Load(instance.AnyOrder(rng));
            for (var stretch = 0; stretch < 3; stretch++)
            {
                annealer.Run(150, temperature: 2, Unbeaten, rng, Budget.Unlimited);
                Assert.Equal(annealer.Evaluator.Cost, instance.Checked(annealer.Evaluator.ToDecisions().ToPlan()).Objective, 6);
            }
        }
    }

    [Fact]
    public void An_evaluator_takes_up_a_plan_where_it_was_left()
    {
        for (var seed = 0; seed < 50; seed++)
        {
            var (instance, rng) =
                (Synthetic.Generate("filling", 25, seed, ("cleaning-interval", "1200"), ("run-limit", "true")), Rng.For(seed));
            var (annealer, resumed) = (new Annealer(instance.Line()), new IncrementalEvaluator(instance.Line()));
            annealer.Evaluator.Load(instance.AnyOrder(rng));
            annealer.Run(2000, temperature: 20, Unbeaten, rng, Budget.Unlimited);
            resumed.Load(annealer.Evaluator.Order, annealer.Evaluator.ToDecisions());

            Assert.Equal(annealer.Evaluator.Cost, resumed.Cost);
        }
    }

    [Fact]
    public void The_search_alone_finds_nearly_every_small_optimum()
    {
        var missed = Enumerable.Range(0, 15).Select(seed => Dairy.Random(seed, 7)).Count(instance =>
            Solver.Solve(instance, new() { Generations = 4, Islands = 1, Threads = 1, NoBounds = true })
                .Objective > SequenceProofTests.Prove(instance).Best.Cost);

        Assert.InRange(missed, 0, 1);
    }
}
