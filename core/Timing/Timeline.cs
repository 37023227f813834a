using Lineup.Core.Model;

namespace Lineup.Core.Timing;

/// <summary>Writes tasks one after the other, so that there is never a hole.</summary>
internal sealed class Timeline
{
    private readonly List<LineTask> _tasks = [];

    /// <summary>The end of the last task, in ticks.</summary>
    public long Now { get; private set; }

    public IReadOnlyList<LineTask> Tasks => _tasks;

    public void Run(string job, long ticks, IReadOnlyDictionary<string, int>? tanks = null) =>
        _tasks.Add(Next(TaskTypes.Job, ticks) with { Job = job, Tanks = tanks });

    /// <summary>Adds a task in which no job runs, unless it takes no time.</summary>
    public void Pause(string type, long ticks, string? cause = null)
    {
        if (ticks > 0)
            Mark(type, ticks, cause);
    }

    /// <summary>Adds a task in which no job runs, and which counts even if it takes no time.</summary>
    public void Mark(string type, long ticks, string? cause = null) => _tasks.Add(Next(type, ticks) with { Cause = cause });

    public void WaitUntil(long moment, string cause) => Pause(TaskTypes.Wait, moment - Now, cause);

    private LineTask Next(string type, long ticks) =>
        new() { Type = type, Start = Ticks.ToMinutes(Now), End = Ticks.ToMinutes(Now += ticks) };
}
