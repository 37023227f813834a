using Lineup.Core.Model;
using Lineup.Core.Solving.Graphs;

namespace Lineup.Core.Kinds.CoilCoating.Bounds;

/// <summary>Setup work that no choice of tanks and no crew can hide.</summary>
internal static class LocalCosts
{
    private const int Longest = (TransitionTable.Forbidden / 2) - 1;

    /// <summary>
    /// Work on one-tank coaters between two consecutive coils that both use them, or on any coater before the first.
    /// </summary>
    public static long Work(CoilLine line, int from, int to)
    {
        var work = 0L;
        for (var coater = 0; coater < line.Coaters.Length; coater++)
        {
            var needed = line.Content(to, coater);
            if (needed == CoilLine.Nothing || (line.Coaters[coater].IsShuttle && from != line.Count))
                continue;
            var setup = line.Setup(coater, from == line.Count ? line.Initial(coater, 0) : line.Content(from, coater), needed);
            work += line.Coaters[coater].IsShuttle ? Math.Min(setup, line.Setup(coater, line.Initial(coater, 1), needed)) : setup;
        }
        return work;
    }

    /// <summary>The transition and the least stoppage between any two consecutive coils.</summary>
    public static TransitionTable Table(CoilLine line)
    {
        // Few coils differ on the one-tank coaters, so a row of stoppages serves many.
        int[] singles = [.. Enumerable.Range(0, line.Coaters.Length).Where(coater => !line.Coaters[coater].IsShuttle)];
        var alike = Enumerable.Range(0, line.Count)
            .GroupBy(coil => Array.ConvertAll(singles, coater => line.Content(coil, coater)), SameItems<int>.Comparer);
        int[] cells = [.. line.Transitions.Table.Cells];
        foreach (var sources in alike.Select(coils => coils.ToArray()).Append([line.Count]))
        {
            long[] stoppages = [.. Enumerable.Range(0, line.Count).Select(to => line.Stoppage(Work(line, sources[0], to)))];
            foreach (var from in sources)
            {
                var row = cells.AsSpan(from * line.Count, line.Count);
                for (var to = 0; to < row.Length; to++)
                    row[to] = row[to] == TransitionTable.Forbidden ? row[to] : (int)Math.Min(row[to] + stoppages[to], Longest);
            }
        }
        return new TransitionTable(line.Count, cells);
    }

    /// <summary>
    /// Stoppage ticks on top of any path through <see cref="Table"/>. A shuttle loads each colour that it does not hold, and
    /// crews can hide no more of that than there is production time, for each crew and for each coater.
    /// </summary>
    public static long BeyondCrews(CoilLine line)
    {
        long[] loads =
            [.. Enumerable.Range(0, line.Coaters.Length).Where(coater => line.Coaters[coater].IsShuttle).Select(Loading)];
        var production = line.Orders.TotalDuration;
        var hidden = Math.Min(loads.Sum(work => Math.Min(work, production)), Math.Min(line.Crews, loads.Length) * production);

        // The path has rounded each stoppage up already.
        return Math.Max(0, (long)((loads.Sum() - hidden) / line.Speedup) - line.Count - 1);

        // Each tank's first colour is left out, which covers fresh tanks, initial contents and the first coil's setup.
        long Loading(int coater)
        {
            var contents = Enumerable.Range(0, line.Count).Select(coil => line.Content(coil, coater))
                .Where(content => content != CoilLine.Nothing);
            return Math.Max(0L, contents.DistinctBy(CoilLine.ColorOf).Count() - 2) * line.Coaters[coater].ColorChange;
        }
    }
}
