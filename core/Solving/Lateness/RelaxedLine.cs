using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Timing;

namespace Lineup.Core.Solving.Lateness;

/// <summary>
/// A job that holds the line for its least gap and its duration, in ticks of open time. Without a due time it has no weight.
/// A job that is late at its earliest end is due then, and only further lateness counts here.
/// </summary>
internal readonly record struct Claim(int Job, long Length, long EarliestEnd, long Due, double Weight)
{
    public double LatenessAt(double end) => Weight * Math.Max(0, end - Due);
}

/// <summary>
/// What every line has in common: one job at a time, each within its window, pinned jobs first. Each schedule of a real
/// line is a schedule here too, so what cannot be avoided here cannot be avoided there. It counts open time, which never
/// runs faster than the clock.
/// </summary>
internal sealed class RelaxedLine
{
    private readonly double _unit;
    private readonly long _latestMakespan;

    public RelaxedLine(LineClock clock, JobWindows windows, LeastGaps gaps)
    {
        var (orders, calendar) = (clock.Orders, clock.Orders.Calendar);
        var (ends, pinnedEnd) = (windows.Earliest.ToArray(), 0L);
        foreach (var (place, job) in orders.Pinned.Index())
        {
            pinnedEnd = ends[job] =
                Math.Max(ends[job], windows.EndAfter(pinnedEnd, (place == 0 ? gaps.AtStart : gaps.AfterJob)[job], job));
        }
        int[] free = [.. Enumerable.Range(0, orders.Count).Except(orders.Pinned)];
        foreach (var job in free)
        {
            var gap = orders.Pinned.Length > 0 ? gaps.AfterJob[job] : Math.Min(gaps.AfterJob[job], gaps.AtStart[job]);
            ends[job] = Math.Max(ends[job], windows.EndAfter(pinnedEnd, gap, job));
        }
        Origin = orders.Pinned.Length == 0 && free.Length > 0
            ? free.Min(job => gaps.AtStart[job] - gaps.AfterJob[job])
            : calendar.OpenTimeAt(pinnedEnd);
        EarliestEnds = ends;
        CertainLateness = ends.Select((end, job) => clock.Jobs[job].LatenessAt(end)).Sum();
        Claims = [.. free.Select(ClaimOf)
            .OrderBy(claim => claim.Weight == 0 ? double.PositiveInfinity : claim.Length / claim.Weight)];
        LeastEnd = Claims.OrderBy(claim => claim.EarliestEnd - claim.Length)
            .Aggregate(Origin, (now, claim) => Math.Max(now + claim.Length, claim.EarliestEnd));
        Least = new(ends.Append(calendar.MomentAfter(LeastEnd)).Max(), CertainLateness + QuickLateness(Claims, Origin));
        if (Array.TrueForAll(Claims, claim => double.IsInteger(claim.Weight)))
        {
            _unit = Claims.SelectMany(claim => new[] { claim.Length, claim.EarliestEnd, claim.Due })
                .Aggregate(Origin, WholeFactors.Divisor);
        }

        var fits = !windows.AnyIsEmpty && ends.Zip(windows.Latest).All(window => window.First <= window.Second)
            && MeetDeadlines(job => calendar.OpenTimeAt(windows.Latest[job]));
        _latestMakespan = !fits ? -1 : orders.Closed ? calendar.LastMoment : windows.Latest.Append(0).Max();

        Claim ClaimOf(int index)
        {
            var (job, length) = (clock.Jobs[index], gaps.AfterJob[index] + clock.Jobs[index].Duration);
            var due = job.Weight == 0 ? 0 : calendar.OpenTimeAt(Math.Max(job.Due, ends[index]));
            return new Claim(index, length, Math.Max(calendar.OpenTimeAt(ends[index]), Origin + length), due, job.Weight);
        }
    }

    /// <summary>
    /// No free job's claim begins earlier. It is below 0 where the first job can do with less than its usual gap.
    /// </summary>
    public long Origin { get; }

    /// <summary>The jobs that are not pinned, by Smith's rule: least length for its weight first.</summary>
    public Claim[] Claims { get; }

    /// <summary>For each job, in clock time.</summary>
    public long[] EarliestEnds { get; }

    /// <summary>The weighted lateness of each job at its earliest end. That of the claims comes on top.</summary>
    public double CertainLateness { get; }

    /// <summary>The open time by which all claims can end.</summary>
    public long LeastEnd { get; }

    /// <summary>What can be said at once.</summary>
    public LeastTotals Least { get; }

    /// <summary>False if no schedule with at least this makespan keeps the hard rules.</summary>
    public bool Admits(long makespan) => makespan <= _latestMakespan;

    /// <summary>
    /// Weighted lateness, in ticks, that some claims have in any order if the line is free from <paramref name="ready"/>.
    /// </summary>
    /// <remarks>
    /// Smith's order minimises weighted ends for any subset of the jobs. So either all count in that order, early ones
    /// as a credit; or only those that it makes late do, and each of the others as if it were alone.
    /// </remarks>
    public static double QuickLateness(ReadOnlySpan<Claim> bySmith, long ready)
    {
        var (queue, lateness, wholeQueue, net) = (ready, 0.0, ready, 0.0);
        foreach (ref readonly var claim in bySmith)
        {
            var end = Math.Max(ready + claim.Length, claim.EarliestEnd);
            if (queue + claim.Length >= Math.Max(end, claim.Due))
                end = queue += claim.Length;
            lateness += claim.LatenessAt(end);
            net += claim.Weight * ((wholeQueue += claim.Length) - claim.Due);
        }
        return Math.Max(lateness, net);
    }

    /// <summary>The free jobs' weighted lateness when they run in this order.</summary>
    public double LatenessOf(IEnumerable<Claim> order)
    {
        var now = Origin;
        return order.Where(claim => claim.Weight > 0)
            .Sum(claim => claim.LatenessAt(now = Math.Max(now + claim.Length, claim.EarliestEnd)));
    }

    /// <summary>With whole weights, the least lateness is a multiple of the ticks that divide all times.</summary>
    public double RoundUp(double lateness) => _unit > 0 ? Math.Ceiling(lateness / _unit) * _unit : lateness;

    // Jackson's rule: where jobs may be interrupted, the earliest deadline first meets all deadlines if any order does.
    private bool MeetDeadlines(Func<int, long> deadlineOf)
    {
        var (waiting, now) = (new PriorityQueue<long, long>(), Origin);
        foreach (var claim in Claims.OrderBy(claim => claim.EarliestEnd - claim.Length))
        {
            if (!WorkUntil(claim.EarliestEnd - claim.Length))
                return false;
            waiting.Enqueue(claim.Length, deadlineOf(claim.Job));
        }
        return WorkUntil(LineCalendar.Never);

        bool WorkUntil(long moment)
        {
            while (now < moment && waiting.TryDequeue(out var left, out var deadline))
            {
                if (now + left > deadline)
                    return false;
                if (now + left > moment)
                    waiting.Enqueue(now + left - moment, deadline);
                now = Math.Min(moment, now + left);
            }
            now = moment;
            return true;
        }
    }
}
