using Lineup.Core.Kinds.Filling;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.Filling;

/// <summary>Allocators, search, bounds and the exact method under any mix of a plant's rules.</summary>
public class PlantRulesTests
{
    private const double NoSchedule = 1e9;

    [Fact]
    public void No_schedule_of_the_same_order_beats_the_exact_allocator()
    {
        var schedules = 0;
        for (var seed = 1000; seed < 1150; seed++)
        {
            var instance = PlantRules.Random(seed, 1 + (seed % 4));
            var order = instance.Problem.LineClock.Precedences.Sort(instance.AnyOrder(Rng.For(seed)));
            var plan = instance.LaidOut(ExactAllocator.Allocate(instance.Line(), order, Budget.Unlimited));
            var spoilt = plan with { Violation = plan.Violation + 1, AllocationProven = null };
            var unaided = ExactAllocator.Improve(instance.Line(), spoilt, Budget.Unlimited);

            Assert.True(plan.AllocationProven, $"Seed {seed}");
            Assert.True(Math.Abs(CostOf(instance.LaidOut(unaided)) - CostOf(plan)) < 1e-9, $"Seed {seed}");
            Assert.True(CostOf(plan) == Enumeration.Best(instance, order, CostOf(plan)), $"Seed {seed} has a better schedule.");
            schedules += plan.Violation == 0 ? 1 : 0;
        }
        Assert.InRange(schedules, 90, 148);
    }

    [Fact]
    public void The_greedy_allocator_prices_a_real_allocation_which_allocating_never_loses_to()
    {
        for (var seed = 1000; seed < 1400; seed++)
        {
            var instance = PlantRules.Random(seed, 1 + (seed % 14));
            var (orders, greedy) = (instance.Problem.Orders, instance.Problem.GreedyAllocator()!);
            var order = instance.Problem.LineClock.Precedences.Sort(instance.AnyOrder(Rng.For(seed)));
            var (state, ends, previous, now, setupTime, violation) =
                (new long[greedy.StateSize], new long[orders.Count], orders.Count, 0L, 0L, 0L);
            greedy.Start(state);
            foreach (var lot in order)
            {
                var step = greedy.Run(state, previous, lot, now,
                    orders.Jobs[lot].After.Select(link => ends[link.Job] + link.Gap).Append(0).Max());
                (previous, now, ends[lot], setupTime, violation) =
                    (lot, step.End, step.End, setupTime + step.SetupTime, violation + step.Violation);
            }
            var decisions = new GreedyAllocator(instance.Line()).Allocate(order);
            var (plan, totals) = (instance.LaidOut(decisions.ToPlan()), Timetable.Of(decisions).Totals);

            Assert.Equal((seed, now, setupTime, violation), (seed, totals.Makespan, totals.SetupTime, totals.Violation));
            Assert.False(plan.Beats(instance.LaidOut(ExactAllocator.Allocate(instance.Line(), order, new Budget(work: 0)))),
                $"Seed {seed}");
            Assert.False(plan.Beats(instance.LaidOut(ExactAllocator.Allocate(instance.Line(), order, new Budget(work: 0.002)))),
                $"Seed {seed}");
        }
    }

    [Fact]
    public void No_schedule_beats_the_proven_one_and_no_bound_exceeds_it()
    {
        for (var seed = 1000; seed < 1120; seed++)
        {
            var instance = PlantRules.Random(seed, 1 + (seed % 4));
            var best = Prove(instance, seed);

            Assert.True(CostOf(best) == Enumeration.Best(instance, instance.Problem.Orders.Pinned, CostOf(best)),
                $"Seed {seed} has a better schedule.");
            AssertBoundsHold(instance, best, seed);
        }
    }

