using Lineup.Core.Solving.Search;
using MemoryPack;

namespace Lineup.Core.Solving.Paths;

/// <summary>
/// Held and Karp's ascent on the multipliers of an <see cref="Arborescence"/>. It climbs towards the value of the linear
/// relaxation in little memory, so it serves where there are too many products for the LP solver.
/// </summary>
[MemoryPackable]
internal sealed partial class Ascent
{
    private const long AssignmentSteps = 30_000_000;
    private const int Patience = 12;
    private const double Memory = 0.8;

    public double[] Multipliers { get; set; } = [];

    /// <summary>A running mean of the subgradients, which damps their zigzag.</summary>
    public double[] Direction { get; set; } = [];

    /// <summary>The best bound so far, in ticks.</summary>
    public long Best { get; set; }

    /// <summary>The step, in ticks for each visit too few.</summary>
    public double Step { get; set; }

    public int Failures { get; set; }

    [MemoryPackIgnore]
    public bool HasSettled => Step < 0.5;

    /// <summary>Starts from no multipliers or from the duals of the cheapest assignment, whichever bounds higher.</summary>
    public static Ascent Start(ProductGraph products, long upper, Budget budget)
    {
        var (tree, count) = (new Arborescence(products), products.Count);
        List<long[]> starts = [new long[count]];
        if (!budget.IsOver)
            starts.Add(products.PricesOf(new Assignment(products.Graph, AssignmentSteps).Prices));
        // Every job may end an open path for free. A high toll on the depot lets only one do so.
        starts.ForEach(start => start[TourGraph.Depot] = -TourGraph.Penalty / 2);
        var (multipliers, best) = starts.Select(start => (start, Bound: tree.Bound(start))).MaxBy(each => each.Bound);
        var step = Math.Max(1, ((upper * products.Unit) - best) * 0.1 / count);
        return new Ascent
        {
            Multipliers = [.. multipliers.Select(multiplier => (double)multiplier)],
            Direction = new double[count],
            Best = best,
            Step = step
        };
    }

    /// <summary>Goes on until it has settled, or has shown that no tour is shorter than <paramref name="upper"/> units.</summary>
    public void Climb(ProductGraph products, long upper, Budget budget)
    {
        var tree = new Arborescence(products);
        while (!HasSettled && Best <= (upper - 1) * products.Unit && !budget.IsOver)
        {
            var bound = tree.Bound([.. Multipliers.Select(multiplier => (long)multiplier)]);
            budget.Spend(8e-9 * products.Count * products.Count);
            if (bound > Best)
                (Best, Failures, Step) = (bound, 0, Step * 1.02);
            else if (++Failures >= Patience)
                (Failures, Step) = (0, Step * 0.7);
            for (var product = 0; product < Multipliers.Length; product++)
            {
                Direction[product] =
                    (Memory * Direction[product]) - ((1 - Memory) * tree.Surplus[product] / products.Visits[product]);
                Multipliers[product] = Math.Clamp(Multipliers[product] + (Step * Math.Clamp(Direction[product], -3, 3)),
                    -4.0 * TourGraph.Penalty, 4.0 * TourGraph.Penalty);
            }
        }
    }
}
