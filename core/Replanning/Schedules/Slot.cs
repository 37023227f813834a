using System.Text.Json;
using System.Text.Json.Serialization;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>A task without a place in time.</summary>
internal sealed record Step(
    [property: JsonPropertyName("type")] string Type,
    [property: JsonPropertyName("length")] long Length,
    [property: JsonPropertyName("cause")] string? Cause = null)
{
    public const string DelayCause = "delay";
    public const string IdleCause = "idle";

    /// <summary>Whether nothing is done in it, because the line waits or is closed.</summary>
    [JsonIgnore]
    public bool IsIdle => Type is TaskTypes.Wait or TaskTypes.Downtime;

    public static Step[] Wait(long length, string? cause) => length > 0 ? [new(TaskTypes.Wait, length, cause)] : [];

    /// <summary>The work in some steps, with the pieces that closed time has parted joined again.</summary>
    public static List<Step> WorkIn(IEnumerable<Step> steps)
    {
        List<Step> work = [];
        var isPaused = false;
        foreach (var step in steps)
        {
            if (isPaused && work is [.., var last] && last.Type == step.Type && step.Type != TaskTypes.Cleaning)
                work[^1] = last with { Length = last.Length + step.Length };
            else if (!step.IsIdle)
                work.Add(step);
            isPaused = step.Type == TaskTypes.Downtime;
        }
        return work;
    }

    /// <summary>What lies within so many ticks from the beginning of some steps.</summary>
    public static Step[] First(IEnumerable<Step> steps, long ticks)
    {
        List<Step> first = [];
        foreach (var step in steps.TakeWhile(_ => ticks > 0))
        {
            first.Add(step.Length <= ticks ? step : step with { Length = ticks });
            ticks -= step.Length;
        }
        return [.. first];
    }

    /// <summary>What <see cref="First"/> leaves.</summary>
    public static Step[] After(IEnumerable<Step> steps, long ticks)
    {
        List<Step> rest = [];
        foreach (var step in steps)
        {
            if (ticks <= 0 || step.Length > ticks)
                rest.Add(ticks <= 0 ? step : step with { Length = step.Length - ticks });
            ticks -= step.Length;
        }
        return [.. rest];
    }
}

/// <summary>A job on a line, with all that leads up to it. Times are ticks from the start of the plan.</summary>
/// <param name="Job">Its id.</param>
/// <param name="Begin">The end of the job before it.</param>
/// <param name="Lead">Waits, closed time and setups.</param>
/// <param name="Run">The job, and the cleanings and closed time that interrupt it.</param>
internal sealed record Slot(
    [property: JsonPropertyName("job")] string Job,
    [property: JsonPropertyName("begin")] long Begin,
    [property: JsonPropertyName("lead")] Step[] Lead,
    [property: JsonPropertyName("run")] Step[] Run)
{
    [JsonPropertyName("tanks")]
    public IReadOnlyDictionary<string, int>? Tanks { get; init; }

    /// <summary>What crews do for this job while earlier ones run.</summary>
    [JsonPropertyName("work")]
    public CrewWork[] Work { get; init; } = [];

    /// <summary>For each capacity that the job counts against, whether it opens a group.</summary>
    [JsonPropertyName("opens")]
    public Dictionary<string, bool> Opens { get; init; } = [];

    /// <summary>
    /// Set on a slot that is a setup alone: the line was made ready for this order, which then did not follow. Such a slot
    /// has no run and an id of its own, and is what the next setup starts from.
    /// </summary>
    [JsonPropertyName("setUpFor")]
    public JsonElement? SetUpFor { get; init; }

    [JsonIgnore]
    public bool IsJob => SetUpFor is null;

    [JsonIgnore]
    public long Start => Begin + Sum(Lead);

    [JsonIgnore]
    public long End => Start + Sum(Run);

    [JsonIgnore]
    public long Duration => Run.Where(step => step.Type == TaskTypes.Job).Sum(step => step.Length);

    [JsonIgnore]
    public long SetupTime => Lead.Where(step => !step.IsIdle).Sum(step => step.Length);

    /// <summary>When the setup begins, or without one the job.</summary>
    [JsonIgnore]
    public long SetupStart => Begin + Lead.TakeWhile(step => step.IsIdle).Sum(step => step.Length);

    public List<Step> Setup() => Step.WorkIn(Lead);

    public long TimeIn(string type) => Lead.Where(step => step.Type == type).Sum(step => step.Length);

    /// <summary>Each step with its end.</summary>
    public IEnumerable<(Step Step, long End)> Steps()
    {
        var now = Begin;
        foreach (var step in Lead.Concat(Run))
            yield return (step, now += step.Length);
    }

    /// <summary>For how many ticks the job has run at a moment.</summary>
    public long RunBy(long moment)
    {
        var (left, ran) = (moment - Start, 0L);
        foreach (var step in Run)
        {
            ran += step.Type == TaskTypes.Job ? Math.Clamp(left, 0, step.Length) : 0;
            left -= step.Length;
        }
        return ran;
    }

    /// <summary>The moment at which the job, having run for so many ticks, goes on; past its duration, its end.</summary>
    public long MomentOf(long ran)
    {
        var now = Start;
        foreach (var step in Run)
        {
            if (step.Type == TaskTypes.Job && (ran -= step.Length) < 0)
                return now + step.Length + ran;
            now += step.Length;
        }
        return now;
    }

    /// <summary>The job, finished by a moment at or after its start.</summary>
    public Slot EndedBy(long moment)
    {
        if (moment >= End)
            return this;
        var run = Step.First(Run, moment - Start);
        run = run[..(Array.FindLastIndex(run, step => step.Type == TaskTypes.Job) + 1)];
        return this with { Run = run.Length > 0 ? run : [new Step(TaskTypes.Job, 0)] };
    }

    /// <summary>The slot without the idle time that it has before a moment.</summary>
    public Slot From(long moment) =>
        moment > Begin ? this with { Begin = moment, Lead = Step.After(Lead, moment - Begin) } : this;

    private static long Sum(Step[] steps)
    {
        var sum = 0L;
        foreach (var step in steps)
            sum += step.Length;
        return sum;
    }
}
