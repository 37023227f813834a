using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;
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
        // The table has repeat gaps, which are neither setup time nor open time.
        var gapsAreSetups = line.Count <= MostLotsForPathBound && !orders.Uses(Features.Calendar | Features.SetupTerms);
        var shared = new SharedBounds(orders, gapsAreSetups ? () => PathTable(line) : null);
        yield return new CountingBound(line, shared);
        if (line.Count is > 0 and <= MostLotsForPathBound)
        {
            yield return new PathBound(
                "atsp", () => PathTable(line), orders.Pinned, ticks => shared.Step(new(orders.TotalDuration + ticks), finished: false));
        }
        if (line.CountsLateness)
            yield return shared.WithOtherTerms(new CountingBound(line, shared));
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
