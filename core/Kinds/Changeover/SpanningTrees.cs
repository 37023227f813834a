using System.Numerics;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Changeover;

/// <summary>
/// Bounds the transitions that a set of a few jobs still needs. A path through them is a spanning tree, so it is no
/// shorter than the cheapest tree in which each pair costs the shorter of its two transitions.
/// </summary>
internal sealed class SpanningTrees(TransitionTable table, int[] jobs)
{
    private const int MostRemembered = 1_000_000;
    private readonly int[] _pairs = [.. jobs.SelectMany(one => jobs.Select(other => Math.Min(table[one, other], table[other, one])))];
    private readonly Dictionary<uint, long> _known = [];

    /// <param name="previous">The job before the set.</param>
    /// <param name="set">A bit for each of the jobs.</param>
    public long LeastTicks(int previous, uint set)
    {
        var entry = set == 0 ? 0 : int.MaxValue;
        for (var open = set; open != 0; open &= open - 1)
            entry = Math.Min(entry, table[previous, jobs[BitOperations.TrailingZeroCount(open)]]);
        if (_known.Count > MostRemembered)
            _known.Clear();
        return entry + (_known.TryGetValue(set, out var ticks) ? ticks : _known[set] = Prim(set));
    }

    private long Prim(uint outside)
    {
        Span<int> distance = stackalloc int[jobs.Length];
        distance.Fill(int.MaxValue);
        var ticks = 0L;
        for (var joined = BitOperations.TrailingZeroCount(outside); (outside &= ~(1u << joined)) != 0;)
        {
            var (row, nearest) = (joined * jobs.Length, BitOperations.TrailingZeroCount(outside));
            for (var open = outside; open != 0; open &= open - 1)
            {
                var other = BitOperations.TrailingZeroCount(open);
                distance[other] = Math.Min(distance[other], _pairs[row + other]);
                nearest = distance[other] < distance[nearest] ? other : nearest;
            }
            (joined, ticks) = (nearest, ticks + distance[nearest]);
        }
        return ticks;
    }
}
