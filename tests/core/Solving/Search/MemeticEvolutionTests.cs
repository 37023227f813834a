using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Solving.Search;

public class MemeticEvolutionTests
{
    [Fact]
    public void A_plan_competes_with_its_near_relatives_only()
    {
        var (evolution, island) =
            (new MemeticEvolution(new Barren(), new(Size: 3, Children: 1, Spacing: 2, Patience: 9)), new Island());

        evolution.Admit(island, new Plan([0, 1, 2, 3, 4, 5], [], 10));
        evolution.Admit(island, new Plan([5, 4, 3, 2, 1, 0], [], 50));
        evolution.Admit(island, new Plan([0, 1, 2, 3, 5, 4], [], 11));
        evolution.Admit(island, new Plan([5, 4, 3, 2, 0, 1], [], 40));

        Assert.Equal([10, 40], island.Population.Select(plan => plan.Cost));
    }

    [Fact]
    public void A_stagnant_population_starts_anew_and_the_island_keeps_its_best()
    {
        var (evolution, island) =
            (new MemeticEvolution(new Barren(), new(Size: 2, Children: 2, Spacing: 0, Patience: 3)), new Island());
        evolution.Admit(island, new Plan([2, 1, 0], [], 1));

        for (var generation = 0; generation < 4; generation++)
            evolution.Step(island, Rng.For(generation), Budget.Unlimited);

        Assert.Equal((1, Barren.Cost), (island.Best.Cost, island.Population[0].Cost));
    }

    [Fact]
    public void Jobs_of_one_class_count_as_the_same_job()
    {
        var (one, other) = (new Plan([0, 1, 2, 3], [], 0), new Plan([1, 0, 2, 3], [], 0));

        Assert.Equal((3, 0), (one.DistanceTo(other), one.DistanceTo(other, [0, 0, 1, 2])));
    }

    [Fact]
    public void A_plan_without_forbidden_pairs_beats_any_cheaper_one_with() =>
        Assert.True(new Plan([], [], 1e9).Beats(new Plan([], [], 1, Violation: 1)));

    private sealed class Barren : IBreeder
    {
        public const double Cost = 100;

        public long Evaluations => 0;

        public Plan Found(int number, Rng rng, Budget budget) => new([0, 1, 2], [], Cost);

        public Plan Breed(Plan mother, Plan father, Rng rng, Budget budget) => Found(0, rng, budget);
    }
}
