using System.Text.Json.Serialization;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>A task without a place in time.</summary>
internal sealed record Step(string Type, long Length, string? Cause = null)
{
    public static Step[] Wait(long length, string cause) => length > 0 ? [new(TaskTypes.Wait, length, cause)] : [];
}

/// <summary>A job on the line, with all that leads up to it. Times are ticks from the start of the plan.</summary>
/// <param name="Job">Its id.</param>
/// <param name="Begin">The end of the job before it.</param>
/// <param name="Lead">Waits and setups.</param>
/// <param name="Run">The job, and the cleanings that interrupt it.</param>
internal sealed record Slot(string Job, long Begin, Step[] Lead, Step[] Run)
{
    public IReadOnlyDictionary<string, int>? Tanks { get; init; }

    /// <summary>What crews do for this job while earlier ones run.</summary>
    public CrewWork[] Work { get; init; } = [];

    /// <summary>For each capacity that the job counts against, whether it opens a group.</summary>
    public Dictionary<string, bool> Opens { get; init; } = [];

    [JsonIgnore]
    public long Start => Begin + Lead.Sum(step => step.Length);

    [JsonIgnore]
    public long End => Start + Run.Sum(step => step.Length);

    [JsonIgnore]
    public long Duration => Run.Where(step => step.Type == TaskTypes.Job).Sum(step => step.Length);

    [JsonIgnore]
    public long SetupTime => Setup().Sum(step => step.Length);

    public IEnumerable<Step> Setup() => Lead.Where(step => step.Type != TaskTypes.Wait);

    public long TimeIn(string type) => Lead.Where(step => step.Type == type).Sum(step => step.Length);

    /// <summary>Each step with its end.</summary>
    public IEnumerable<(Step Step, long End)> Steps()
    {
        var now = Begin;
        foreach (var step in Lead.Concat(Run))
            yield return (step, now += step.Length);
    }

    /// <summary>The job at another time. It waits before its setup, and a setup that does not fit is cut short.</summary>
    public Slot Placed(long begin, long start, string cause, long delayedUntil = 0)
    {
        List<Step> setup = [];
        var left = start - begin;
        foreach (var step in Setup())
        {
            // A cleaning that was cut short has not cleaned.
            if (step.Length <= left)
                setup.Add(step);
            else if (left > 0)
                setup.Add(new Step(step.Type == TaskTypes.Cleaning ? TaskTypes.Transition : step.Type, left, "cut short"));
            left -= Math.Min(left, step.Length);
        }
        var delay = Math.Clamp(delayedUntil - begin, 0, left);
        Step[] lead = [.. Step.Wait(delay, Facts.DelayCause), .. Step.Wait(left - delay, cause), .. setup];
        return this with { Begin = begin, Lead = lead };
    }

    /// <summary>The job, finished by a moment at or after its start.</summary>
    public Slot EndedBy(long moment)
    {
        List<Step> run = [];
        var left = moment - Start;
        foreach (var step in Run)
        {
            if (step.Type != TaskTypes.Job && step.Length >= left)
                break;
            run.Add(step with { Length = Math.Min(step.Length, left) });
            left -= run[^1].Length;
        }
        return this with { Run = [.. run] };
    }
}
