namespace Lineup.Core.Solving.Paths;

/// <summary>
/// The cheapest way to give each node a successor, subtours allowed, by shortest augmenting paths. Its prices show which
/// arcs are worth trying far better than costs do. When the steps run out, the remaining nodes choose greedily.
/// </summary>
internal sealed class Assignment
{
    private const long Unreachable = long.MaxValue / 4;
    private readonly TourGraph _graph;
    private readonly int[] _before;
    private readonly int[] _columns;
    private readonly int[] _via;
    private readonly long[] _distance;

    public Assignment(TourGraph graph, long steps)
    {
        var size = graph.Size;
        (_graph, _via, _distance, _columns) = (graph, new int[size], new long[size], [.. Enumerable.Range(0, size)]);
        (Successors, _before, Prices) = ([.. Enumerable.Repeat(-1, size)], [.. Enumerable.Repeat(-1, size)], new long[size]);
        for (var node = 0; node < size; node++)
        {
            if (steps > 0 && size > 1)
                steps -= Augment(node);
            else
                TakeCheapest(node);
        }
    }

    public int[] Successors { get; }

    /// <summary>For each node, what entering it is worth. An arc's reduced cost is its cost less the price of its head.</summary>
    public long[] Prices { get; }

    private long Reduced(int from, int to) => from == to ? Unreachable : unchecked(_graph.Cost(from, to) - Prices[to]);

    private void TakeCheapest(int node)
    {
        var best = -1;
        for (var to = 0; to < _before.Length; to++)
            best = _before[to] < 0 && (best < 0 || Reduced(node, to) < Reduced(node, best)) ? to : best;
        (Successors[node], _before[best]) = (best, node);
    }

    private long Augment(int source)
    {
        Array.Fill(_distance, Unreachable);
        var (from, reached, settled, last) = (source, 0L, 0, 0);
        while (true)
        {
            var nearest = Relax(from, reached, settled);
            (_columns[settled], _columns[nearest]) = (_columns[nearest], _columns[settled]);
            last = _columns[settled++];
            if ((from = _before[last]) < 0)
                break;
            reached = _distance[last] - Reduced(from, last);
        }
        foreach (var column in _columns.AsSpan(0, settled))
            Prices[column] += _distance[column] - _distance[last];
        while (last >= 0)
        {
            from = _before[last] = _via[last];
            (Successors[from], last) = (last, Successors[from]);
        }
        return (long)settled * _columns.Length;
    }

    // Among equally near nodes a free one wins, which ends the search early on tables full of ties.
    private int Relax(int from, long reached, int settled)
    {
        var (nearest, least) = (settled, long.MaxValue);
        for (var index = settled; index < _columns.Length; index++)
        {
            var to = _columns[index];
            if (to != from && unchecked(reached + Reduced(from, to)) is var distance && distance < _distance[to])
                (_distance[to], _via[to]) = (distance, from);
            if (_distance[to] < least || (_distance[to] == least && _before[to] < 0))
                (nearest, least) = (index, _distance[to]);
        }
        return nearest;
    }
}
