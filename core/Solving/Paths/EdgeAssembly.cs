using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Paths;

/// <summary>
/// Nagata's edge-assembly crossover for directed tours. The arcs in which two tours differ fall into alternating cycles;
/// a child takes the father's side of one or a few, and its subtours are then patched. Tours are arrays of successors.
/// </summary>
internal sealed class EdgeAssembly(Neighbours neighbours)
{
    private const int MostChildren = 20;
    private readonly TourGraph _graph = neighbours.Graph;
    private readonly SubtourPatcher _patcher = new(neighbours);
    private readonly int[] _beforeInFather = new int[neighbours.Graph.Size];
    private readonly bool[] _seen = new bool[neighbours.Graph.Size];
    private readonly int[] _child = new int[neighbours.Graph.Size];
    private readonly List<int> _cycles = [];

    public long Evaluations => _patcher.Evaluations;

    /// <summary>The child that is shorter than its mother and rated highest by its successors and its gain; else null.</summary>
    public int[]? BestChild(int[] mother, int[] father, bool wide, Func<int[], long, double> rate, Rng rng)
    {
        FindCycles(mother, father, rng);
        var (best, bestRating) = ((int[]?)null, 0.0);
        for (var number = 0; number < Math.Min(_cycles.Count, MostChildren); number++)
        {
            mother.CopyTo(_child, 0);
            var gain = Take(_cycles[number], mother, father);
            for (var more = wide ? rng.Next(Math.Min(_cycles.Count, 8)) : 0; more > 0; more--)
                gain += Take(rng.Pick(_cycles), mother, father);
            gain -= _patcher.Patch(_child);
            if (gain > 0 && rate(_child, gain) is var rating && rating > bestRating)
                (best, bestRating) = ([.. _child], rating);
        }
        return best;
    }

    private void FindCycles(int[] mother, int[] father, Rng rng)
    {
        for (var node = 0; node < father.Length; node++)
            (_beforeInFather[father[node]], _seen[node]) = (node, mother[node] == father[node]);
        _cycles.Clear();
        for (var first = 0; first < father.Length; first++)
        {
            if (!_seen[first])
                _cycles.Add(first);
            for (var node = first; !_seen[node]; node = _beforeInFather[mother[node]])
                _seen[node] = true;
        }
        rng.Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_cycles));
    }

    private long Take(int first, int[] mother, int[] father)
    {
        var gain = 0L;
        for (var node = first; _child[node] != father[node]; node = _beforeInFather[mother[node]])
        {
            gain += _graph.Cost(node, mother[node]) - _graph.Cost(node, father[node]);
            _child[node] = father[node];
        }
        return gain;
    }
}
