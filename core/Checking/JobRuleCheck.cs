using Lineup.Core.Model;
using static Lineup.Core.Checking.Violations;

namespace Lineup.Core.Checking;

/// <summary>Checks releases and the hard rules of jobs.</summary>
internal static class JobRuleCheck
{
    public static void CheckTimes(OrderBook orders, JobSpan?[] spans, Violations violations)
    {
        foreach (var (index, job) in orders.Jobs.Index())
        {
            if (spans[index] is not var (start, end, _))
                continue;
            if (Ticks.ToMinutes(job.Release) is var release && start < release - Slack)
                violations.Add("release", $"{job.Id} starts at minute {start}, before its release at {release}.");
            if (job.LatestEnd is { } latest && end > Ticks.ToMinutes(latest) + Slack)
            {
                violations.Add("latest-end",
                    $"{job.Id} ends at minute {end}, after its latest end at {Ticks.ToMinutes(latest)}.");
            }
            if (job.FixedStart is { } exact && Math.Abs(start - Ticks.ToMinutes(exact)) > Slack)
            {
                violations.Add("fixed-start",
                    $"{job.Id} starts at minute {start}, not at its fixed start, {Ticks.ToMinutes(exact)}.");
            }
        }
    }

    /// <summary>
    /// On one line a job also stands behind its predecessor, which times alone do not show for jobs of no duration.
    /// </summary>
    public static void CheckPrecedences(OrderBook orders, JobSpan?[] spans, IEnumerable<IReadOnlyList<string>> sequences,
        Violations violations)
    {
        if (orders.Jobs.All(job => job.After.Length == 0))
            return;
        var places = sequences.SelectMany((sequence, line) => sequence.Select((id, place) => (Id: id, Line: line, Place: place)))
            .ToDictionary(each => each.Id);
        foreach (var (index, job) in orders.Jobs.Index())
        {
            foreach (var (earlier, gap) in job.After)
            {
                var other = orders.Jobs[earlier].Id;
                var (start, allowed) = (spans[index]?.Start, spans[earlier]?.End + Ticks.ToMinutes(gap));
                if (start < allowed - Slack)
                    violations.Add("after", $"{job.Id} starts at minute {start}, but must wait for {other} until {allowed}.");
                else if (places[other].Line == places[job.Id].Line && places[other].Place > places[job.Id].Place)
                    violations.Add("after", $"{job.Id} stands before {other}, which it must wait for.");
            }
        }
    }
}
