using Lineup.Core.Kinds.CoilCoating;
using Lineup.Core.Kinds.CoilCoating.Allocators;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.CoilCoating.Allocators;

public class PublishedAllocatorTests
{
    [Fact]
    public void Fifo_starts_on_the_tank_that_holds_the_colour_and_switches_with_each_change()
    {
        var line = Instance.Parse("""
            {"format": 1, "kind": "coil-coating",
             "line": {"coaters": [{"name": "top", "tanks": 2, "initial": [null, {"color": "red", "width": 1}]}], "colorChange": 1, "rollerChange": 1},
             "jobs": [{"id": "a", "duration": 1, "width": 1, "colors": {"top": "red"}}, {"id": "b", "duration": 1, "width": 1},
                      {"id": "c", "duration": 1, "width": 2, "colors": {"top": "red"}}, {"id": "d", "duration": 1, "width": 1, "colors": {"top": "tan"}},
                      {"id": "e", "duration": 1, "width": 1, "colors": {"top": "blue"}}]}
            """).LineOf();

        Assert.Equal([1, 0, 1, 0, 1], FifoTanks.Choose(line, [0, 1, 2, 3, 4]));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.25)]
    [InlineData(0.5)]
    [InlineData(1)]
    public void The_independent_set_is_the_best_of_all_tank_choices_under_its_own_estimate(double alpha)
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var line = SmallLines.Random(seed, coils: 9, mostCoaters: 1).LineOf();
            var order = SmallLines.Shuffled(line, Rng.For(seed));

            var chosen = new IndependentSetTanks(line).Choose(order, alpha);

            Assert.Equal(SmallLines.AllTanks(line, order).Min(tanks => Estimate(line, order, tanks, alpha)),
                Estimate(line, order, chosen, alpha));
        }
    }

    [Fact]
    public void A_free_crew_takes_the_setup_whose_coil_comes_first()
    {
        var line = Instance.Parse("""
            {"format": 1, "kind": "coil-coating",
             "line": {"coaters": [{"name": "p", "tanks": 1, "initial": [{"color": "x", "width": 9}]}, {"name": "q", "tanks": 1, "initial": [{"color": "x", "width": 9}]}],
                      "colorChange": 8, "rollerChange": 0},
             "jobs": [{"id": "a", "duration": 10, "width": 1}, {"id": "b", "duration": 3, "width": 1, "colors": {"q": "y"}},
                      {"id": "c", "duration": 1, "width": 1, "colors": {"p": "y"}}]}
            """).LineOf();

        var work = new EarliestDeadlineCrews(line).Staff([0, 1, 2], [0, 0, 0]).Work;

        Assert.Equal([new Stretch(1, 1, 0, 0, 8000), new Stretch(2, 0, 0, 8000, 13_000)], work);
    }

    [Fact]
    public void Every_rule_gives_a_schedule_that_passes_the_check()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var instance = SmallLines.Random(seed, coils: 15, mostCoaters: 6, dated: seed % 2 == 0);
            var order = SmallLines.Shuffled(instance.LineOf(), Rng.For(seed));
            foreach (var rule in new double?[] { null, 0.2, 0.8 })
            {
                Assert.Empty(Solver.Check(instance,
                    new ResultBuilder(instance).Lay(new PublishedAllocator(instance.LineOf(), [rule]).Allocate(order))));
            }
        }
    }

    private static long Estimate(CoilLine line, int[] order, int[] tanks, double alpha)
    {
        var held = new[] { (Content: line.Initial(0, 0), IdleFrom: 0L), (Content: line.Initial(0, 1), IdleFrom: 0L) };
        var (now, left) = (0L, 0L);
        foreach (var (coil, tank) in order.Zip(tanks))
        {
            if (line.Content(coil, 0) is not CoilLine.Nothing and var needed)
            {
                left += Math.Max(0, line.Setup(0, held[tank].Content, needed) - (long)(alpha * (now - held[tank].IdleFrom)));
                held[tank] = (needed, now + line.Durations[coil]);
            }
            now += line.Durations[coil];
        }
        return left;
    }
}
