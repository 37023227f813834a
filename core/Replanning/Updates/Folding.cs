using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>Moves work that finished over a day ago out of the plan: into the lines' state, and into the history.</summary>
internal static class Folding
{
    private const long After = 24 * 60 * Ticks.PerMinute;

    /// <param name="state">Cut, and with a ledger that may be changed.</param>
    /// <param name="view">Of its book.</param>
    /// <returns>The same state if nothing is that old.</returns>
    public static LineState Fold(LineState state, BookView view)
    {
        Slot[][] old = [.. state.Lines.Select(line =>
            line.Slots[..(Array.FindLastIndex(line.FixedSlots, slot => slot.IsJob && slot.End < state.CutAt - After) + 1)])];
        if (old.All(slots => slots.Length == 0))
            return state;

        // The plan cannot start within work that stays in it.
        long[] ends = [.. state.Lines.Zip(old, (line, slots) => slots.LastOrDefault()?.End ?? line.FoldedUntil)];
        var origin = state.Lines
            .Zip(old, (line, slots) => slots.Length < line.Fixed ? line.Slots[slots.Length].SetupStart : long.MaxValue)
            .Append(ends.Max()).Min();
        Past[] pasts = [.. state.Lines.Select((line, index) =>
            new Past(old[index], ends[index], origin, state.CutAt, line.Slots[old[index].Length..],
                line.Fixed - old[index].Length))];
        var (records, book, orders) = (JobRecord.Of(state, view, old), view.After(pasts), view.Whole.Problem.Orders);
        var gone = records.Select(record => record.Job).ToHashSet();
        foreach (var record in records)
            state.Ledger.Finished[record.Job] = state.Now!.Value;
        var awaited = view.Book.Links().Select(link => link.Predecessor).ToHashSet();
        var ended = book.Ended.Where(each => state.Ledger.Finished.ContainsKey(each.Key) || awaited.Contains(each.Key));
        return state with
        {
            Book = book with { Ended = ended.ToDictionary() },
            Lines = [.. state.Lines.Zip(pasts, Shifted)],
            CutAt = state.CutAt - origin,
            Reports = state.Reports.Where(each => !gone.Contains(each.Key))
                .ToDictionary(each => each.Key,
                each => each.Value with { Start = each.Value.Start - origin, End = each.Value.End - origin }),
            Planned = state.Planned.Where(each => !gone.Contains(each.Key)).ToDictionary(),
            History = [.. state.History, .. records],
            FoldedLateness = state.FoldedLateness
                + records.Sum(record => (record.MinutesLate ?? 0) * orders.Jobs[orders.IndexOf[record.Job]].Weight),
        };
    }

    private static LineSchedule Shifted(LineSchedule line, Past past)
    {
        var (begin, waitedFrom) = (Math.Max(past.Origin, past.Until), past.Slots.LastOrDefault()?.End ?? line.Begin);
        Slot[] upcoming = past.Upcoming is [var first, .. var others] && first.SetupStart >= begin
            ? [first.From(begin), .. others]
            : past.Upcoming;
        return line with
        {
            Slots = Slots.Shifted(upcoming, -past.Origin, workFrom: begin - past.Origin),
            Fixed = past.Certain,
            Waited = past.Certain == 0 ? Step.After(line.Waited, begin - waitedFrom) : line.Waited,
            Delays =
                [.. line.DelaysAfter(past.Slots.LastOrDefault()).Select(delay => delay with { At = delay.At - past.Origin })],
            FoldedUntil = past.Until - past.Origin,
        };
    }
}
