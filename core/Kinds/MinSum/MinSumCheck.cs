using Lineup.Core.Checking;
using Lineup.Core.Kinds.MinSum.Costs;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.MinSum;

/// <summary>The rules of a min-sum schedule. It shares only the cost function's values with the search.</summary>
internal static class MinSumCheck
{
    public static double Check(OrderBook orders, CostCurve curve, Result result, Violations violations)
    {
        int[] order = [.. result.Sequence.Select(id => orders.IndexOf[id])];
        var (ran, ends) = RunInOrder(orders, result, violations);
        if (orders.Uses(Features.Releases))
            CheckInterrupted(orders, order, ran, ends, violations);
        else
            ends = CheckBackToBack(orders, order, curve.Speeds.Phases, ran, ends, violations);

        var objective = order.Sum(job => orders.Jobs[job].Weight * curve.Function.At(ends[job]));
        if (curve.Function is RefuellingCost && result.Distance is { } stated)
        {
            var distance = order.Sum(job => orders.Jobs[job].Weight / ends[job]);
            if (!(Math.Abs(stated - distance) <= 1e-9 * distance))
                violations.Add("distance", $"The distance is {distance}, not {stated}.");
        }
        return objective;
    }

    // Far from minute 0, a double's own steps are larger than the usual slack.
    private static double SlackAt(double minute) => Violations.Slack + (1e-15 * Math.Abs(minute));

    private static (double[] Ran, double[] Ends) RunInOrder(OrderBook orders, Result result, Violations violations)
    {
        var (ran, ends) = (new double[orders.Count], new double[orders.Count]);
        Array.Fill(ends, double.NaN);
        var clock = 0.0;
        foreach (var task in result.Tasks)
        {
            if (Math.Abs(task.Start - clock) > SlackAt(clock) || task.End < task.Start)
            {
                violations.Add(
                    "timeline", $"The task from {task.Start} to {task.End} should start at minute {clock} and not run backwards.");
            }
            clock = task.End;
            if (task.Type != TaskTypes.Job)
            {
                if (task.Type != TaskTypes.Wait)
                {
                    violations.Add("timeline",
                        $"The task at minute {task.Start} has the type {task.Type}, but min-sum has only job and wait.");
                }
                continue;
            }
            var job = orders.IndexOf[task.Job!];
            var release = Ticks.ToMinutes(orders.Jobs[job].Release);
            if (task.Start < release - Violations.Slack)
                violations.Add("release", $"{task.Job} starts at minute {task.Start}, before its release at {release}.");
            (ran[job], ends[job]) = (ran[job] + (task.End - task.Start), task.End);
        }
        if (Math.Abs(result.Makespan - clock) > SlackAt(clock))
            violations.Add("makespan", $"The makespan is {clock}, not {result.Makespan}.");
        foreach (var job in Enumerable.Range(0, orders.Count).Where(job => double.IsNaN(ends[job])))
            violations.Add("sequence", $"No task runs {orders.Jobs[job].Id}.");
        return (ran, ends);
    }

    private static void CheckInterrupted(OrderBook orders, int[] order, double[] ran, double[] ends, Violations violations)
    {
        foreach (var (place, job) in order.Index())
        {
            var (id, duration) = (orders.Jobs[job].Id, Ticks.ToMinutes(orders.Jobs[job].Duration));
            if (Math.Abs(ran[job] - duration) > 10 * SlackAt(ends[job]))
                violations.Add("duration", $"{id} runs for {ran[job]} minutes, not {duration}.");
            if (place > 0 && ends[job] < ends[order[place - 1]])
            {
                violations.Add(
                    "sequence", $"{id} completes at minute {ends[job]}, earlier than the job before it in the sequence.");
            }
        }
    }

    /// <summary>Returns the unrounded completion times that the sequence has.</summary>
    private static double[] CheckBackToBack(
        OrderBook orders, int[] order, IReadOnlyList<SpeedPhase> speeds, double[] ran, double[] shown, Violations violations)
    {
        var ends = new double[order.Length];
        var (phase, work, fastest) = (0, 0m, (double)speeds.Max(each => each.Speed));
        foreach (var job in order)
        {
            work += orders.Jobs[job].Duration * 0.001m;
            for (; phase + 1 < speeds.Count && work > Capacity(phase); phase++)
                work -= Capacity(phase);
            ends[job] = work == 0 ? 0 : (double)speeds[phase].From + ((double)work / (double)speeds[phase].Speed);
            if (Math.Abs(shown[job] - ends[job]) > Ticks.ToMinutes(1) + SlackAt(ends[job]))
            {
                violations.Add(
                    "duration", $"{orders.Jobs[job].Id} ends at minute {shown[job]}, but by the sequence at {ends[job]}.");
            }
            else if (ran[job] < (Ticks.ToMinutes(orders.Jobs[job].Duration) / fastest) - Ticks.ToMinutes(2) - SlackAt(ends[job]))
            {
                violations.Add("duration", $"{orders.Jobs[job].Id} runs for {ran[job]} minutes, too few for its duration.");
            }
        }
        return ends;

        decimal Capacity(int index) => (speeds[index + 1].From - speeds[index].From) * speeds[index].Speed;
    }
}
