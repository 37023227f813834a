using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.General;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Plants;

/// <summary>
/// Makes a plan of each line's order. The joint timetable settles who waits for whom; within the windows that this leaves,
/// each kind's own allocator makes the decisions along its line.
/// </summary>
internal static class PlantAllocator
{
    public static Plan Allocate(PlantProblem plant, int[][] orders, Approach approach, Budget budget)
    {
        var timetable = new JointTimetable(plant.Space);
        var totals = timetable.Price(orders);
        if (plant.Space.SetupCrews is not null && !timetable.Deadlocked)
            totals = CrewTurns.Improve(timetable, orders, totals, plant.Orders.Objective, budget).Totals;
        if (!plant.HasDecisions)
            return Of(plant, orders, timetable, totals);

        var lines = new TimedLine[orders.Length];
        foreach (var (index, order) in orders.Index())
        {
            var line = new AssignedLine(plant, index, order,
                Windows(plant, order, job => timetable.Ends[job], job => timetable.NotBefore[job]));
            var plan = line.Problem.Allocate(line.Local(order), approach, budget.Part(1.0 / (orders.Length - index)));
            lines[index] = PlantLayout.Time(line, line.PartOf(plan));
        }
        // A line that ends its jobs sooner than the greedy decisions did lets the others start theirs sooner.
        var joined = PlantLayout.Join(plant, lines);
        for (var index = 0; index < lines.Length && !budget.IsOver; index++)
        {
            if (lines[index].Part.Windows.Length == 0)
                continue;
            var line =
                new AssignedLine(plant, index, orders[index], Windows(plant, orders[index], PlantLayout.SpansByJob(lines)));
            TimedLine[] changed = [.. lines];
            changed[index] =
                PlantLayout.Time(line, line.PartOf(line.Problem.Allocate(line.Local(orders[index]), approach, budget.Part(0.5))));
            if (PlantLayout.Join(plant, changed) is var better && better.Beats(joined))
                (lines, joined) = (changed, better);
        }
        return timetable.Deadlocked ? joined with { Violation = joined.Violation + Totals.BrokenPair } : joined;
    }

    /// <summary>The plan that a timetable has just priced, for lines with nothing to decide between their jobs.</summary>
    public static Plan Of(PlantProblem plant, int[][] orders, JointTimetable timetable, Totals totals) => PlantPlan.Pack(
    [
        .. orders.Select(order =>
            new LinePlan(order, [], 0, Windows(plant, order, job => timetable.Ends[job], _ => LineCalendar.Never),
            plant.Space.SetupCrews is null ? [] : [.. order.Select(job => timetable.CrewWaits[job])])),
    ], totals, plant.Orders.Objective);

    /// <summary>The windows that leave the jobs on all other lines where they are.</summary>
    public static Interval[] Windows(PlantProblem plant, int[] order, Interval[] spans) =>
        Windows(plant, order, job => spans[job].To, job => spans[job].From);

    private static Interval[] Windows(PlantProblem plant, int[] order, Func<int, long> endOf, Func<int, long> startOf)
    {
        var links = plant.Space.Precedences;
        if (links.IsEmpty)
            return [];
        var own = order.ToHashSet();
        Interval[] windows =
        [
            .. order.Select(job => new Interval(
                links.Predecessors[job].Where(link => !own.Contains(link.Job)).Select(link => endOf(link.Job) + link.Gap)
                    .Append(0).Max(),
                links.Successors[job].Where(link => !own.Contains(link.Job) && startOf(link.Job) < LineCalendar.Never)
                    .Select(link => startOf(link.Job) - link.Gap).Append(LineCalendar.Never).Min())),
        ];
        return windows.All(window => window == LinePlan.AnyTime) ? [] : windows;
    }
}
