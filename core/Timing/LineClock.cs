using System.Runtime.CompilerServices;
using Lineup.Core.Model;

namespace Lineup.Core.Timing;

/// <summary>A job's times on one line, in ticks.</summary>
/// <param name="Duration">Open time.</param>
/// <param name="Release">Its release, or its fixed start if that is later.</param>
/// <param name="Due"><see cref="LineCalendar.Never"/> without one.</param>
/// <param name="Weight">0 without a due time.</param>
/// <param name="Deadline">
/// The least of its latest end, the end that its fixed start gives, and the calendar's last moment.
/// </param>
/// <param name="Pauses">Whether it may stop while the line is closed.</param>
internal readonly record struct JobTiming(long Duration, long Release, long Due, double Weight, long Deadline, bool Pauses)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LatenessAt(long end) => end > Due ? Weight * unchecked(end - Due) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ViolationAt(long end) => end > Deadline ? unchecked(end - Deadline) : 0;
}

/// <summary>A moment with the opening that it lies in, so that work within that opening needs no look-up.</summary>
internal struct Moment
{
    public long Now;

    /// <summary>The end of the opening; below 0 if the line is closed.</summary>
    public long ClosesAt;

    public long ClosedBefore;

    public readonly long OpenTime => unchecked(Now - ClosedBefore);
}

/// <summary>
/// The one place that knows when a job runs: after its setup, its release and its predecessors, within the line's openings.
/// Every step is monotone, so for a given order and setups the earliest times are the best.
/// </summary>
internal sealed class LineClock
{
    private readonly LineCalendar _calendar;

    public LineClock(OrderBook orders)
    {
        (Orders, _calendar, Jobs) = (orders, orders.Calendar, new JobTiming[orders.Count]);
        foreach (var (index, job) in orders.Jobs.Index())
        {
            var deadline = Math.Min(job.LatestEnd ?? LineCalendar.Never, _calendar.LastMoment);
            if (job.FixedStart is { } start)
                deadline = Math.Min(deadline, _calendar.EndOf(start, job.Duration));
            Jobs[index] = new JobTiming(job.Duration, Math.Max(job.Release, job.FixedStart ?? 0), job.Due ?? LineCalendar.Never,
                job.Due is null ? 0 : job.Weight, deadline, orders.MayPause(index));
        }
        Start = At(0);
    }

    public OrderBook Orders { get; }

    public JobTiming[] Jobs { get; }

    public Moment Start { get; }

    public PrecedenceGraph Precedences => field ??= new(Orders);

    public Moment At(long now)
    {
        ref readonly var opening = ref _calendar.OpeningAt(now);
        return now >= opening.From
            ? new() { Now = now, ClosesAt = opening.To, ClosedBefore = opening.ClosedBefore }
            : new() { Now = now, ClosesAt = -1, ClosedBefore = opening.ClosedBefore - (opening.From - now) };
    }

    /// <summary>Moves on by work that may pause, such as a transition or a stoppage.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(ref Moment at, long ticks)
    {
        if (unchecked(at.Now + ticks) is var end && end <= at.ClosesAt)
            at.Now = end;
        else
            at = At(_calendar.EndOf(at.Now, ticks));
    }

    /// <summary>Moves on to the end of a job that follows <paramref name="setup"/> ticks of work that may pause.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(ref Moment at, long setup, in JobTiming job, long notBefore = 0)
    {
        var end = unchecked(Math.Max(at.Now + setup, Math.Max(job.Release, notBefore)) + job.Duration);
        if (end <= at.ClosesAt)
            at.Now = end;
        else
            at = At(_calendar.EndOf(StartOf(at.Now, setup, job, notBefore), job.Duration));
    }

    /// <summary>When that job starts, on a line that is free at <paramref name="now"/>.</summary>
    public long StartOf(long now, long setup, in JobTiming job, long notBefore = 0) => _calendar.EarliestStart(
        Math.Max(_calendar.EndOf(now, setup), Math.Max(job.Release, notBefore)), job.Duration, job.Pauses);
}
