using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>
/// Makes a course follow what the line reports. Jobs without a report are taken to have run as planned, as far as the
/// reports leave room. One that has no room leaves the course, and is planned again: it is never taken for done.
/// </summary>
/// <param name="slots">The published course.</param>
/// <param name="facts">What was reported before.</param>
/// <param name="orders">For releases.</param>
/// <param name="improvise">Sets a job up behind slots that it was not planned to follow.</param>
internal sealed class Retiming(Slot[] slots, Facts facts, OrderBook orders, Func<Slot[], string, Slot> improvise)
{
    // Results show clock times to the second.
    private const long OnTime = Ticks.PerMinute / 60 + 1;

    public Slot[] Slots { get; private set; } = slots;

    public Facts Facts { get; private set; } = facts;

    public void Delay(long at, long length)
    {
        var next = Array.Find(Slots, slot => slot.Start > at);
        var idle = at >= (next?.Begin ?? Slots.LastOrDefault()?.End ?? 0) && (next is null || at < next.Start - next.SetupTime);
        Facts = Facts with { Delays = [.. Facts.Delays.Append(new Delay(at, length, idle)).OrderBy(delay => delay.At)] };
        Lay([.. Slots.Select(slot => slot.Job)]);
    }

    public void Start(string job, long at)
    {
        var planned = Array.FindIndex(Slots, slot => slot.Job == job);
        if (planned >= 0 && Math.Abs(Slots[planned].Start - at) <= OnTime)
            at = Slots[planned].Start;
        Facts = Facts with { Starts = new(Facts.Starts) { [job] = at } };

        List<string> order = [.. Slots.Select(slot => slot.Job).Where(other => other != job)];
        var earliest = order.FindLastIndex(other => ReportOf(other) < at) + 1;
        var latest = order.FindIndex(other => ReportOf(other) > at) is >= 0 and var later ? later : order.Count;
        order.Insert(Math.Clamp(planned < 0 ? latest : planned, earliest, latest), job);
        Lay(order);
    }

    private long? ReportOf(string job) => Facts.Starts.TryGetValue(job, out var at) ? at : null;

    private void Lay(List<string> order)
    {
        var planned = Slots.ToDictionary(slot => slot.Job);
        var lastReported = order.FindLastIndex(Facts.Starts.ContainsKey);
        List<Slot> laid = [];
        var (asPlanned, gained) = (true, 0L);
        foreach (var (place, job) in order.Index())
        {
            var (report, before) = (ReportOf(job), planned.GetValueOrDefault(job));
            // Less than half a job is no job.
            while (laid is [.., var last] && ReportOf(last.Job) is null && last.Start + last.End >= 2 * report && last.End > report)
                laid.RemoveAt(laid.Count - 1);
            asPlanned &= laid.Count == place && place < Slots.Length && Slots[place].Job == job;
            if (!asPlanned && place > lastReported)
                break;

            var slot = asPlanned ? before! : improvise([.. laid], job);
            laid.Add(report is { } at ? Reported(slot, at, laid) : Following(slot, before!.Start - gained, laid.LastOrDefault()));
            if (report is not null)
                gained = Math.Max(0, before?.Start - report ?? 0);
        }
        Slots = WithCrews(laid);
    }

    // A job that starts early has gained its time from the job before it, as far as half of that; then from its setup.
    private Slot Reported(Slot slot, long at, List<Slot> laid)
    {
        if (laid is [.., var last] && last.End + slot.SetupTime > at)
            laid[^1] = last.EndedBy(Math.Min(at, Math.Max(at - slot.SetupTime, (last.Start + last.End) / 2)));
        var previous = laid.LastOrDefault();
        var resumed = Facts.Since(previous).Where(delay => delay.At < at)
            .Aggregate(previous?.End ?? 0, (moment, delay) => delay.After(moment));
        return slot.Begin == (previous?.End ?? 0) && slot.Start == at
            ? slot
            : slot.Placed(previous?.End ?? 0, at, "late start", resumed);
    }

    private Slot Following(Slot slot, long earliest, Slot? previous)
    {
        var begin = previous?.End ?? 0;
        var (resumed, start) =
            (begin, Math.Max(begin + slot.SetupTime, Math.Max(earliest, orders.Jobs[orders.IndexOf[slot.Job]].Release)));
        foreach (var delay in Facts.Since(previous))
        {
            if (delay.At >= start)
                break;
            resumed = delay.After(resumed);
            start = Math.Max(start, resumed + slot.SetupTime);
        }
        var cause = slot.Lead.LastOrDefault(step => step.Type == TaskTypes.Wait && step.Cause != Facts.DelayCause)?.Cause;
        return slot.Begin == begin && slot.Start == start ? slot : slot.Placed(begin, start, cause ?? "idle", resumed);
    }

    // Crew work moves with the jobs during which it is done. Only slots that are still as planned have any.
    private Slot[] WithCrews(List<Slot> laid)
    {
        long[] starts = [.. Slots.Select(slot => slot.Start)];
        return [.. laid.Select((slot, place) =>
            slot with { Work = [.. slot.Work.Select(piece => Move(piece, place)).Where(piece => piece.End > piece.Start)] })];

        CrewWork Move(CrewWork piece, int owner) =>
            Course.Moved(piece, start => Map(start, start, owner), end => Map(end, end - 1, owner));

        long Map(long moment, long tick, int owner) => Math.Min(Course.CountUpTo(starts, tick), owner) - 1 is >= 0 and var during
            ? Math.Min(laid[during].Start + moment - starts[during], laid[during].End)
            : laid[0].Start;
    }
}
