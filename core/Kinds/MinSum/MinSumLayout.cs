using Lineup.Core.Kinds.MinSum.Costs;
using Lineup.Core.Model;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.MinSum;

/// <summary>Turns an order of completion into tasks.</summary>
internal static class MinSumLayout
{
    public static Schedule Lay(MinSumProblem problem, int[] order) =>
        new(problem.Orders.Uses(Features.Releases) ? Interrupted(problem, order) : BackToBack(problem, order))
        {
            Distance = problem.Curve.Function is RefuellingCost ? Distance(problem, order) : null,
        };

    private static LineTask[] BackToBack(MinSumProblem problem, int[] order)
    {
        var tasks = new LineTask[order.Length];
        var (work, start) = (0L, 0.0);
        foreach (var (place, job) in order.Index())
        {
            work += problem.Durations[job];
            var end = Math.Round(problem.Curve.Speeds.MinuteOf(work), 3);
            tasks[place] = new LineTask { Type = TaskTypes.Job, Job = problem.Orders.Jobs[job].Id, Start = start, End = end };
            start = end;
        }
        return tasks;
    }

    // The released job that comes first in the order runs. One whose work is done before its turn, which only a given or
    // pinned order asks for, completes with a task of no length when the jobs before it have.
    private static IReadOnlyList<LineTask> Interrupted(MinSumProblem problem, int[] order)
    {
        var placeOf = MinSumProblem.Inverse(order);
        var timeline = new Timeline();
        var isDone = new bool[order.Length];
        var turn = 0;
        foreach (var (job, start, end, isLast) in PreemptiveRun.Pieces(problem, order, (job, _) => -placeOf[job]))
        {
            timeline.WaitUntil(start, "release");
            timeline.Run(problem.Orders.Jobs[job].Id, end - start);
            isDone[job] = isLast;
            for (; turn < order.Length && isDone[order[turn]]; turn++)
            {
                if (order[turn] != job)
                    timeline.Run(problem.Orders.Jobs[order[turn]].Id, 0);
            }
        }
        return timeline.Tasks;
    }

    private static double Distance(MinSumProblem problem, int[] order)
    {
        var machine = new Machine(problem);
        var distance = new CompensatedSum();
        foreach (var job in order)
        {
            machine.Add(job);
            distance.Add(problem.Weights[job] / problem.Curve.Speeds.MinuteOf(machine.End));
        }
        return distance.Value;
    }
}
