using System.Runtime.CompilerServices;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Filling;

/// <summary>Where a lot runs, with the cleanings before and within it. Times are ticks.</summary>
internal record struct Placement(long Start, long End, long CleanedAt, int Stops, bool Cleans, SetupForm Form);

/// <summary>
/// Fits one lot and its cleanings into the line's openings: the lot as early as it can be, and each cleaning as late as it can be
/// without delaying the lot. It never moves an earlier lot.
/// </summary>
internal sealed class LotPlacer(FillingLine line)
{
    private const int MostTries = 64;
    private readonly LineCalendar _calendar = line.Orders.Calendar;

    /// <summary>Places a lot after its changeover alone; false if the last cleaning does not last long enough for that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAfterChangeover(in Lot lot, long now, long changeover, long ready, long cleanedAt, out Placement placed)
    {
        ref readonly var opening = ref _calendar.OpeningAt(now);
        var start = Math.Max(unchecked(now + changeover), ready);
        placed = new(start, unchecked(start + lot.Duration), cleanedAt, 0, false, SetupForm.Usual);
        return (now >= opening.From && placed.End <= opening.To && unchecked(placed.End - cleanedAt) <= line.Interval)
            || TryFrom(lot, Math.Max(_calendar.EndOf(now, changeover), ready), cleanedAt, out placed);
    }

    /// <summary>Places a lot after a cleaning; false if no opening in reach holds one that lasts for the lot.</summary>
    public bool TryAfterCleaning(in Lot lot, long now, long changeover, long ready, out Placement placed) =>
        TryAfter(lot, now, Math.Max(changeover, line.CleaningTime), 0, ready, out placed)
        || (changeover > line.CleaningTime && TryAfter(lot, now, line.CleaningTime, changeover, ready, out placed));

    /// <summary>Where a lot goes that no cleaning can cover.</summary>
    public Placement WithoutCover(in Lot lot, long now, long changeover, long ready, long cleanedAt)
    {
        var start = _calendar.EarliestStart(Math.Max(_calendar.EndOf(now, changeover), ready), lot.Duration, lot.Timing.Pauses);
        return new(start, _calendar.EndOf(start, lot.Duration), cleanedAt, 0, false, SetupForm.CleaningMissed);
    }

    /// <summary>When the last cleaning before a lot ends, if it is as late as the lot's start allows.</summary>
    public long LastCleaningBefore(long start, in SetupTasks setup) => setup.SecondCleaning is { } second
        ? _calendar.LatestEnd(start, second, pauses: false)
        : _calendar.LatestEnd(_calendar.StartOf(start, setup.Changeover), setup.FirstCleaning!.Value, pauses: false);

    /// <summary>When each stop of a lot ends, if all are as late as they can be. The stops must fit.</summary>
    public long[] StopsOf(long cleanedAt, int stops, long end)
    {
        var ends = new long[stops];
        Array.Fill(ends, end);
        for (var moved = stops > 0; moved;)
        {
            moved = false;
            for (var stop = 0; stop < stops; stop++)
                Lower(stop, LatestStopAfter(stop == 0 ? cleanedAt : ends[stop - 1]));
            for (var stop = stops - 1; stop >= 0; stop--)
            {
                var until = stop == stops - 1 ? end : ends[stop + 1] - line.CleaningTime;
                Lower(stop, _calendar.LatestEnd(until, line.CleaningTime, pauses: false));
            }

            void Lower(int stop, long latest) => (ends[stop], moved) = latest < ends[stop] ? (latest, true) : (ends[stop], moved);
        }
        return ends;
    }

    /// <summary>
    /// The latest end of a cleaning that interrupts a lot before the last one runs out. If that happens in closed time, the lot
    /// stops at the closing, and the cleaning begins the next opening.
    /// </summary>
    public long LatestStopAfter(long cleanedAt)
    {
        var begins = _calendar.MomentAfter(_calendar.OpenTimeAt(cleanedAt + line.Interval) + 1) - 1;
        return _calendar.LatestEnd(begins + line.CleaningTime, line.CleaningTime, pauses: false);
    }

    private bool TryFrom(in Lot lot, long from, long cleanedAt, out Placement placed)
    {
        placed = default;
        for (var tries = 0; tries < MostTries; tries++)
        {
            var start = _calendar.EarliestStart(from, lot.Duration, lot.Timing.Pauses);
            if (TryAt(lot, start, cleanedAt, out placed))
                return true;

            // A later opening helps only a lot that a pause would stretch past its elapsed limit.
            from = _calendar.OpeningAt(start).To + 1;
            if (lot.LongestSpan == LineCalendar.Never || from > Math.Min(_calendar.LastMoment + 1, cleanedAt + line.Interval)
                || from > LineCalendar.Never)
            {
                break;
            }
        }
        return false;
    }

    private bool TryAfter(in Lot lot, long now, long cleaning, long changeover, long ready, out Placement placed)
    {
        placed = default;
        var cleanedAt = _calendar.EarliestStart(now, cleaning, pauses: false) + cleaning;
        if (cleanedAt > _calendar.LastMoment && _calendar.OpeningAt(0).LongestFromHere < cleaning)
            return false;
        var (from, span) = (Math.Max(ready, _calendar.EndOf(cleanedAt, changeover)), line.Span(lot, line.StopsIn(lot.Duration)));
        for (var tries = 0; tries < MostTries && from < LineCalendar.Never; tries++)
        {
            var start = _calendar.EarliestStart(from, span, lot.Timing.Pauses);
            cleanedAt = _calendar.LatestEnd(_calendar.StartOf(start, changeover), cleaning, pauses: false);
            if (TryAt(lot, start, cleanedAt, out placed))
            {
                (placed.Cleans, placed.Form) = (true, changeover > 0 ? SetupForm.CleaningThenChangeover : SetupForm.Usual);
                return true;
            }
            ref readonly var opening = ref _calendar.OpeningAt(start);
            var cleanedHere = opening.From + cleaning + changeover;
            from = cleanedHere > start && cleanedHere <= opening.To ? cleanedHere : opening.To + 1;
        }
        return false;
    }

    private bool TryAt(in Lot lot, long start, long cleanedAt, out Placement placed)
    {
        placed = new(start, _calendar.EndOf(start, lot.Duration), cleanedAt, 0, false, SetupForm.Usual);
        if (line.NeedsCleaning && placed.End - cleanedAt > line.Interval
            && (!line.Interrupts || start - cleanedAt > line.Interval))
        {
            return false;
        }
        for (var free = start; line.NeedsCleaning && placed.End - placed.CleanedAt > line.Interval; free = placed.CleanedAt)
        {
            var stop = LatestStopAfter(placed.CleanedAt);
            if (stop - line.CleaningTime < free || stop <= placed.CleanedAt)
                return false;
            (placed.CleanedAt, placed.End) = (stop, _calendar.EndOf(start, line.Span(lot, ++placed.Stops)));
        }
        return placed.End - start <= lot.LongestSpan && (lot.Timing.Pauses || placed.End <= _calendar.OpeningAt(start).To);
    }
}
