using Lineup.Core.Solving.Graphs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Solving.Graphs;

public sealed class CompositeIndependentSetTests
{
    [Fact]
    public void The_sweep_finds_the_weight_that_enumeration_finds()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var rectangles = Random(Rng.For(seed), seed % 15);

            var chosen = CompositeIndependentSet.Heaviest(rectangles, Budget.Unlimited)!;

            Assert.All(chosen,
                one => Assert.DoesNotContain(chosen, other => other != one && rectangles[one].ConflictsWith(rectangles[other])));
            Assert.Equal(Enumerated(rectangles), chosen.Sum(index => rectangles[index].Weight));
        }
    }

    [Fact]
    public void Rectangles_that_only_touch_are_independent()
    {
        Rectangle[] rectangles = [new(0, new(0, 2), new(0, 1), 1), new(0, new(2, 4), new(2, 3), 1), new(1, new(0, 4), new(1, 2), 1)];

        Assert.Equal([0, 1, 2], CompositeIndependentSet.Heaviest(rectangles, Budget.Unlimited)!);
    }

    [Fact]
    public void A_sweep_that_is_cut_short_gives_no_set()
    {
        var rectangles = Random(Rng.For(1), 30);

        Assert.Null(CompositeIndependentSet.Heaviest(rectangles, new Budget(work: 0)));
        Assert.Null(CompositeIndependentSet.Heaviest(rectangles, Budget.Unlimited, mostStates: 2));
    }

    // The second extent lies within the first, in one of two lanes, so the graph is composite.
    private static Rectangle[] Random(Rng rng, int count) =>
    [
        .. Enumerable.Range(0, count).Select(_ =>
        {
            var start = rng.Next(10);
            var end = start + rng.Between(1, 5);
            var (from, lane) = (rng.Between(start, end), 100 * rng.Next(2));
            return new Rectangle(rng.Next(3), new(start, end), new(lane + from, lane + rng.Between(from, end)), rng.Between(-2, 9));
        }),
    ];

    private static long Enumerated(Rectangle[] rectangles) => rectangles is [var first, .. var rest]
        ? Math.Max(Enumerated(rest), first.Weight + Enumerated([.. rest.Where(other => !other.ConflictsWith(first))]))
        : 0;
}
