using Lineup.Core.Model;

namespace Lineup.Core.Solving.Search;

/// <summary>A kind's part of <see cref="ClassicEvolution"/>.</summary>
internal interface IClassicKind
{
    /// <summary>The allocation subroutine. The plan may keep the array.</summary>
    Plan Allocate(int[] order);

    /// <summary>The constructed part of an initial population; random orders fill the rest.</summary>
    IEnumerable<int[]> Constructed(Rng rng, Budget budget) => [];
}

/// <summary>The parameters of the algorithm.</summary>
/// <param name="Size">Sequences kept.</param>
/// <param name="Offspring">Mutations in a generation, and as many crossovers.</param>
/// <param name="RestartSpread">Renew nine tenths of the population when all costs are within this share of the best.</param>
/// <param name="Patience">Start a whole new run after this many generations without gain.</param>
internal sealed record ClassicSettings(int Size, int Offspring, double? RestartSpread = null, int? Patience = null)
{
    /// <summary>Those of thesis §9.3.1, for lines with transitions.</summary>
    public static ClassicSettings Published { get; } = new(Size: 200, Offspring: 100, RestartSpread: 0.05);
}

/// <summary>Höhn's Algorithm 6.1: a genetic algorithm over orders, which a black-box allocator prices.</summary>
[Supports(Exact = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class ClassicEvolution(IClassicKind kind, int jobs, int[] pinned, ClassicSettings settings) : IEvolution
{
    private readonly int[] _free = [.. Enumerable.Range(0, jobs).Except(pinned)];
    private readonly SubsequenceCrossover _crossover = new(jobs, pinned.Length);

    public long Evaluations { get; private set; }

    public void Admit(Island island, Plan plan)
    {
        island.Population.Add(plan);
        Select(island);
    }

    public void Step(Island island, Rng rng, Budget budget)
    {
        var population = island.Population;
        if (island.Stagnant++ >= settings.Patience)
        {
            population.Clear();
        }
        else if (population.Count == settings.Size && population[^1].Violation == 0
            && population[^1].Cost <= population[0].Cost * (1 + settings.RestartSpread))
        {
            population.RemoveRange(settings.Size / 10, settings.Size - (settings.Size / 10));
        }

        var leader = population.FirstOrDefault();
        Fill(population, rng, budget);

        var parents = population.Count;
        for (var child = 0; child < settings.Offspring && parents > 0 && _free.Length > 1 && !budget.IsOver; child++)
        {
            population.Add(Price(Invert(population[rng.Next(parents)].Order, rng)));
            population.Add(
                Price(_crossover.Cross(population[rng.Next(parents)].Order, population[rng.Next(parents)].Order, rng)));
        }
        Select(island);
        if (population.Count > 0 && population[0].Beats(leader))
            island.Stagnant = 0;
    }

    private void Fill(List<Plan> population, Rng rng, Budget budget)
    {
        if (population.Count >= settings.Size)
            return;
        using var constructed = kind.Constructed(rng, budget).GetEnumerator();
        while (population.Count < settings.Size && !budget.IsOver)
            population.Add(Price(constructed.MoveNext() ? constructed.Current : Shuffled(rng)));
    }

    private void Select(Island island)
    {
        // A stable sort, so that ties fall the same way on every runtime.
        var kept = island.Population.Order(Plan.BestFirst).Take(settings.Size).ToArray();
        island.Population.Clear();
        island.Population.AddRange(kept);
        if (kept.Length > 0 && kept[0].Beats(island.Best))
            island.Best = kept[0];
    }

    private Plan Price(int[] order)
    {
        Evaluations++;
        return kind.Allocate(order);
    }

    private int[] Shuffled(Rng rng)
    {
        int[] order = [.. pinned, .. _free];
        rng.Shuffle(order.AsSpan(pinned.Length));
        return order;
    }

    private int[] Invert(int[] parent, Rng rng)
    {
        var (one, other) = (rng.Between(pinned.Length, jobs - 1), rng.Between(pinned.Length, jobs - 1));
        int[] child = [.. parent];
        Array.Reverse(child, Math.Min(one, other), Math.Abs(one - other) + 1);
        return child;
    }
}
