using Lineup.Core.Model;
using Lineup.Core.Timing;

namespace Lineup.Core.Solving.Bounds;

/// <summary>
/// The clock times between which each job ends in every schedule. They follow from its own rules and the calendar, and are
/// passed along the pinned jobs and the precedences.
/// </summary>
internal sealed class JobWindows
{
    private readonly LineClock _clock;
    private readonly LineCalendar _calendar;

    public JobWindows(LineClock clock)
    {
        var orders = clock.Orders;
        (_clock, _calendar, Earliest, Latest) = (clock, orders.Calendar, new long[orders.Count], new long[orders.Count]);
        var order = clock.Precedences.Sort(orders.PinnedFirst(Enumerable.Range(0, orders.Count)));
        // The sort moves a pinned job only if it must follow one that is not pinned before it.
        PinsConflict = !order.AsSpan().StartsWith(orders.Pinned);
        foreach (var (place, job) in order.Index())
        {
            var free = Math.Min(place, orders.Pinned.Length) is > 0 and var pinned ? Earliest[order[pinned - 1]] : 0;
            var notBefore = orders.Jobs[job].After.Select(link => Earliest[link.Job] + link.Gap).Append(0).Max();
            Earliest[job] = EndAfter(free, 0, job, notBefore);
        }
        var firstStart = LineCalendar.Never;
        for (var place = order.Length - 1; place >= 0; place--)
        {
            var job = order[place];
            Latest[job] = LineCalendar.Never;
            EndBy(job, Math.Min(clock.Jobs[job].Deadline, place < orders.Pinned.Length ? firstStart : LineCalendar.Never));
            foreach (var link in clock.Precedences.Successors[job].Where(link => Latest[link.Job] < LineCalendar.Never))
                EndBy(job, LatestStart(link.Job) - link.Gap);
            firstStart = Math.Min(firstStart, LatestStart(job));
        }
    }

    public long[] Earliest { get; }

    /// <summary><see cref="LineCalendar.Never"/> for a job that nothing limits.</summary>
    public long[] Latest { get; }

    /// <summary>Whether some job cannot end within its window, so that no schedule exists.</summary>
    public bool AnyIsEmpty => PinsConflict || Earliest.Zip(Latest).Any(window => window.First > window.Second);

    private bool PinsConflict { get; }

    /// <summary>When a job ends that follows a setup on a line that is free from <paramref name="free"/>.</summary>
    public long EndAfter(long free, long setup, int job, long notBefore = 0)
    {
        var at = _clock.At(free);
        _clock.Run(ref at, setup, _clock.Jobs[job], notBefore);
        return at.Now;
    }

    public long LatestStart(int job) => LatestBefore(Latest[job], _clock.Jobs[job].Duration);

    /// <summary>The last moment from which this much work ends by <paramref name="until"/>.</summary>
    public long LatestBefore(long until, long ticks) =>
        until is >= LineCalendar.Never or < 0 ? until : _calendar.StartOf(until, ticks);

    /// <summary>Narrows a window from below, and says whether that changed it.</summary>
    public bool EndFrom(int job, long moment)
    {
        var narrows = moment > Earliest[job];
        Earliest[job] = Math.Max(Earliest[job], moment);
        return narrows;
    }

    /// <summary>Narrows a window from above, and says whether that changed it.</summary>
    public bool EndBy(int job, long moment)
    {
        if (moment >= Latest[job])
            return false;
        Latest[job] = _calendar.LatestEnd(moment, _clock.Jobs[job].Duration, _clock.Jobs[job].Pauses);
        return true;
    }
}
