namespace Lineup.Core.Solving.Paths;

/// <summary>Joins subtours into one tour: the smallest first, each by the cheapest exchange of two successors.</summary>
internal sealed class SubtourPatcher(Neighbours neighbours)
{
    private readonly TourGraph _graph = neighbours.Graph;
    private readonly int[] _before = new int[neighbours.Graph.Size];
    private readonly int[] _subtourOf = new int[neighbours.Graph.Size];
    private readonly List<(int Node, int Size)> _subtours = [];

    /// <summary>Exchanges priced so far.</summary>
    public long Evaluations { get; private set; }

    /// <summary>The nodes in the order of a tour, from the depot on.</summary>
    public static int[] TourOf(int[] successors)
    {
        var tour = new int[successors.Length];
        for (var place = 1; place < tour.Length; place++)
            tour[place] = successors[tour[place - 1]];
        return tour;
    }

    /// <summary>Changes <paramref name="next"/> into one tour, and returns what that adds to its cost.</summary>
    public long Patch(int[] next)
    {
        Label(next);
        var added = 0L;
        for (var left = _subtours.Count; left > 1; left--)
        {
            var smallest = 0;
            for (var index = 1; index < _subtours.Count; index++)
                smallest = _subtours[index].Size < _subtours[smallest].Size ? index : smallest;
            var (inside, outside, cost) = CheapestJoin(next, smallest);
            var (target, size) = (_subtourOf[outside], _subtours[smallest].Size);
            for (var node = inside; _subtourOf[node] != target; node = next[node])
                _subtourOf[node] = target;
            (next[inside], next[outside]) = (next[outside], next[inside]);
            (_before[next[inside]], _before[next[outside]]) = (inside, outside);
            (_subtours[target], _subtours[smallest]) = ((outside, _subtours[target].Size + size), (inside, int.MaxValue));
            added += cost;
        }
        return added;
    }

    private void Label(int[] next)
    {
        _subtours.Clear();
        Array.Fill(_subtourOf, -1);
        for (var first = 0; first < next.Length; first++)
        {
            var size = 0;
            for (var node = first; _subtourOf[node] < 0; node = next[node], size++)
                (_subtourOf[node], _before[next[node]]) = (_subtours.Count, node);
            if (size > 0)
                _subtours.Add((first, size));
        }
    }

    private (int Inside, int Outside, long Cost) CheapestJoin(int[] next, int subtour)
    {
        var best = (Inside: -1, Outside: -1, Cost: long.MaxValue);
        var (node, size) = _subtours[subtour];
        for (var step = 0; step < size; step++, node = next[node])
        {
            foreach (var to in neighbours.Of(node))
                Try(to);
        }
        Evaluations += size * neighbours.Width;
        var blocked = best.Cost > TourGraph.Penalty / 2;
        for (var step = 0; blocked && step < Math.Min(size, 4); step++, node = next[node])
        {
            for (var to = 0; to < next.Length; to++)
                Try(to);
            Evaluations += next.Length;
        }
        return best;

        void Try(int to)
        {
            if (_subtourOf[to] == subtour)
                return;
            var (other, after) = (_before[to], next[node]);
            var cost =
                unchecked(_graph.Cost(node, to) + _graph.Cost(other, after) - _graph.Cost(node, after) - _graph.Cost(other, to));
            if (cost < best.Cost)
                best = (node, other, cost);
        }
    }
}
