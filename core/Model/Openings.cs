namespace Lineup.Core.Model;

/// <summary>A shift that repeats every week, in local time.</summary>
/// <param name="Days">A bit for each <see cref="DayOfWeek"/> on which it begins.</param>
/// <param name="From">Minutes from midnight.</param>
/// <param name="To">Minutes from midnight; on the next day if at or before <paramref name="From"/>.</param>
internal sealed record Shift(int Days, int From, int To)
{
    public const int EveryDay = 0x7F;
}

/// <summary>Turns shifts, overtime and downtime into the openings of a <see cref="LineCalendar"/>.</summary>
internal static class Openings
{
    private const int MinutesPerDay = 24 * 60;

    /// <summary>Each shift that is worked within the longest plan.</summary>
    public static List<Interval> Of(IReadOnlyList<Shift> shifts, Clock clock)
    {
        List<Interval> worked = [];
        var firstDay = clock.At(0)!.Value.Date.AddDays(-1);
        var end = (long)Limits.PlanDays * MinutesPerDay * Ticks.PerMinute;
        for (var day = firstDay; (day - firstDay).Days <= Limits.PlanDays + 1; day = day.AddDays(1))
        {
            // Asking the zone about a local time is slow, and needed only around a change of the clocks.
            var offset = OffsetAt(day.AddDays(-1));
            var changes = offset != OffsetAt(day.AddDays(3));
            foreach (var shift in shifts)
            {
                if (((shift.Days >> (int)day.DayOfWeek) & 1) != 0 && TicksAt(shift.From) is var from && from < end)
                    worked.Add(new(from, Math.Min(end, TicksAt(shift.To + (shift.To <= shift.From ? MinutesPerDay : 0)))));
            }

            long TicksAt(int minute) => day.AddMinutes(minute) is var local && changes
                ? clock.TicksAt(new DateTimeOffset(local, Clock.OffsetIn(clock.Zone!, local)))
                : clock.TicksAt(new DateTimeOffset(local, offset));
        }
        return worked;

        TimeSpan OffsetAt(DateTime utc) =>
            clock.Zone?.GetUtcOffset(DateTime.SpecifyKind(utc, DateTimeKind.Utc)) ?? clock.Start.Offset;
    }

    /// <summary>
    /// The time from 0 on that is in any open span and in no downtime, which must be in the order of its starts.
    /// </summary>
    public static List<Interval> Combine(IEnumerable<Interval> open, IReadOnlyList<Downtime> downtime)
    {
        var closed = Join(downtime.Select(span => new Interval(span.From, span.To)).Prepend(new(-LineCalendar.Never, 0)));
        List<Interval> openings = [];
        var next = 0;
        foreach (var span in Join(open))
        {
            for (var from = span.From; from < span.To; from = next < closed.Count ? closed[next].To : span.To)
            {
                while (next < closed.Count && closed[next].To <= from)
                    next++;
                if (Math.Min(span.To, next < closed.Count ? closed[next].From : span.To) is var to && from < to)
                    openings.Add(new(from, to));
            }
        }
        return openings;
    }

    private static List<Interval> Join(IEnumerable<Interval> spans)
    {
        List<Interval> joined = [];
        foreach (var span in spans.Where(span => span.From < span.To).OrderBy(span => span.From))
        {
            if (joined.Count > 0 && span.From <= joined[^1].To)
                joined[^1] = joined[^1] with { To = Math.Max(joined[^1].To, span.To) };
            else
                joined.Add(span);
        }
        return joined;
    }
}
