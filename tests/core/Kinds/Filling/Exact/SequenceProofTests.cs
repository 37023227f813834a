using Lineup.Core.Kinds.Filling;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.Filling;

public class SequenceProofTests
{
    /// <summary>The proven optimum, from a poor plan, with each slice's value.</summary>
    internal static (Plan Best, List<double> Values) Prove(Instance instance, double work = double.PositiveInfinity)
    {
        var best = PublishedAllocator.GreedyLast.Allocate(instance.Line(), instance.AnyOrder(Rng.For(1)));
        List<double> values = [];
        for (var step = new BoundStep(null, false); !step.Finished;)
        {
            step = new SequenceProof(instance.Line(), sharesPlans: true).Advance(step.State, best, new Budget(work: work));
            best = step.Found ?? best;
            values.Add(step.Value!.Value);
        }
        return (best, values);
    }

    [Fact]
    public void No_schedule_of_any_order_beats_the_proven_one()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var instance = Dairy.Random(seed, 1 + (seed % 4));
            var (best, values) = Prove(instance);

            Assert.Equal(values[^1], instance.Checked(best).Objective);
            Assert.True(best.Cost == Enumeration.Best(instance, instance.Problem.Orders.Pinned, best.Cost),
                $"Seed {seed} has a better schedule.");
        }
    }

    [Fact]
    public void It_agrees_with_allocating_every_order()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var instance = seed % 3 == 0 ? Dairy.Staggered(seed, 6) : Dairy.Random(seed, 5 + (seed % 2));
            var least = Orders(instance.Problem.Orders.Pinned, instance.JobIds.Count)
                .Min(order => ExactAllocator.Allocate(instance.Line(), order, Budget.Unlimited).Cost);

            Assert.True(Math.Abs(least - Prove(instance).Values[^1]) < 1e-9, $"Seed {seed}");
        }
    }

    [Fact]
    public void Short_slices_reach_the_same_optimum_and_never_overshoot_it()
    {
        var slices = 0;
        for (var seed = 0; seed < 8; seed++)
        {
            var instance = Dairy.Random(seed, 9);
            var (best, values) = Prove(instance, work: 0.0005);

            Assert.Equal(Prove(instance).Best.Cost, instance.Checked(best).Objective, 9);
            Assert.Equal(best.Cost, values.Max());
            slices += values.Count;
        }
        Assert.True(slices > 30);
    }

    [Fact]
    public void With_many_lots_the_waits_of_pinned_ones_still_count()
    {
        var instance = Dairy.With(
            "pinned: ['A', 'B']",
            $"{Dairy.NoChangeovers}, repeatGaps: [{{article: 'a', minutes: 30}}]",
            ["A y/a 5", "B y/a 5", .. Enumerable.Range(0, 80).Select(lot => $"L{lot} y/x 1")]);

        Assert.Equal(120, Prove(instance).Values[^1]);
    }

    internal static IEnumerable<int[]> Orders(int[] prefix, int count) =>
        prefix.Length == count
            ? [prefix]
            : Enumerable.Range(0, count).Except(prefix).SelectMany(next => Orders([.. prefix, next], count));
}
