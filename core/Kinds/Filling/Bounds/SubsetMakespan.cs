namespace Lineup.Core.Kinds.Filling;

/// <summary>When some of a line's lots end at the earliest, by the counting relaxation, whatever runs between them.</summary>
internal sealed class SubsetMakespan(FillingLine line)
{
    private readonly CountingRelaxation _withGaps = new(line);
    private readonly CountingRelaxation? _setups = line.HasCalendar ? new(line.WithoutGaps) : null;

    /// <summary>
    /// Closed time may hold a gap, so gaps count only until the line closes, and in each article's own chain of lots. The lots
    /// must be sorted by product.
    /// </summary>
    public long MakespanOf(int[] lots)
    {
        var start = lots.Min(EarliestStart);
        var end = Math.Min(EndBy(_withGaps, (from, ticks) => from + ticks), line.Orders.Calendar.OpeningAt(start).To);
        var chains = lots
            .Where(lot => line.Lots[lot].Repeat >= 0)
            .GroupBy(lot => line.Lots[lot].Repeat)
            .Select(article => article.Min(EarliestStart) + _withGaps.RepeatChains[article.Key]);
        return chains.Append(end).Append(_setups is null ? 0 : EndBy(_setups, line.EndOf)).Max();

        long EndBy(CountingRelaxation relaxation, Func<long, long, long> endOf)
        {
            relaxation.Take(lots);
            var cleaned = endOf(Math.Max(start, line.EndOf(0, line.CleaningTime)), relaxation.TimeFromStart(0));
            return start + line.SinceLast > line.Interval
                ? cleaned
                : Math.Min(cleaned, endOf(start, relaxation.TimeFromStart(start + line.SinceLast)));
        }
    }

    private long EarliestStart(int index)
    {
        ref readonly var lot = ref line.Lots[index];
        var ready = Math.Max(lot.Release, line.EndOf(0, line.Changeover(line.Previous, lot.Product)));
        return line.Orders.Calendar.EarliestStart(ready, lot.Duration, lot.Timing.Pauses);
    }
}
