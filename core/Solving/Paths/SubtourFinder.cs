namespace Lineup.Core.Solving.Paths;

/// <summary>
/// Finds sets of products that a fractional tour leaves less than once. What enters a set also leaves it, so these are the
/// light cuts of an undirected graph: Stoer and Wagner's method, with Padberg and Rinaldi's shrinking before each phase.
/// </summary>
internal sealed class SubtourFinder
{
    private const double LightCut = 2 - 1e-5;
    private readonly Dictionary<int, double>[] _edges;
    private readonly List<int>?[] _members;
    private readonly List<int[]> _found = [];

    private SubtourFinder(int products, IEnumerable<(Arc Arc, double Use)> uses)
    {
        _edges = [.. Enumerable.Range(0, products).Select(_ => new Dictionary<int, double>())];
        _members = [.. Enumerable.Range(0, products).Select(product => new List<int> { product })];
        foreach (var (arc, use) in uses.Where(each => each.Arc.From != each.Arc.To))
            Link(arc.From, arc.To, use);
    }

    /// <summary>Each set is sorted and is the smaller side of its cut. There is none only if no cut is light.</summary>
    public static List<int[]> In(int products, IEnumerable<(Arc Arc, double Use)> uses)
    {
        var finder = new SubtourFinder(products, uses);
        for (var product = 0; product < products; product++)
            finder.Note(product);
        do
            finder.Shrink();
        while (finder.MergeLastPair());
        return finder._found;
    }

    private void Link(int one, int other, double weight) =>
        _edges[one][other] = _edges[other][one] = _edges[one].GetValueOrDefault(other) + weight;

    private void Note(int group)
    {
        var (members, products) = (_members[group]!, _members.Length);
        if (members.Count < products && _edges[group].Values.Sum() < LightCut)
            _found.Add([.. members.Count * 2 <= products ? members.Order() : Enumerable.Range(0, products).Except(members)]);
    }

    // A group with half of its weight on one edge can always stand on that neighbour's side of a cut.
    private void Shrink()
    {
        for (var shrunk = true; shrunk;)
        {
            shrunk = false;
            for (var group = 0; group < _edges.Length; group++)
            {
                if (_edges[group].Count > 0 && _edges[group].MaxBy(edge => edge.Value) is var heaviest
                    && heaviest.Value * 2 >= _edges[group].Values.Sum() - 1e-9)
                {
                    Merge(group, heaviest.Key);
                    shrunk = true;
                }
            }
        }
    }

    private bool MergeLastPair()
    {
        var first = Array.FindIndex(_edges, edges => edges.Count > 0);
        if (first < 0)
            return false;
        var (attached, added, queue) =
            (new double[_edges.Length], new bool[_edges.Length], new PriorityQueue<int, double>([(first, 0)]));
        var (previous, last) = (first, first);
        while (queue.TryDequeue(out var group, out _))
        {
            if (added[group])
                continue;
            (added[group], previous, last) = (true, last, group);
            foreach (var (other, weight) in _edges[group].Where(edge => !added[edge.Key]))
                queue.Enqueue(other, -(attached[other] += weight));
        }
        Merge(last, previous);
        return true;
    }

    private void Merge(int group, int into)
    {
        foreach (var (other, weight) in _edges[group])
        {
            _edges[other].Remove(group);
            if (other != into)
                Link(into, other, weight);
        }
        _edges[group].Clear();
        _members[into]!.AddRange(_members[group]!);
        _members[group] = null;
        Note(into);
    }
}
