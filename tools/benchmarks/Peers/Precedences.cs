using System.Collections;

namespace Lineup.Benchmarks.Peers;

/// <summary>What a dominance rule says of the jobs' order, with all that follows from it.</summary>
internal sealed class Precedences
{
    private readonly BitArray[] _before;

    /// <param name="order">All jobs. The rule is asked only about pairs in this order, so it can form no cycle.</param>
    /// <param name="precedes">The rule.</param>
    public Precedences(int[] order, Func<int, int, bool> precedes)
    {
        _before = [.. order.Select(_ => new BitArray(order.Length))];
        foreach (var (place, later) in order.Index())
        {
            for (var earlier = place - 1; earlier >= 0; earlier--)
            {
                var job = order[earlier];
                if (Holds(job, later) || !precedes(job, later))
                    continue;
                _before[later].Or(_before[job])[job] = true;
                Direct.Add((job, later));
            }
        }
    }

    /// <summary>The pairs that do not follow from others. A model needs only these.</summary>
    public List<(int Earlier, int Later)> Direct { get; } = [];

    public bool Holds(int earlier, int later) => _before[later][earlier];
}