    [Fact]
    public void The_exact_method_agrees_with_allocating_every_order_also_in_short_slices()
    {
        for (var seed = 1000; seed < 1020; seed++)
        {
            var instance = PlantRules.Random(seed, 5);
            var least = SequenceProofTests.Orders(instance.Problem.Orders.Pinned, 5)
                .Select(order => ExactAllocator.Allocate(instance.Line(), order, Budget.Unlimited)).Min(Plan.BestFirst)!;
            var best = Prove(instance, seed, work: seed % 2 == 0 ? 0.0002 : double.PositiveInfinity);

            Assert.True(Math.Abs(CostOf(least) - CostOf(best)) < 1e-9, $"Seed {seed}");
            if (best.Violation == 0)
            {
                Assert.Equal((seed, least.SetupTime),
                    (seed, instance.LaidOut(instance.Auto().TieBreak!(best, Budget.Unlimited)).SetupTime));
            }
        }
    }

    [Fact]
    public void Eight_lots_are_proven_and_the_search_alone_finds_most_optima()
    {
        var missed = 0;
        for (var seed = 1000; seed < 1016; seed++)
        {
            var instance = PlantRules.Random(seed, 8);
            var (strategy, island) = (instance.Auto(), new Island());
            var search = strategy.Evolution!();
            for (var step = 0; step < 4; step++)
                search.Step(island, Rng.For(seed, step), Budget.Unlimited);
            var best = Prove(instance, seed, from: instance.LaidOut(island.Best!));

            AssertBoundsHold(instance, best, seed);
            missed += CostOf(island.Best!) > CostOf(best) + 1e-9 ? 1 : 0;
        }
        Assert.InRange(missed, 0, 4);
    }

    [Fact]
    public void The_published_allocators_keep_every_rule_that_they_accept()
    {
        var accepted = 0;
        for (var seed = 1000; seed < 1400; seed++)
        {
            var instance = PlantRules.Random(seed, 2 + (seed % 9));
            if (instance.Problem.Orders.Uses(Features.Calendar | Features.LatestEnd | Features.FixedStart))
                continue;
            var order = instance.Problem.LineClock.Precedences.Sort(instance.AnyOrder(Rng.For(seed)));
            var exact = ExactAllocator.Allocate(instance.Line(), order, Budget.Unlimited);
            foreach (var plan in PublishedAllocator.All.Select(each => instance.LaidOut(each.Allocate(instance.Line(), order))))
                Assert.True(plan.Violation == exact.Violation && CostOf(plan) >= CostOf(exact) - 1e-9, $"Seed {seed}");
            accepted++;
        }
        Assert.True(accepted > 40);
    }

    private static double CostOf(Plan plan) => plan.Violation == 0 ? plan.Cost : NoSchedule;

    // Fails unless the exact method ends with a proof.
    private static Plan Prove(Instance instance, int seed, double work = double.PositiveInfinity, Plan? from = null)
    {
        var best = from ?? new GreedyAllocator(instance.Line()).Allocate(instance.AnyOrder(Rng.For(seed))).ToPlan();
        var (step, highest) = (new BoundStep(null, false), 0.0);
        while (!step.Finished)
        {
            step = new SequenceProof(instance.Line(), sharesPlans: true).Advance(step.State, best, new Budget(work: work));
            (best, highest) = (instance.LaidOut(step.Found ?? best), Math.Max(highest, step.Value ?? 0));
        }
        Assert.True(step.Infeasible ? best.Violation > 0 : best.Violation == 0 && Math.Abs(highest - best.Cost) < 1e-9,
            $"Seed {seed} is not proven.");
        return best;
    }

    // A plan's own cost would cap the exact method, and hide an estimate that is too high.
    private static void AssertBoundsHold(Instance instance, Plan best, int seed)
    {
        var bounds = instance.Auto().Bounds.Where(each => Support.Allows(each.GetType(), instance.Problem.Orders));
        foreach (var bound in best.Violation == 0 ? bounds : [])
        {
            var step = bound.Advance(null, best with { Cost = NoSchedule }, new Budget(work: 0.02));
            Assert.True(!step.Infeasible && !(step.Value > best.Cost + 1e-9), $"{bound.Name}, seed {seed}");
        }
    }
}
