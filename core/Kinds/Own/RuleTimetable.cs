using Lineup.Core.Model;
using Lineup.Core.Solving.General;

namespace Lineup.Core.Kinds.Own;

/// <summary>Lets the general search price whole orders by a user's rule.</summary>
internal sealed class RuleTimetable(OwnLine line) : ITimetable
{
    private readonly Pricer _pricer = line.Borrow();

    public long[] LineEnds { get; } = new long[1];

    public Totals Price(int[][] orders, int[] counts)
    {
        var totals = _pricer.Run(counts[0] == orders[0].Length ? orders[0] : orders[0][..counts[0]]);
        LineEnds[0] = totals.Makespan;
        return totals;
    }
}
