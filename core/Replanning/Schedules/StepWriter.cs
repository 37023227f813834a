using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>
/// Writes steps one after the other under a calendar. It moves slots that a kind has laid out, and decides nothing. Waits
/// may cover closed time; they are cut when a result is made.
/// </summary>
internal sealed class StepWriter(OpenTime open, long begin)
{
    private readonly List<Step> _steps = [];

    public long Now { get; private set; } = begin;

    /// <summary>The steps since the last call.</summary>
    public Step[] Take()
    {
        Step[] steps = [.. _steps];
        _steps.Clear();
        return steps;
    }

    /// <summary>Adds a step whatever the calendar says.</summary>
    public void Add(Step step)
    {
        if (_steps is [.., var last] && last.Type != TaskTypes.Cleaning && (last.Type, last.Cause) == (step.Type, step.Cause))
            _steps[^1] = last with { Length = last.Length + step.Length };
        else
            _steps.Add(step);
        Now += step.Length;
    }

    public void WaitUntil(long moment, string cause)
    {
        if (moment > Now)
            Add(new Step(TaskTypes.Wait, moment - Now, cause));
    }

    /// <summary>Waits for the first opening that has room for so many ticks without a pause.</summary>
    public void WaitForRoom(long ticks) => WaitUntil(open.FirstRoom(Now, ticks), Step.IdleCause);

    public void AddSetup(IEnumerable<Step> setup)
    {
        foreach (var step in setup)
        {
            WaitForRoom(step.Type == TaskTypes.Cleaning ? step.Length : Math.Min(1, step.Length));
            AddWork(step);
        }
    }

    /// <summary>Adds work that pauses while the line is closed. A cleaning, once begun, goes on.</summary>
    public void AddWork(Step step)
    {
        var left = step.Length;
        do
        {
            var (from, to) = open.OpeningFrom(Now);
            if (from > Now && left > 0)
                Add(open.Pause(Now, from));
            var piece = step.Type == TaskTypes.Cleaning ? left : Math.Min(left, to - Now);
            Add(step with { Length = piece });
            left -= piece;
        }
        while (left > 0);
    }

    /// <summary>Adds a job that starts now. If the line is closed, it evidently works overtime until it opens.</summary>
    public void AddRun(IEnumerable<Step> run, bool pauses)
    {
        var overtimeUntil = pauses ? open.OpeningFrom(Now).From : long.MaxValue;
        foreach (var step in run)
        {
            var unbroken = step.Type == TaskTypes.Cleaning && Now < overtimeUntil
                ? step.Length
                : Math.Clamp(overtimeUntil - Now, 0, step.Length);
            if (unbroken > 0 || step.Length == 0)
                Add(step with { Length = unbroken });
            if (unbroken < step.Length)
                AddWork(step with { Length = step.Length - unbroken });
        }
    }
}
