using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Timing;

namespace Lineup.Core.Replanning;

/// <summary>A schedule as one slot for each job, in which form it can be cut, moved and joined.</summary>
internal static class Course
{
    public static Slot[] Of(Result result)
    {
        var work = (result.CrewWork ?? []).ToLookup(piece => piece.Job);
        var opens = (result.Groups ?? [])
            .SelectMany(group => group.Jobs.Select((job, place) => (Job: job, group.Capacity, Opens: place == 0)))
            .ToLookup(member => member.Job);
        List<Slot> slots = [];
        List<Step> steps = [];
        foreach (var task in result.Tasks)
        {
            var step = new Step(task.Type, Ticks.FromMinutes(task.End) - Ticks.FromMinutes(task.Start), task.Cause);
            if (task.Type != TaskTypes.Job)
            {
                steps.Add(step);
                continue;
            }
            if (slots is [.., var last] && last.Job == task.Job)
            {
                slots[^1] = last with { Run = [.. last.Run, .. steps, step] };
            }
            else
            {
                slots.Add(new Slot(task.Job!, slots.Count == 0 ? 0 : slots[^1].End, [.. steps], [step])
                {
                    Tanks = task.Tanks,
                    Work = [.. work[task.Job!]],
                    Opens = opens[task.Job!].ToDictionary(member => member.Capacity, member => member.Opens),
                });
            }
            steps.Clear();
        }
        return [.. slots];
    }

    /// <summary>The slots as a result of an instance, which they may or may not satisfy.</summary>
    public static Result Lay(Instance instance, Slot[] slots)
    {
        var timeline = new Timeline();
        List<JobGroup> groups = [];
        Dictionary<string, List<string>> latest = [];
        foreach (var slot in slots)
        {
            foreach (var (step, _) in slot.Steps())
            {
                if (step.Type == TaskTypes.Job)
                    timeline.Run(slot.Job, step.Length, slot.Tanks);
                else
                    timeline.Mark(step.Type, step.Length, step.Cause);
            }
            foreach (var (capacity, opens) in slot.Opens)
            {
                if (opens || !latest.ContainsKey(capacity))
                    groups.Add(new JobGroup(capacity, latest[capacity] = []));
                latest[capacity].Add(slot.Job);
            }
        }
        CrewWork[] work = [.. slots.SelectMany(slot => slot.Work).OrderBy(piece => piece.Start).ThenBy(piece => piece.Crew)];
        return new ResultBuilder(instance).Restate(new Result
        {
            Objective = 0,
            Makespan = Ticks.ToMinutes(timeline.Now),
            Sequence = [.. slots.Select(slot => slot.Job)],
            Tasks = timeline.Tasks,
            CrewWork = work.Length == 0 ? null : work,
            Groups = groups.Count == 0 ? null : [.. groups.OrderBy(group => group.Capacity, StringComparer.Ordinal)],
        });
    }

    /// <summary>The same slots on a clock that reads so many ticks more. Crew work from before its minute 0 is dropped.</summary>
    public static Slot[] Shifted(IEnumerable<Slot> slots, long ticks) =>
    [
        .. slots.Select(slot => slot with
        {
            Begin = slot.Begin + ticks,
            Work = [.. slot.Work.Select(piece => Moved(piece, start => start + ticks, end => end + ticks))
                .Where(piece => piece.Start >= 0)],
        }),
    ];

    public static CrewWork Moved(CrewWork piece, Func<long, long> start, Func<long, long> end) => piece with
    {
        Start = Ticks.ToMinutes(start(Ticks.FromMinutes(piece.Start))),
        End = Ticks.ToMinutes(end(Ticks.FromMinutes(piece.End))),
    };

    /// <summary>How many of some ascending moments are at or before this one.</summary>
    public static int CountUpTo(long[] moments, long moment)
    {
        var (low, high) = (0, moments.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = moments[middle] <= moment ? (middle + 1, high) : (low, middle);
        }
        return low;
    }
}
