using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>Puts a line's slots at other times, with the work that they have.</summary>
/// <param name="open">The line's calendar.</param>
/// <param name="earliest">When a job may start, by its release and hard rules.</param>
/// <param name="pauses">Whether a job may pause while the line is closed.</param>
internal sealed class Placement(OpenTime open, Func<string, long> earliest, Func<string, bool> pauses)
{
    public OpenTime Open => open;

    /// <summary>Whether only a reported job has started. One that is due at the very time of a delay then waits for it.</summary>
    public bool NeedsReports { get; init; }

    /// <summary>The slot as early as it can run behind <paramref name="begin"/>, with its setup right before it.</summary>
    public Slot Earliest(Slot slot, long begin) => Following(
        slot, begin, begin, [], open.Before(earliest(slot.Job), slot.SetupTime, begin), begin, "release");

    /// <summary>The slot as early as it can run, but not before the given moments.</summary>
    /// <param name="slot">The slot.</param>
    /// <param name="begin">The end of the slot before it.</param>
    /// <param name="idleSince">The same, or earlier if that slot is folded.</param>
    /// <param name="delays">Reported since that slot started. Those before the setup put it off; later ones follow it.</param>
    /// <param name="setupFrom">The earliest moment for the setup.</param>
    /// <param name="startFrom">The earliest moment for the job.</param>
    /// <param name="cause">Of its waits.</param>
    public Slot Following(Slot slot, long begin, long idleSince, IEnumerable<Delay> delays, long setupFrom,
        long startFrom, string cause)
    {
        var (writer, waiting) = (new StepWriter(open, begin), new Queue<Delay>(delays));
        SetUp(slot, writer, idleSince, waiting, setupFrom, cause);
        if (!slot.IsJob)
            return slot with { Begin = begin, Lead = writer.Take() };
        startFrom = Math.Max(startFrom, earliest(slot.Job));
        Delay(writer, writer.Now, waiting, startFrom, cause, inclusive: NeedsReports);
        writer.WaitUntil(startFrom, cause);
        writer.WaitForRoom(pauses(slot.Job) ? Math.Min(1, slot.Duration) : Step.WorkIn(slot.Run).Sum(step => step.Length));
        return WithRun(slot, begin, writer);
    }

    /// <summary>The slot with its job at a reported start. A setup that does not fit before it is cut short.</summary>
    public Slot StartingAt(Slot slot, long begin, long idleSince, IEnumerable<Delay> delays, long start)
    {
        const string Cause = "late start";
        Delay[] before = [.. delays.Where(delay => delay.At < start)];
        var (writer, waiting) = (new StepWriter(open, begin), new Queue<Delay>(before));
        SetUp(slot, writer, idleSince, waiting, Math.Min(slot.SetupStart, open.Before(start, slot.SetupTime, begin)), Cause);
        if (writer.Now > start)
        {
            writer = new StepWriter(open, begin);
            var setup = Step.First(slot.Setup(), start - begin);
            var (setupFrom, resumed) = (start - setup.Sum(step => step.Length),
                before.Aggregate(idleSince, (now, each) => each.After(now)));
            writer.WaitUntil(Math.Min(resumed, setupFrom), Step.DelayCause);
            writer.WaitUntil(setupFrom, Cause);
            // A cleaning that was cut short has not cleaned.
            foreach (var (step, whole) in setup.Zip(slot.Setup()))
            {
                writer.Add(step == whole
                    ? step
                    : new(step.Type == TaskTypes.Cleaning ? TaskTypes.Transition : step.Type, step.Length, "cut short"));
            }
        }
        else
        {
            Delay(writer, writer.Now, waiting, start, Cause, inclusive: false, until: start);
            writer.WaitUntil(start, Cause);
        }
        return WithRun(slot, begin, writer);
    }

    /// <summary>The job, running until a reported end. If the line is closed then, it has worked overtime.</summary>
    public Slot EndingAt(Slot slot, long end)
    {
        var kept = slot.EndedBy(end);
        var writer = Resumed(kept, kept.End);
        foreach (var (from, to, isOpen) in open.Between(kept.End, end))
        {
            var isPause = !isOpen && to < end && pauses(slot.Job);
            writer.Add(isPause ? open.Pause(from, to) : new(TaskTypes.Job, to - from));
        }
        return slot with { Run = writer.Take() };
    }

    /// <summary>The job with another duration.</summary>
    public Slot Lasting(Slot slot, long duration)
    {
        if (duration <= slot.Duration)
            return slot.EndedBy(duration == 0 ? slot.Start : slot.MomentOf(duration - 1) + 1);
        var (writer, more) = (Resumed(slot, slot.End), new Step(TaskTypes.Job, duration - slot.Duration));
        if (pauses(slot.Job))
            writer.AddWork(more);
        else
            writer.Add(more);
        return slot with { Run = writer.Take() };
    }

    /// <summary>A running job under a calendar that has changed from a moment on. A breakdown stops any job.</summary>
    public Slot Interrupted(Slot slot, long from)
    {
        var writer = Resumed(slot, from);
        foreach (var step in Step.WorkIn(Step.After(slot.Run, from - slot.Start)))
            writer.AddWork(step);
        return slot with { Run = writer.Take() };
    }

    private static void Delay(
        StepWriter writer, long idleSince, Queue<Delay> waiting, long planned, string cause, bool inclusive,
            long until = long.MaxValue)
    {
        while (waiting.TryPeek(out var delay) && delay.At < Math.Max(planned, writer.Now) + (inclusive ? 1 : 0))
        {
            writer.WaitUntil(Math.Min(until, delay.At), cause);
            writer.WaitUntil(Math.Min(until, idleSince = waiting.Dequeue().After(idleSince)), Step.DelayCause);
        }
    }

    private static void SetUp(Slot slot, StepWriter writer, long idleSince, Queue<Delay> waiting, long setupFrom, string cause)
    {
        var setup = slot.Setup();
        Delay(writer, idleSince, waiting, setupFrom, cause, inclusive: setup.Count > 0);
        writer.WaitUntil(setupFrom, cause);
        writer.AddSetup(setup);
    }

    private Slot WithRun(Slot slot, long begin, StepWriter writer)
    {
        var lead = writer.Take();
        writer.AddRun(Step.WorkIn(slot.Run), pauses(slot.Job));
        return slot with { Begin = begin, Lead = lead, Run = writer.Take() };
    }

    private StepWriter Resumed(Slot slot, long from)
    {
        var writer = new StepWriter(open, slot.Start);
        foreach (var step in from >= slot.End ? slot.Run : Step.First(slot.Run, from - slot.Start))
            writer.Add(step);
        return writer;
    }
}
