using Lineup.Core.Model;
using static Lineup.Core.Checking.Violations;

namespace Lineup.Core.Checking;

/// <summary>The rules that all line kinds share.</summary>
internal static class LineCheck
{
    /// <summary>Checks the timeline, durations and releases, and returns the objective.</summary>
    /// <param name="orders">The jobs.</param>
    /// <param name="result">The result.</param>
    /// <param name="violations">Takes what is broken.</param>
    /// <param name="maySplit">Whether the kind has a rule by which a job runs in pieces.</param>
    public static double Check(OrderBook orders, Result result, Violations violations, bool maySplit = false)
    {
        var ran = new double?[orders.Count];
        var ends = new double[orders.Count];
        List<string> seen = [];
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
            if (task.Type != "job")
                continue;

            var index = orders.IndexOf[task.Job!];
            var job = orders.Jobs[index];
            if (ran[index] is not null && !maySplit)
                violations.Add("split", $"{job.Id} runs in more than one piece.");
            if (task.Start < Ticks.ToMinutes(job.Release) - Slack)
            {
                violations.Add("release",
                    $"{job.Id} starts at minute {task.Start}, before its release at {Ticks.ToMinutes(job.Release)}.");
            }

            (ran[index], ends[index]) = ((ran[index] ?? 0) + task.End - task.Start, task.End);
            if (seen.Count == 0 || seen[^1] != job.Id)
                seen.Add(job.Id);
        }

        if (!seen.SequenceEqual(result.Sequence))
            violations.Add("sequence", $"The tasks do not follow the sequence.");
        if (Math.Abs(result.Makespan - clock) > Slack)
            violations.Add("makespan", $"The makespan is {clock}, not {result.Makespan}.");
        var lateness = 0.0;
        foreach (var (index, job) in orders.Jobs.Index())
        {
            if (Math.Abs((ran[index] ?? 0) - Ticks.ToMinutes(job.Duration)) > Slack)
                violations.Add("duration", $"{job.Id} runs for {ran[index] ?? 0} minutes, not {Ticks.ToMinutes(job.Duration)}.");
            if (job.Due is { } due)
                lateness += job.Weight * Math.Max(0, Math.Round(ends[index] - Ticks.ToMinutes(due), 6));
        }
        return (orders.MakespanWeight * clock) + (orders.LatenessWeight * lateness);
    }
}
