using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>The published genetic algorithm over orders, which an allocator prices.</summary>
internal sealed class PricedOrders(FillingLine line, Func<int[], Plan> allocate, bool seeded) : IClassicKind
{
    private const int Seeds = 3;

    /// <summary>Thesis §10.3.1: 250 orders, all random at first, and a new run after 150 generations without gain.</summary>
    private static readonly ClassicSettings Published = new(Size: 250, Offspring: 125, Patience: 150);

    public IEvolution Evolution() => new ClassicEvolution(this, line.Count, line.Orders.Pinned, Published);

    public Plan Allocate(int[] order) => allocate(order);

    /// <summary>When <c>auto</c> is held to one allocator, annealed orders start the population.</summary>
    public IEnumerable<int[]> Constructed(Rng rng, Budget budget)
    {
        for (var seed = 0; seeded && seed < Seeds; seed++)
            yield return new AnnealingEvolution(line).Quench(Construction.Best(line, budget), rng, budget).Order;
    }
}
