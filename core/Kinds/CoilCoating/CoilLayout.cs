using Lineup.Core.Kinds.CoilCoating.Exact;
using Lineup.Core.Model;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.CoilCoating;

/// <summary>Puts an allocation on the clock.</summary>
internal static class CoilLayout
{
    public static Schedule Lay(CoilLine line, Allocation allocation)
    {
        var (order, stoppages) = (allocation.Order, allocation.Stoppages(line));
        var calendar = line.Orders.Calendar;
        var timeline = new Timeline(calendar);
        var pass = new ForwardPass(line.Clock, timeline);
        var (ends, produced) = (new long[order.Length], ProductionTime.Starts(line, order));
        for (int place = 0, previous = line.Count; place < order.Length; previous = order[place++])
        {
            // The line waits for a release first, so that the setups come right before their coil.
            var (coil, job) = (order[place], line.Orders.Jobs[order[place]]);
            if (line.TransitionTime(previous, coil) + stoppages[place] is > 0 and var setup)
                pass.WaitUntil(calendar.StartOf(job.Release, setup), job.ReleaseCause);
            pass.Transition(coil);
            pass.Setup(TaskTypes.Stoppage, stoppages[place]);
            ends[place] = pass.Run(coil, TanksAt(line, allocation, place));
        }

        var work =
            allocation.Work.OrderBy(stretch => stretch.Start).ThenBy(stretch => stretch.Crew).Select(stretch => new CrewWork(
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
            return calendar.StartOf(ends[place], produced[place + 1] - tick);
        }
    }

    /// <summary>The tanks that a valid result uses, as <see cref="Allocation.Tanks"/>.</summary>
    public static int[] TanksOf(CoilLine line, Result result) =>
    [
        .. result.Tasks.Where(task => task.Type == TaskTypes.Job).DistinctBy(task => task.Job).Select(task => line.Coaters.Index()
            .Where(each => each.Item.Coatings[line.Orders.IndexOf[task.Job!]] is not null && task.Tanks![each.Item.Name] == 2)
            .Sum(each => 1 << each.Index)),
    ];

    private static Dictionary<string, int> TanksAt(CoilLine line, Allocation allocation, int place) => line.Coaters.Index()
        .Where(each => each.Item.Coatings[allocation.Order[place]] is not null)
        .ToDictionary(each => each.Item.Name, each => allocation.TankOf(place, each.Index) + 1);
}
