using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Paths;

/// <summary>Quickly finds an order with little transition time.</summary>
internal static class PathSearch
{
    private const long AssignmentSteps = 20_000_000;
    private const int KicksPerNode = 20;
    private const int MostKicks = 10_000;
    private const int UnbundledNodes = 150;

    /// <summary>A near-optimal open path from the start: pinned jobs first, with as few forbidden pairs as it finds.</summary>
    /// <param name="table">The transitions.</param>
    /// <param name="pinned">The jobs to start with.</param>
    /// <param name="rng">Different streams give different paths.</param>
    /// <param name="budget">When it is over from the outset, the answer is the nearest-neighbour path.</param>
    /// <param name="effort">A multiple of the work, which is bounded whatever the budget.</param>
    public static int[] Shortest(TransitionTable table, int[] pinned, Rng rng, Budget budget, int effort = 1) =>
        Shortest(TourGraph.Of(table, pinned), rng, budget, effort);

    public static int[] Shortest(TourGraph graph, Rng rng, Budget budget, int effort = 1)
    {
        var bundled = graph.Size > UnbundledNodes && !budget.IsOver ? Twins.Bundle(graph, Twins.Of(graph), UnbundledNodes) : graph;
        var order = Search(bundled, rng, budget, effort);
        // Twins may be needed apart, to stand between jobs that must not meet.
        var blocked = bundled.Size < graph.Size && graph.Length(graph.TourOf(order)) >= TourGraph.Penalty;
        return blocked ? new[] { order, Search(graph, rng, budget, effort) }.MinBy(each => graph.Length(graph.TourOf(each)))! : order;
    }

    private static int[] Search(TourGraph graph, Rng rng, Budget budget, int effort)
    {
        if (graph.Size < 3 || budget.IsOver)
            return graph.OrderOf(TourStarts.Nearest(graph));
        var neighbours = new Neighbours(graph, AssignmentSteps);
        var kicks = (long)effort * Math.Min(graph.Size * KicksPerNode, MostKicks);
        return graph.OrderOf(new SegmentSearch(neighbours).Improve(TourStarts.Patched(neighbours), kicks, rng, budget));
    }
}
