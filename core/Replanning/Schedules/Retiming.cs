using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>
/// Makes one line's schedule follow what the floor reports. Unless reports are required, jobs without one are taken to have
/// run as planned, as far as the reports leave room. One that has no room leaves the schedule, and is planned again: it is
/// never taken for done.
/// </summary>
/// <param name="line">The schedule so far.</param>
/// <param name="reports">By job, with the report that is being followed.</param>
/// <param name="placement">For the line.</param>
/// <param name="improvise">Sets a job up behind slots that it was not planned to follow.</param>
internal sealed class Retiming(
    LineSchedule line, IReadOnlyDictionary<string, Report> reports, Placement placement, Func<Slot[], string,
        Slot> improvise)
{
    private readonly Slot[] _slots = line.Slots;
    private LineSchedule _line = line;

    public LineSchedule Delay(long at, long length)
    {
        _line = _line with { Delays = [.. _line.Delays.Append(new Delay(at, length)).OrderBy(delay => delay.At)] };
        return Lay(Order(), at);
    }

    /// <summary>Puts a job where its report says.</summary>
    public LineSchedule Follow(string job)
    {
        var (at, planned) = (reports[job].Start, Array.FindIndex(_slots, slot => slot.Job == job));
        List<string> order = [.. Order().Where(other => other != job)];
        var earliest = order.FindLastIndex(other => StartOf(other) < at) + 1;
        var latest = order.FindIndex(other => StartOf(other) > at) is >= 0 and var later ? later : order.Count;
        order.Insert(Math.Clamp(planned < 0 ? latest : planned, earliest, latest), job);
        return Lay(order, planned < 0 ? at : Math.Min(at, _slots[planned].Start));
    }

    /// <summary>Takes out a job that has turned up on another line, with those that were to follow it.</summary>
    public LineSchedule Without(string job) => Lay([.. Order().Where(other => other != job)], long.MaxValue);

    public LineSchedule Correct(string job, long duration) => Lay(
        Order(), long.MaxValue, slot => slot.Job == job ? placement.Lasting(slot, duration) : slot);

    /// <summary>Keeps work out of time that has been closed, from a moment on.</summary>
    public LineSchedule FollowCalendar(long from) => Lay(
        Order(),
        from,
        slot => slot.IsJob && from < slot.End && reports.GetValueOrDefault(slot.Job)?.End is null
            && (slot.Start < from || StartOf(slot.Job) == from)
                ? placement.Interrupted(slot, from)
                : slot,
        movesUp: false);

    /// <summary>A job that was due to start, but has not been reported, can start now at the earliest.</summary>
    public LineSchedule Postpone(long now) => Lay(Order(), long.MinValue, notBefore: now);

    private static string CauseOfWaiting(Slot slot) =>
        slot.Lead.LastOrDefault(step => step.Type == TaskTypes.Wait && step.Cause != Step.DelayCause)?.Cause ?? Step.IdleCause;

    private List<string> Order() => [.. _slots.Select(slot => slot.Job)];

    private long? StartOf(string job) => reports.GetValueOrDefault(job)?.Start;

    // Less than half a job is no job.
    private bool IsPassedOver(Slot slot, long nextStart) =>
        StartOf(slot.Job) is null
            && ((placement.NeedsReports && slot.IsJob) || (slot.End > nextStart && slot.Start + slot.End >= 2 * nextStart));

    /// <param name="order">The jobs, with each reported one in its place.</param>
    /// <param name="from">What started before this moment stays, unless the job before it has changed.</param>
    /// <param name="change">Is made to each slot once it has its start.</param>
    /// <param name="movesUp">Whether the jobs behind one that ends sooner start sooner.</param>
    /// <param name="notBefore">Holds for jobs without a report.</param>
    private LineSchedule Lay(List<string> order, long from, Func<Slot, Slot>? change = null, bool movesUp = true,
        long notBefore = 0)
    {
        var planned = _slots.ToDictionary(slot => slot.Job);
        var lastReported = order.FindLastIndex(reports.ContainsKey);
        List<Slot> laid = [];
        var (asPlanned, gained) = (true, 0L);
        foreach (var (place, job) in order.Index())
        {
            var (report, before) = (reports.GetValueOrDefault(job), planned.GetValueOrDefault(job));
            while (report is not null && laid is [.., var last] && IsPassedOver(last, report.Start))
                laid.RemoveAt(laid.Count - 1);
            asPlanned &= laid.Count == place && place < _slots.Length && _slots[place].Job == job;
            if (!asPlanned && place > lastReported)
                break;
            if (!asPlanned && before is { IsJob: false })
                continue;

            var slot = asPlanned ? before! : improvise([.. laid], job);
            var mayMove = !asPlanned || (slot.Start >= from && (notBefore == 0 || place > lastReported));
            if (report is not null)
                slot = Reported(slot, report, laid);
            else if (mayMove || slot.Begin != EndOf(laid))
                slot = Following(slot, before!, laid, gained, slot.IsJob ? notBefore : 0, movesUp ? null : from);
            var started = slot;
            laid.Add(change?.Invoke(slot) ?? slot);
            if (movesUp && (report is not null || laid[^1] != started))
                gained = Math.Max(0, before?.End - laid[^1].End ?? 0);
        }
        return _line with { Slots = WithCrews(laid), Fixed = Math.Min(_line.Fixed, laid.Count) };
    }

    private long EndOf(List<Slot> laid) => laid is [.., var last] ? last.End : _line.Begin;

    private long IdleSince(List<Slot> laid) => laid is [.., var last] ? last.End : _line.FoldedUntil;

    // A job that starts early has gained its time from the job before it, as far as half of that; then from its setup.
    private Slot Reported(Slot slot, Report report, List<Slot> laid)
    {
        var at = Math.Max(report.Start, _line.Begin);
        if (laid is [.., { IsJob: true } last] && (slot.Begin != last.End || slot.Start != at))
        {
            var setupFrom = placement.Open.IsOpen(at) ? placement.Open.Before(at, slot.SetupTime, last.Start)
                : at - slot.SetupTime;
            var isCertain = reports.GetValueOrDefault(last.Job)?.End is not null;
            laid[^1] = last.EndedBy(isCertain ? at : Math.Min(at, Math.Max(setupFrom, last.MomentOf(last.Duration / 2))));
        }
        if (slot.Begin != EndOf(laid) || slot.Start != at)
            slot = placement.StartingAt(slot, EndOf(laid), IdleSince(laid), _line.DelaysAfter(laid.LastOrDefault()), at);
        return report.End is { } end && end != slot.End ? placement.EndingAt(slot, Math.Max(at, end)) : slot;
    }

    // Under a new calendar, a job whose setup has begun follows that setup wherever it now ends.
    private Slot Following(Slot slot, Slot before, List<Slot> laid, long gained, long notBefore, long? calendarFrom)
    {
        var startFrom = before.SetupStart < calendarFrom && before.TimeIn(TaskTypes.Wait) == 0
            ? calendarFrom.Value
            : before.Start - gained;
        var moved = placement.Following(
            slot,
            EndOf(laid),
            IdleSince(laid),
            _line.DelaysAfter(laid.LastOrDefault()),
            before.SetupStart - gained,
            Math.Max(startFrom, notBefore),
            notBefore > before.Start ? "not started" : CauseOfWaiting(slot));
        return calendarFrom is null && (moved.Begin, moved.Start) == (slot.Begin, slot.Start) ? slot : moved;
    }

    // Crew work moves with the jobs during which it is done. Only slots that are still as planned have any.
    private Slot[] WithCrews(List<Slot> laid)
    {
        long[] starts = [.. _slots.Select(slot => slot.Start)];
        return [.. laid.Select((slot, place) => slot.Work.Length == 0
            ? slot
            : slot with { Work = [.. slot.Work.Select(piece => Move(piece, place)).Where(piece => piece.End > piece.Start)] })];

        CrewWork Move(CrewWork piece, int owner) =>
            Slots.Moved(piece, start => Map(start, 0, owner), end => Map(end - 1, 1, owner));

        long Map(long tick, long past, int owner)
        {
            var during = Math.Min(Slots.CountUpTo(starts, tick), owner) - 1;
            return during < 0
                ? laid[0].Start
                : Math.Min(laid[during].MomentOf(_slots[during].RunBy(tick)) + past, laid[during].End);
        }
    }
}
