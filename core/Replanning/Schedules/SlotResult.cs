using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Timing;

namespace Lineup.Core.Replanning;

/// <summary>Makes a result of slots, which may or may not satisfy its instance.</summary>
internal static class SlotResult
{
    /// <param name="instance">With exactly the slots' jobs.</param>
    /// <param name="lines">For each line its name (null if it is the only one), the calendar to cut its idle time by (null to
    /// leave
    /// that as it is) and its slots.</param>
    public static Result Of(Instance instance, IReadOnlyList<(string? Name, LineCalendar? Calendar, Slot[] Slots)> lines)
    {
        LineTask[] tasks = [.. lines.SelectMany(line => TasksOf(line.Name, line.Calendar, line.Slots))];
        CrewWork[] work =
        [
            .. lines.SelectMany(
                line => line.Slots.SelectMany(slot => slot.Work).OrderBy(piece => piece.Start).ThenBy(piece => piece.Crew)
                .Select(piece => piece with { Line = line.Name })),
        ];
        JobGroup[] groups = [.. lines.SelectMany(line => GroupsOf(line.Slots).Select(group => group with { Line = line.Name }))];
        return new ResultBuilder(instance).Restate(new Result
        {
            Objective = 0,
            Makespan = tasks.Max(task => (double?)task.End) ?? 0,
            Sequence = [.. JobsOf(lines.SelectMany(line => line.Slots).OrderBy(slot => slot.Start))],
            Tasks = tasks,
            CrewWork = work.Length == 0 ? null : work,
            Groups = groups.Length == 0 ? null : groups,
            Lines = lines[0].Name is null
                ? null
                : [.. lines.Select(line => new LineSequence { Name = line.Name!, Sequence = [.. JobsOf(line.Slots)] })],
        });
    }

    private static IEnumerable<string> JobsOf(IEnumerable<Slot> slots) =>
        slots.Where(slot => slot.IsJob).Select(slot => slot.Job);

    private static IEnumerable<LineTask> TasksOf(string? line, LineCalendar? calendar, Slot[] slots)
    {
        var timeline = new Timeline(calendar);
        foreach (var slot in slots)
        {
            timeline.WaitUntil(slot.Begin, "earlier work");
            foreach (var (step, end) in slot.Steps())
            {
                if (step.Type == TaskTypes.Job)
                    timeline.Run(slot.Job, step.Length, slot.Tanks);
                else if (step.IsIdle && calendar is not null)
                    timeline.WaitUntil(end, step.Type == TaskTypes.Wait ? step.Cause : Step.IdleCause);
                else
                    timeline.Mark(step.Type, step.Length, step.Cause);
            }
        }
        return timeline.Tasks.Select(task => task with { Line = line });
    }

    private static IEnumerable<JobGroup> GroupsOf(Slot[] slots)
    {
        List<JobGroup> groups = [];
        Dictionary<string, List<string>> latest = [];
        foreach (var slot in slots)
        {
            foreach (var (capacity, opens) in slot.Opens)
            {
                if (opens || !latest.ContainsKey(capacity))
                    groups.Add(new JobGroup(capacity, latest[capacity] = []));
                latest[capacity].Add(slot.Job);
            }
        }
        return groups.OrderBy(group => group.Capacity, StringComparer.Ordinal);
    }
}
