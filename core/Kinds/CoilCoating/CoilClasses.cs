using Lineup.Core.Model;

namespace Lineup.Core.Kinds.CoilCoating;

/// <summary>Finds the coils that no tank, transition or cost can tell apart.</summary>
internal static class CoilClasses
{
    public static int[] Of(CoilLine line)
    {
        var classOf = new int[line.Count];
        var classes = 0;
        TransitionTable[] tables = line.Orders.Uses(Features.TransitionCosts)
            ? [line.Transitions.Table, line.Orders.TransitionCosts!.Table]
            : [line.Transitions.Table];
        foreach (var alike in Enumerable.Range(0, line.Count).GroupBy(Contents))
        {
            List<int> leaders = [];
            foreach (var coil in alike)
            {
                var leader = leaders.FindIndex(other => Array.TrueForAll(tables, table => SameEntries(table, other, coil)));
                classOf[coil] = leader < 0 ? classes++ : classOf[leaders[leader]];
                if (leader < 0)
                    leaders.Add(coil);
            }
        }
        return classOf;

        string Contents(int coil) =>
            string.Join(',', Enumerable.Range(0, line.Coaters.Length).Select(coater => line.Content(coil, coater)));

        // The diagonal is 0, so this also asks that the two follow each other for free.
        bool SameEntries(TransitionTable table, int one, int other)
        {
            if (!table.Cells.AsSpan(one * line.Count, line.Count).SequenceEqual(table.Cells.AsSpan(other * line.Count, line.Count)))
                return false;
            for (var from = 0; from <= line.Count; from++)
            {
                if (table[from, one] != table[from, other])
                    return false;
            }
            return true;
        }
    }
}
