using Lineup.Core.Model;
using static Lineup.Core.Checking.Violations;

namespace Lineup.Core.Checking;

/// <summary>The rules that all line kinds share.</summary>
internal static class LineCheck
{
    /// <summary>Checks the timeline, the calendar, durations, releases and hard rules, and returns the objective.</summary>
    /// <param name="orders">The jobs.</param>
    /// <param name="result">The result.</param>
    /// <param name="violations">Takes what is broken.</param>
    /// <param name="maySplit">Whether the kind has a rule by which a job runs in pieces while the line is open.</param>
    public static double Check(OrderBook orders, Result result, Violations violations, bool maySplit = false)
    {
        var clock = CheckTimeline(result, violations);
        CalendarCheck.Check(orders, result.Tasks, violations);
        var ran = new double?[orders.Count];
        List<string> seen = [];
        foreach (var task in WholeTask.Join(result.Tasks).Where(task => task.Type == TaskTypes.Job))
        {
            var index = orders.IndexOf[task.Job!];
            if (ran[index] is not null && !maySplit)
                violations.Add("split", $"{task.Job} runs in more than one piece.");
            ran[index] = (ran[index] ?? 0) + task.Length;
            if (seen.Count == 0 || seen[^1] != task.Job)
                seen.Add(task.Job!);
        }
        if (!seen.SequenceEqual(result.Sequence))
            violations.Add("sequence", $"The tasks do not follow the sequence.");

        var spans = JobSpan.Of(orders, result.Tasks);
        var lateness = 0.0;
        foreach (var (index, job) in orders.Jobs.Index())
        {
            if (Math.Abs((ran[index] ?? 0) - Ticks.ToMinutes(job.Duration)) > Slack)
                violations.Add("duration", $"{job.Id} runs for {ran[index] ?? 0} minutes, not {Ticks.ToMinutes(job.Duration)}.");
            if (job.Due is { } due)
                lateness += job.Weight * Math.Max(0, Math.Round((spans[index]?.End ?? 0) - Ticks.ToMinutes(due), 6));
        }
        JobRuleCheck.CheckTimes(orders, spans, violations);
        JobRuleCheck.CheckPrecedences(orders, spans, [result.Sequence], violations);

        var cost = CostOf(orders, result.Sequence);
        var setupTime = CheckStatedSums(result, cost, violations);
        var factors = orders.Objective;
        return (factors.Makespan * clock) + (factors.Lateness * lateness) + (factors.SetupTime * Math.Round(setupTime, 6))
            + (factors.TransitionCost * cost);
    }

    /// <summary>
    /// Holds the setup time and the transition cost that a result states against the true ones, and gives the former.
    /// </summary>
    public static double CheckStatedSums(Result result, double cost, Violations violations)
    {
        var setupTime = result.Tasks.Where(task => task.Type is "transition" or "stoppage" or "cleaning")
            .Sum(task => task.End - task.Start);
        if (Math.Abs((setupTime - result.SetupTime) ?? 0) > 0.001)
            violations.Add("setup-time", $"The setup time is {setupTime}, not {result.SetupTime}.");
        if (Math.Abs((cost - result.TransitionCost) ?? 0) > 0.001)
            violations.Add("transition-cost", $"The transitions cost {cost}, not {result.TransitionCost}.");
        return setupTime;
    }

    private static double CheckTimeline(Result result, Violations violations)
    {
        var clock = 0.0;
        foreach (var task in result.Tasks)
        {
            if (Math.Abs(task.Start - clock) > Slack || task.End < task.Start)
            {
                violations.Add("timeline",
                    $"The task from {task.Start} to {task.End} should start at minute {clock} and not run backwards.");
            }

            if (!TaskTypes.All.Contains(task.Type))
                violations.Add("timeline", $"The task at minute {task.Start} has the unknown type {task.Type}.");
            clock = task.End;
        }
        if (Math.Abs(result.Makespan - clock) > Slack)
            violations.Add("makespan", $"The makespan is {clock}, not {result.Makespan}.");
        return clock;
    }

    public static double CostOf(OrderBook orders, IReadOnlyList<string> sequence)
    {
        if (orders.TransitionCosts is not { } costs || sequence.Count == 0)
            return 0;
        int[] jobs = [orders.Count, .. sequence.Select(id => orders.IndexOf[id])];
        var thousandths = jobs.Zip(jobs.Skip(1), (from, to) => (long)costs.Between(from, to)).Sum();
        return (thousandths + (orders.Closed ? costs.Between(jobs[^1], jobs[1]) : 0)) / 1000.0;
    }
}
