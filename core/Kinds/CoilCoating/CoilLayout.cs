using Lineup.Core.Model;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.CoilCoating;

/// <summary>Puts an allocation on the clock.</summary>
internal static class CoilLayout
{
    public static Schedule Lay(CoilLine line, Allocation allocation)
    {
        var (order, stoppages) = (allocation.Order, allocation.Stoppages(line));
        var timeline = new Timeline();
        var starts = new long[order.Length];
        var produced = new long[order.Length + 1];
        for (var place = 0; place < order.Length; place++)
        {
            var job = line.Orders.Jobs[order[place]];
            var transition = line.Transitions.Table[place == 0 ? line.Count : order[place - 1], order[place]];
            timeline.WaitUntil(job.Release - transition - stoppages[place], "release");
            timeline.Pause(TaskTypes.Transition, transition);
            timeline.Pause(TaskTypes.Stoppage, stoppages[place]);
            (starts[place], produced[place + 1]) = (timeline.Now, produced[place] + job.Duration);
            timeline.Run(job.Id, job.Duration, TanksAt(line, allocation, place));
        }

        var work = allocation.Work.OrderBy(stretch => stretch.Start).ThenBy(stretch => stretch.Crew).Select(stretch => new CrewWork(
            line.Coaters[stretch.Coater].Name,
            allocation.TankOf(stretch.Place, stretch.Coater) + 1,
            line.Orders.Jobs[order[stretch.Place]].Id,
            stretch.Crew + 1,
            Ticks.ToMinutes(ClockOfTick(stretch.Start)),
            Ticks.ToMinutes(ClockOfTick(stretch.End - 1) + 1)));
        return new Schedule(timeline.Tasks) { CrewWork = [.. work] };

        long ClockOfTick(long tick)
        {
            var place = Array.BinarySearch(produced, tick);
            place = place < 0 ? ~place - 1 : place;
            while (produced[place + 1] <= tick)
                place++;
            return starts[place] + tick - produced[place];
        }
    }

    /// <summary>The tanks that a valid result uses, as <see cref="Allocation.Tanks"/>.</summary>
    public static int[] TanksOf(CoilLine line, Result result) =>
    [
        .. result.Tasks.Where(task => task.Type == TaskTypes.Job).Select(task => line.Coaters.Index()
            .Where(each => each.Item.Coatings[line.Orders.IndexOf[task.Job!]] is not null && task.Tanks![each.Item.Name] == 2)
            .Sum(each => 1 << each.Index)),
    ];

    private static Dictionary<string, int> TanksAt(CoilLine line, Allocation allocation, int place) => line.Coaters.Index()
        .Where(each => each.Item.Coatings[allocation.Order[place]] is not null)
        .ToDictionary(each => each.Item.Name, each => allocation.TankOf(place, each.Index) + 1);
}
