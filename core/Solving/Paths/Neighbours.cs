using System.Runtime.CompilerServices;

namespace Lineup.Core.Solving.Paths;

/// <summary>For each node, the few successors that are worth trying, best first. Immutable.</summary>
internal sealed class Neighbours
{
    private const int MostWidth = 12;
    private readonly int[] _nodes;

    /// <param name="graph">The graph.</param>
    /// <param name="steps">Work for the assignment whose prices rank the arcs.</param>
    public Neighbours(TourGraph graph, long steps)
    {
        var assignment = new Assignment(graph, steps);
        (Graph, Prices, Assigned, Width) = (graph, assignment.Prices, assignment.Successors, Math.Min(MostWidth, graph.Size - 1));
        _nodes = new int[graph.Size * Width];
        for (var from = 0; from < graph.Size && Width > 0; from++)
            Rank(from, _nodes.AsSpan(from * Width, Width));
    }

    public TourGraph Graph { get; }

    /// <summary>Each node's successor in the cheapest assignment.</summary>
    public int[] Assigned { get; }

    public long[] Prices { get; }

    public int Width { get; }

    /// <summary>An arc's cost less the price of its head, by which the successors are ranked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Reduced(int from, int to) => unchecked(Graph.Cost(from, to) - Prices[to]);

    public ReadOnlySpan<int> Of(int node) => _nodes.AsSpan(unchecked(node * Width), Width);

    // Ties are scrambled, so that they do not all fall to the same few nodes.
    private void Rank(int from, Span<int> best)
    {
        var size = Graph.Size;
        Span<(long Cost, uint Tie)> keys = stackalloc (long, uint)[Width];
        keys.Fill((long.MaxValue, 0));
        for (var to = 0; to < size; to++)
        {
            var cost = to == from ? long.MaxValue : Reduced(from, to);
            if (to == from || cost > keys[^1].Cost)
                continue;
            var key = (cost, Scramble(from, to));
            var place = Width;
            for (; place > 0 && key.CompareTo(keys[place - 1]) < 0; place--)
            {
                if (place < Width)
                    (keys[place], best[place]) = (keys[place - 1], best[place - 1]);
            }
            if (place < Width)
                (keys[place], best[place]) = (key, to);
        }
    }

    /// <summary>A fixed, patternless rank for breaking ties between arcs.</summary>
    public static uint Scramble(int from, int to)
    {
        unchecked
        {
            var bits = (((ulong)from << 20) + (ulong)to) * 0x9E3779B97F4A7C15;
            return (uint)(((bits ^ (bits >> 29)) * 0xBF58476D1CE4E5B9) >> 32);
        }
    }
}
