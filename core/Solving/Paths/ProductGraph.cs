using System.Numerics;

namespace Lineup.Core.Solving.Paths;

/// <summary>
/// A tour graph in which each class of twins is one product, to be visited once for each of its nodes. That loses
/// nothing, and spares a proof from trying identical jobs in every order. Costs are in whole units.
/// </summary>
internal sealed class ProductGraph
{
    private readonly int[][] _nodes;
    private readonly int[] _first;

    public ProductGraph(TourGraph graph)
    {
        (Graph, _nodes) = (graph, Twins.Of(graph));
        (_first, Visits) = ([.. _nodes.Select(nodes => nodes[0])], [.. _nodes.Select(nodes => nodes.Length)]);
        var (unit, longest) = (0L, 0L);
        for (var from = 0; from < Count; from++)
        {
            var most = 0L;
            for (var to = 0; to < Count; to++)
            {
                var ticks = Ticks(from, to);
                if (ticks is 0 or TourGraph.Penalty)
                    continue;
                if (unit == 0 || (uint)ticks % (uint)unit != 0)
                    unit = (long)BigInteger.GreatestCommonDivisor(unit, ticks);
                most = Math.Max(most, ticks);
            }
            longest += most * Visits[from];
        }
        Unit = Math.Max(1, unit);
        Beyond = (longest / Unit) + 1;
    }

    public TourGraph Graph { get; }

    public int Count => _first.Length;

    public int[] Visits { get; }

    /// <summary>The ticks that divide every cost, so that a bound can be rounded up.</summary>
    public long Unit { get; }

    /// <summary>More units than any tour without a forbidden pair has.</summary>
    public long Beyond { get; }

    /// <summary>The ticks of an arc, or the penalty if no tour may use it.</summary>
    public long Ticks(int from, int to) =>
        from != to ? Graph.Cost(_first[from], _first[to]) : Visits[from] > 1
            ? Graph.Cost(_first[from], _nodes[from][1])
            : TourGraph.Penalty;

    /// <summary>The most times that a tour can use an arc.</summary>
    public int Capacity(int from, int to) => from == to ? Visits[from] - 1 : Math.Min(Visits[from], Visits[to]);

    /// <summary>The units of a tour of nodes, or <see cref="Beyond"/> if it has a forbidden pair.</summary>
    public long Length(int[] tour) =>
        Graph.Length(tour) is var ticks and < TourGraph.Penalty ? (ticks - Graph.Offset) / Unit : Beyond;

    public long[] PricesOf(long[] nodePrices) => [.. _first.Select(node => nodePrices[node])];

    public IEnumerable<Arc> ArcsOf(int[] tour)
    {
        var productOf = new int[tour.Length];
        for (var product = 0; product < Count; product++)
            Array.ForEach(_nodes[product], node => productOf[node] = product);
        return tour.Select((node, place) => new Arc(productOf[node], productOf[tour[(place + 1) % tour.Length]]));
    }

    /// <summary>A tour of nodes that uses exactly these arcs, by Hierholzer's method; null if they do not make one.</summary>
    public int[]? TourThrough(IEnumerable<Arc> arcs)
    {
        var all = arcs.ToArray();
        var (leaving, entering) = (all.ToLookup(arc => arc.From, arc => arc.To), all.ToLookup(arc => arc.To));
        if (Enumerable.Range(0, Count)
            .Any(product => leaving[product].Count() != Visits[product] || entering[product].Count() != Visits[product]))
        {
            return null;
        }
        var unused = Enumerable.Range(0, Count).Select(product => new Stack<int>(leaving[product])).ToArray();
        var (trail, backwards, taken) = (new Stack<int>([TourGraph.Depot]), new List<int>(), new int[Count]);
        while (trail.TryPeek(out var product))
        {
            if (unused[product].TryPop(out var next))
                trail.Push(next);
            else
                backwards.Add(trail.Pop());
        }
        return backwards.Count == Graph.Size + 1
            ? [.. backwards.Skip(1).Reverse().Select(product => _nodes[product][taken[product]++])]
            : null;
    }
}

/// <summary>A step from one product to the next.</summary>
internal readonly record struct Arc(int From, int To);
