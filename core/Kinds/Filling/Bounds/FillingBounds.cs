using Lineup.Core.Model;
using Lineup.Core.Solving.Lateness;
using Lineup.Core.Solving.Paths;
using Lineup.Core.Solving.Runs;

namespace Lineup.Core.Kinds.Filling;

/// <summary>The bounds of a filling line, and the least gaps between lots that some of them rest on.</summary>
internal static class FillingBounds
{
    // Beyond this the path bound's table is large, and the counting bound is usually the stronger one.
    private const int MostLotsForPathBound = 500;

    public static IEnumerable<IBound> All(FillingLine line, bool sharesPlans)
    {
        var orders = line.Orders;
        var lateness = new Lazy<double>(() =>
        {
            var relaxed = new RelaxedLine(orders, LeastGaps.None(line.Count));
            return relaxed.PinnedLateness + RelaxedLine.QuickLateness(relaxed.Claims, relaxed.Origin);
        });
        double ObjectiveOf(long makespan) => orders.Objective.Of(makespan, line.CountsLateness ? lateness.Value : 0);

        yield return new CountingBound(line, ObjectiveOf);
        if (line.Count is > 0 and <= MostLotsForPathBound)
        {
            yield return new PathBound(
                "atsp", () => PathTable(line), orders.Pinned, ticks => ObjectiveOf(orders.TotalDuration + ticks));
        }
        if (line.CountsLateness)
        {
            yield return new LatenessBound(
                orders, () => LeastGapsOf(line), new CountingBound(line, makespan => orders.Objective.Of(makespan, 0)));
        }
        if (new SequenceProof(line, sharesPlans) is { Applies: true } proof)
            yield return proof;
    }

    public static TransitionTable PathTable(FillingLine line)
    {
        var cells = new int[(line.Count + 1) * line.Count];
        for (var from = 0; from <= line.Count; from++)
        {
            for (var to = 0; to < line.Count; to++)
                cells[(from * line.Count) + to] = from == to ? 0 : (int)LeastGap(line, from, to);
        }
        return new TransitionTable(line.Count, cells);
    }

    private static LeastGaps LeastGapsOf(FillingLine line)
    {
        var gaps = LeastGaps.None(line.Count);
        for (var to = 0; to < line.Count; to++)
        {
            var least = line.Count > 1 ? long.MaxValue : 0;
            for (var from = 0; from < line.Count; from++)
                least = from == to ? least : Math.Min(least, LeastGap(line, from, to));
            (gaps.AfterJob[to], gaps.AtStart[to]) = (least, LeastGap(line, line.Count, to));
        }
        return gaps;
    }

    // Thesis (10.3), with the start as one more lot. A cleaning only lengthens a changeover, so it does not enter.
    private static long LeastGap(FillingLine line, int from, int to)
    {
        ref readonly var next = ref line.Lots[to];
        if (from == line.Count)
            return line.Changeover(line.Previous, next.Product);
        var repeat = next.Repeat >= 0 && line.Lots[from].Repeat == next.Repeat ? line.Repeats[next.Repeat].Gap : 0;
        return Math.Max(repeat, line.Changeover(line.Lots[from].Product, next.Product));
    }
}
