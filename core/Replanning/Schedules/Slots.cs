using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>A line's schedule as one slot for each job, in which form it can be cut, moved and joined.</summary>
internal static class Slots
{
    /// <param name="result">A schedule.</param>
    /// <param name="line">The name of one of its lines; null if it has only one.</param>
    public static Slot[] Of(Result result, string? line = null)
    {
        var work = (result.CrewWork ?? []).ToLookup(piece => piece.Job);
        var opens = (result.Groups ?? [])
            .SelectMany(group => group.Jobs.Select((job, place) => (Job: job, group.Capacity, Opens: place == 0)))
            .ToLookup(member => member.Job);
        List<Slot> slots = [];
        List<Step> steps = [];
        foreach (var task in result.Tasks.Where(task => line is null || task.Line == line))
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

    /// <summary>The slots as a result shows them: a setup alone leads up to the next job, if there is one.</summary>
    public static Slot[] WithSetupsJoined(Slot[] slots)
    {
        List<Slot> joined = [];
        foreach (var slot in slots)
        {
            if (joined is [.., { SetUpFor: { } order } setup])
            {
                var forThis = setup.Work.Where(
                    piece => LineBook.IdOf(order) == slot.Job && slot.Tanks?.GetValueOrDefault(piece.Coater) == piece.Tank);
                CrewWork[] work = [.. forThis.Select(piece => piece with { Job = slot.Job })
                    .UnionBy(slot.Work, piece => piece.Coater)];
                joined[^1] = slot with { Begin = setup.Begin, Lead = [.. setup.Lead, .. slot.Lead], Work = work };
            }
            else
            {
                joined.Add(slot);
            }
        }
        return [.. joined.Select(slot => slot.IsJob ? slot : slot with { Work = [], Tanks = null })];
    }

    /// <summary>The same slots on a clock that reads so many ticks more. Crew work from before its minute 0 is dropped.</summary>
    public static Slot[] Shifted(IEnumerable<Slot> slots, long ticks, long workFrom = 0) =>
    [
        .. slots.Select(slot => slot with
        {
            Begin = slot.Begin + ticks,
            Work = [.. slot.Work.Select(piece => Moved(piece, start => start + ticks, end => end + ticks))
                .Where(piece => Ticks.FromMinutes(piece.Start) >= workFrom)],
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
