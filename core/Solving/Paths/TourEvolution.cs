using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Paths;

/// <summary>
/// A genetic algorithm for the shortest tour. In a generation each tour is crossed with another by
/// <see cref="EdgeAssembly"/>, and gives way to the child that gains most for the diversity that it costs.
/// </summary>
/// <param name="space">The graphs.</param>
/// <param name="price">The plan for an order of all jobs. Its cost must not fall as the tour grows longer.</param>
[Supports(Exact = Features.Transitions | Features.SetupTime,
    Valid = Features.Dates | Features.Calendar | Features.HardRules | Features.TransitionCosts)]
internal sealed class TourEvolution(TourSpace space, Func<int[], Plan> price) : IEvolution
{
    private const int Size = 60;
    private const int NarrowGenerations = 8;
    private const int Patience = 20;

    public long Evaluations { get; private set; }

    // Only news gets in: the same few leaders arriving every round would take over each fresh population.
    public void Admit(Island island, Plan plan)
    {
        if (!plan.Beats(island.Best))
            return;
        island.Population.Insert(0, plan);
        (island.Best, island.Stagnant) = (plan, 0);
        if (island.Population.Count > Size)
            island.Population.RemoveAt(Size);
    }

    public void Step(Island island, Rng rng, Budget budget)
    {
        if (island.Stagnant++ >= Patience)
            (island.Population, island.Stagnant, island.Founded) = ([], 0, ((island.Founded / Size) + 1) * Size);
        var neighbours = space.For(island.Founded / Size);
        var (population, search) = (island.Population, new SegmentSearch(neighbours));
        var leader = population.FirstOrDefault();
        if (population.Count == Size)
            Cross(population, neighbours, island.Stagnant > NarrowGenerations, rng, budget);
        while (population.Count < Size && !budget.IsOver)
        {
            var tour = population.Count == 0 ? TourStarts.Patched(neighbours) : TourStarts.Greedy(neighbours, rng);
            population.Add(price(neighbours.Graph.OrderOf(search.Improve(tour, tour.Length / 2, rng, budget))));
        }
        if (population.Count == 0)
            return;

        island.Population = population = [.. population.Order(Plan.BestFirst)];
        var polished = price(neighbours.Graph.OrderOf(
            search.Improve(neighbours.Graph.TourOf(population[0].Order), neighbours.Graph.Size, rng, budget)));
        population[0] = polished.Beats(population[0]) ? polished : population[0];
        island.Stagnant = population[0].Beats(leader) ? 0 : island.Stagnant;
        island.Best = population[0].Beats(island.Best) ? population[0] : island.Best;
        Evaluations += search.Evaluations;
    }

    private void Cross(List<Plan> population, Neighbours neighbours, bool wide, Rng rng, Budget budget)
    {
        var graph = neighbours.Graph;
        int[][] tours = [.. population.Select(plan => Successors(graph.TourOf(plan.Order)))];
        var (arcs, assembly) = (new ArcFrequencies(tours), new EdgeAssembly(neighbours));
        int[] turns = [.. Enumerable.Range(0, Size)];
        rng.Shuffle(turns.AsSpan());
        for (var turn = 0; turn < Size && !budget.IsOver; turn++)
        {
            var (index, mother, father) = (turns[turn], tours[turns[turn]], tours[turns[(turn + 1) % Size]]);
            var child =
                assembly.BestChild(mother, father, wide, (tour, gain) => gain / Math.Max(arcs.Loss(mother, tour), 1e-6), rng);
            if (child is null || price(graph.OrderOf(SubtourPatcher.TourOf(child))) is var plan && population[index].Beats(plan))
                continue;
            (population[index], tours[index]) = (plan, child);
            arcs.Set(index, child);
        }
        Evaluations += assembly.Evaluations;
    }

    private static int[] Successors(int[] tour)
    {
        var next = new int[tour.Length];
        for (var place = 1; place < tour.Length; place++)
            next[tour[place - 1]] = tour[place];
        return next;
    }
}
