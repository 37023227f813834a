using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Runs;

namespace Lineup.Core.Kinds.Filling;

/// <summary>The bounds of a filling line, and the least gaps between lots that some of them rest on.</summary>
internal static class FillingBounds
{
    // Beyond this the path bound's table is large, and without a changeover table the counting bound is usually the stronger one.
    private const int MostLotsForPathBound = 500;

    public static IEnumerable<IBound> All(FillingLine line, bool sharesPlans)
    {
        var orders = line.Orders;
        var hasPath = line.Count > 0
            && (line.Count <= MostLotsForPathBound || orders.Uses(Features.Transitions | Features.TransitionCosts));

        // A repeat gap is neither setup time nor open time, so it stands for them only where the two are all one.
        var table =
            new Lazy<TransitionTable>(() => PathTable(line, repeatGaps: !orders.Uses(Features.Calendar | Features.SetupTerms)));
        var shared = new SharedBounds(orders, hasPath ? () => table.Value : null);
        yield return new CountingBound(line, shared);
        if (hasPath)
        {
            yield return shared.Path("atsp", () => table.Value,
                orders.Uses(Features.Transitions) ? () => CleaningsOnTop(line, table.Value) : null);
        }
        if (orders.Uses(Features.Lateness | Features.HardRules | Features.TransitionCosts))
            yield return shared.WithOtherTerms(new CountingBound(line, shared));
        foreach (var bound in hasPath ? shared.OverTime() : [])
            yield return bound;
        if (new SequenceProof(line, sharesPlans) is { Applies: true } proof)
            yield return proof;
    }

    /// <summary>
    /// Thesis (10.3), with the start as one more lot. A cleaning enters only where the changeover table asks for one.
    /// </summary>
    public static TransitionTable PathTable(FillingLine line, bool repeatGaps = true)
    {
        var cells = new int[(line.Count + 1) * line.Count];
        for (var from = 0; from <= line.Count; from++)
        {
            var repeat = repeatGaps && from < line.Count ? line.Lots[from].Repeat : -1;
            for (var to = 0; to < line.Count; to++)
            {
                var gap = repeat >= 0 && line.Lots[to].Repeat == repeat ? line.Repeats[repeat].Gap : 0;
                cells[(from * line.Count) + to] = from == to ? 0
                    : !line.NeedsCleaning && line.NeedsCleaningBetween(from, to) ? TransitionTable.Forbidden
                    : (int)Math.Max(gap, line.LeastSetup(from, to));
            }
        }
        return new TransitionTable(line.Count, cells);
    }

    // Each cleaning that the lots' own time forces lengthens a gap, at best the longest one that leads to some lot.
    private static long CleaningsOnTop(FillingLine line, TransitionTable table)
    {
        var longest = new long[line.Count];
        for (var cell = 0; cell < table.Cells.Length && line.NeedsCleaning; cell++)
            longest[cell % line.Count] = Math.Max(longest[cell % line.Count], table.Cells[cell]);
        var cleanings = line.StopsIn(Math.Clamp(line.SinceLast, 0, line.Interval) + line.Orders.TotalDuration);
        var hidden = longest.OrderDescending().Take(cleanings).Sum(gap => Math.Min(gap, line.CleaningTime));
        return (cleanings * line.CleaningTime) - hidden;
    }
}
