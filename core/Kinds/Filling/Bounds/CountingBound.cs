using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// Counts the built-in changeovers, cleanings, repeat gaps and tank fillings that no order avoids. Leaving lots out never makes
/// these longer, so it also counts each capacity's lots alone, and the lots that are released late.
/// </summary>
[Supports(Valid = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class CountingBound(FillingLine line, SharedBounds shared) : IBound
{
    private const int MostSubsets = 32;

    public string Name => "counting";

    public double Share => 0;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget) => shared.Step(
        new(Makespan(line), SetupTime: line.Orders.Uses(Features.SetupTerms) ? SetupTime(line) : 0), finished: true);

    public static long Makespan(FillingLine line)
    {
        var lots = ByProduct(line);
        long[] releases = [.. line.Lots.Select(lot => lot.Release).Append(0).Distinct().Order()];
        var released = releases
            .Where((_, index) => index % (1 + (releases.Length / MostSubsets)) == 0 || index == releases.Length - 1)
            .Select(release => Array.FindAll(lots, lot => line.Lots[lot].Release >= release));
        var governed = Enumerable.Range(0, Math.Min(MostSubsets, line.Capacities.Length))
            .Select(capacity => Array.FindAll(lots, lot => line.Lots[lot].Capacities.Contains(capacity)));
        var (withGaps, setups) = (new CountingRelaxation(line), line.HasCalendar ? new CountingRelaxation(line.WithoutGaps) : null);
        return released.Concat(governed).Max(subset => subset.Length == 0 ? 0 : MakespanOf(subset, withGaps, setups, line));
    }

    /// <summary>Changeovers and cleanings alone, since a wait is no setup time.</summary>
    public static long SetupTime(FillingLine line)
    {
        if (line.Count == 0)
            return 0;
        var setups = new CountingRelaxation(line.WithoutGaps);
        setups.Take(ByProduct(line));
        var first = line.Lots.Min(lot => line.Changeover(line.Previous, lot.Product));
        var (time, age) = (Math.Max(first, line.CleaningTime) + setups.TimeFromStart(0), first + Math.Max(0, line.SinceLast));
        return (age <= line.Interval ? Math.Min(time, first + setups.TimeFromStart(age)) : time) - line.Orders.TotalDuration;
    }

    private static int[] ByProduct(FillingLine line) => [.. Enumerable.Range(0, line.Count).OrderBy(lot => line.Lots[lot].Product)];

    // Closed time may hold a gap, so gaps count only until the line closes, and in each article's own chain of lots.
    private static long MakespanOf(int[] lots, CountingRelaxation withGaps, CountingRelaxation? setups, FillingLine line)
    {
        var start = lots.Min(lot => EarliestStart(line, lot));
        var end = Math.Min(EndBy(withGaps, (from, ticks) => from + ticks), line.Orders.Calendar.OpeningAt(start).To);
        var chains = lots
            .Where(lot => line.Lots[lot].Repeat >= 0)
            .GroupBy(lot => line.Lots[lot].Repeat,
                (repeat, members) => members.Min(lot => EarliestStart(line, lot)) + withGaps.RepeatChains[repeat]);
        return chains.Append(end).Append(setups is null ? 0 : EndBy(setups, line.EndOf)).Max();

        long EndBy(CountingRelaxation relaxation, Func<long, long, long> endOf)
        {
            relaxation.Take(lots);
            var cleaned = endOf(Math.Max(start, line.EndOf(0, line.CleaningTime)), relaxation.TimeFromStart(0));
            return start + line.SinceLast > line.Interval
                ? cleaned
                : Math.Min(cleaned, endOf(start, relaxation.TimeFromStart(start + line.SinceLast)));
        }
    }

    private static long EarliestStart(FillingLine line, int index)
    {
        ref readonly var lot = ref line.Lots[index];
        var ready = Math.Max(lot.Release, line.EndOf(0, line.Changeover(line.Previous, lot.Product)));
        return line.Orders.Calendar.EarliestStart(ready, lot.Duration, lot.Timing.Pauses);
    }
}
