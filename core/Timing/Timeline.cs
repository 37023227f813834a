using Lineup.Core.Model;

namespace Lineup.Core.Timing;

/// <summary>Writes tasks one after the other, so that there is never a hole, and cuts them where the line is closed.</summary>
internal sealed class Timeline(LineCalendar? calendar = null)
{
    private const string OutsideShifts = "outside the shifts";
    private readonly LineCalendar _calendar = calendar ?? LineCalendar.AlwaysOpen;
    private readonly List<LineTask> _tasks = [];

    /// <summary>The end of the last task, in ticks.</summary>
    public long Now { get; private set; }

    public IReadOnlyList<LineTask> Tasks => _tasks;

    public void Run(string job, long ticks, IReadOnlyDictionary<string, int>? tanks = null) =>
        Work(new() { Type = TaskTypes.Job, Job = job, Tanks = tanks, Start = 0, End = 0 }, ticks);

    /// <summary>Adds a task in which no job runs, unless it takes no time.</summary>
    public void Pause(string type, long ticks, string? cause = null)
    {
        if (ticks > 0)
            Mark(type, ticks, cause);
    }

    /// <summary>Adds a task in which no job runs, and which counts even if it takes no time.</summary>
    public void Mark(string type, long ticks, string? cause = null) =>
        Work(new() { Type = type, Cause = cause, Start = 0, End = 0 }, ticks);

    /// <summary>Fills the time up to a moment: with waits while the line is open, and with downtime while it is closed.</summary>
    public void WaitUntil(long moment, string? cause)
    {
        while (Now < moment)
        {
            var opening = _calendar.OpeningAt(Now + 1);
            if (Now < opening.From)
                CloseUntil(Math.Min(moment, opening.From));
            else
                Add(new() { Type = TaskTypes.Wait, Cause = cause, Start = 0, End = 0 }, Math.Min(moment, opening.To));
        }
    }

    private void Work(LineTask task, long ticks)
    {
        do
        {
            CloseUntil(_calendar.EarliestStart(Now, ticks, pauses: true));
            var piece = Math.Min(ticks, _calendar.OpeningAt(Now).To - Now);
            Add(task, Now + piece);
            ticks -= piece;
        }
        while (ticks > 0);
    }

    private void CloseUntil(long moment)
    {
        while (Now < moment)
        {
            var (until, cause) = (moment, OutsideShifts);
            foreach (var down in _calendar.Downtime.Where(down => down.To > Now && down.From < moment))
            {
                (until, cause) = down.From <= Now ? (Math.Min(moment, down.To), down.Name ?? "downtime")
                    : (Math.Min(until, down.From), cause);
                if (down.From <= Now)
                    break;
            }
            Add(new() { Type = TaskTypes.Downtime, Cause = cause, Start = 0, End = 0 }, until);
        }
    }

    private void Add(LineTask task, long end)
    {
        _tasks.Add(task with { Start = Ticks.ToMinutes(Now), End = Ticks.ToMinutes(end) });
        Now = end;
    }
}
