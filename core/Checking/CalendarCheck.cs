using Lineup.Core.Model;
using static Lineup.Core.Checking.Violations;

namespace Lineup.Core.Checking;

/// <summary>Checks one line's tasks against its openings.</summary>
internal static class CalendarCheck
{
    public static void Check(OrderBook orders, IReadOnlyList<LineTask> tasks, Violations violations)
    {
        var openings = orders.Calendar.Openings;
        var next = 0;
        var (lastPiece, closedSince) = ((LineTask?)null, false);
        foreach (var task in tasks)
        {
            while (next < openings.Count && Ticks.ToMinutes(openings[next].To) < task.Start - Slack)
                next++;
            var met = Enumerable.Range(next, openings.Count - next)
                .Select(index => (From: Ticks.ToMinutes(openings[index].From), To: Ticks.ToMinutes(openings[index].To)))
                .TakeWhile(opening => opening.From <= task.End + Slack);
            if (task.Type == "downtime")
            {
                closedSince |= task.End > task.Start;
                if (met.Any(opening => Math.Min(task.End, opening.To) - Math.Max(task.Start, opening.From) > Slack))
                {
                    violations.Add("calendar",
                        $"The downtime from minute {task.Start} to {task.End} covers time in which the line is open.");
                }
                continue;
            }
            if (orders.Calendar.Closes
                && !met.Any(opening => opening.From - Slack <= task.Start && task.End <= opening.To + Slack))
            {
                violations.Add("calendar",
                    $"{task.Job ?? $"A {task.Type}"} runs from minute {task.Start} to {task.End}, into closed time.");
            }
            if (task.Type != "job")
                continue;
            if (closedSince && lastPiece?.Job == task.Job)
                CheckPause(orders, lastPiece!, task, violations);
            (lastPiece, closedSince) = (task, false);
        }
    }

    private static void CheckPause(OrderBook orders, LineTask before, LineTask after, Violations violations)
    {
        if (!(orders.Jobs[orders.IndexOf[after.Job!]].Pauses ?? orders.Calendar.JobsPause))
            violations.Add("pause", $"{after.Job} stops at minute {before.End} while the line is closed, but may not pause.");
        if (!(before.Tanks?.ToHashSet() ?? []).SetEquals(after.Tanks?.ToHashSet() ?? []))
            violations.Add("tank", $"{after.Job} goes on at minute {after.Start} with other tanks.");
    }
}
