using Lineup.Core.Checking;
using Lineup.Core.Model;
using static Lineup.Core.Checking.Violations;

namespace Lineup.Core.Plants;

/// <summary>Checks a plant's result: each line by its kind's own check, and then the rules between the lines.</summary>
internal static class PlantCheck
{
    /// <returns>The objective, or the stated one where the lines are too muddled to have any.</returns>
    public static double Check(PlantProblem plant, Result result, Violations violations)
    {
        if (!CheckAssignment(plant, result, violations))
            return result.Objective;
        var (orders, objective, makespan, cost) = (plant.Orders, 0.0, 0.0, 0.0);
        foreach (var (index, line) in plant.Plant.Lines.Index())
        {
            var stated = result.Lines!.First(each => each.Name == line.Name);
            int[] jobs = [.. stated.Sequence.Select(id => orders.IndexOf[id]).Order()];
            var own = line.Orders.Subset([.. jobs.Select(job => line.LocalOf[job])], (_, job) => job with { After = [] });
            LineTask[] tasks = [.. result.Tasks.Where(task => task.Line == line.Name)];
            var end = tasks.Length == 0 ? 0 : tasks[^1].End;
            var part = result with
            {
                Sequence = stated.Sequence,
                Tasks = tasks,
                CrewWork = result.CrewWork?.Where(work => work.Line == line.Name).ToArray(),
                Groups = result.Groups?.Where(group => group.Line == line.Name).ToArray(),
                Makespan = stated.Makespan ?? end,
                SetupTime = null,
                TransitionCost = null,
            };
            var found = new Violations();
            objective += plant.ReadLine(index, jobs, own with { Objective = orders.Objective with { Makespan = 0 } })
                .Check(part, found);
            foreach (var broken in found.Found)
                violations.Add(broken.Rule, $"Line {line.Name}: {broken.Message}");
            (makespan, cost) = (Math.Max(makespan, end), cost + LineCheck.CostOf(own, stated.Sequence));
        }
        if (Math.Abs(result.Makespan - makespan) > Slack)
            violations.Add("makespan", $"The makespan is {makespan}, not {result.Makespan}.");
        LineCheck.CheckStatedSums(result, cost, violations);
        JobRuleCheck.CheckPrecedences(orders, JobSpan.Of(orders, result.Tasks), result.Lines!.Select(line => line.Sequence),
            violations);
        if (plant.Plant.SetupCrews is { } crews)
            CheckSetupCrews(crews, result.Tasks, violations);
        return objective + (orders.Objective.Makespan * makespan);
    }

    private static bool CheckAssignment(PlantProblem plant, Result result, Violations violations)
    {
        var (before, lines, stated) = (violations.Found.Count, plant.Plant.Lines, result.Lines ?? []);
        string[] names = [.. lines.Select(line => line.Name)];
        if (stated.Count != names.Length || !stated.Select(line => line.Name).ToHashSet().SetEquals(names))
        {
            violations.Add("lines", $"The result's \"lines\" must have one entry for each of {Wording.List(names)}.");
            return false;
        }
        var linesOf = stated.SelectMany(line => line.Sequence.Select(id => (Id: id, line.Name)))
            .ToLookup(each => each.Id, each => each.Name);
        foreach (var id in linesOf.Select(each => each.Key).Union(result.Sequence))
        {
            if (!plant.Orders.IndexOf.TryGetValue(id, out var job))
                violations.Add("sequence", $"The sequence of {linesOf[id].First()} has {id}, which is no job.");
            else if (linesOf[id].Count() is var count and not 1)
                violations.Add("sequence", $"{id} stands {count} times in the lines' sequences, not once.");
            else if (!lines[Array.IndexOf(names, linesOf[id].First())].CanRun(job))
                violations.Add("line", $"{id} may not run on {linesOf[id].First()}.");
        }
        foreach (var task in result.Tasks.Where(task => !(task.Type == "job" ? linesOf[task.Job!] : names).Contains(task.Line)))
        {
            violations.Add("line",
                $"{task.Job ?? $"A {task.Type}"} at minute {task.Start} is on {task.Line ?? "no line"}, where it does not belong.");
        }
        foreach (var name in (result.CrewWork ?? []).Select(work => work.Line)
            .Concat((result.Groups ?? []).Select(group => group.Line)).Except(names))
        {
            violations.Add("line", $"Crew work or a group is on {name ?? "no line"}, which is none of the lines.");
        }
        var usable = violations.Found.Count == before;

        foreach (var line in lines)
        {
            string[] pinned = [.. line.Pinned.Select(job => plant.Orders.Jobs[job].Id)];
            if (!stated.First(each => each.Name == line.Name).Sequence.Take(pinned.Length).SequenceEqual(pinned))
                violations.Add("pinned", $"The sequence of {line.Name} does not start with {Wording.List(pinned)}.");
        }
        return usable;
    }

    private static void CheckSetupCrews(int crews, IReadOnlyList<LineTask> tasks, Violations violations)
    {
        LineTask[] lasting =
            [.. tasks.Where(task => task.Type == "job" || (task.Type != "downtime" && task.End - task.Start > Slack))];
        List<LineTask> running = [];
        foreach (var transition in lasting.Where(task => task.Type == "transition").OrderBy(task => task.Start))
        {
            running.RemoveAll(other => other.End <= transition.Start + Slack);
            running.Add(transition);
            if (running.Count > crews)
            {
                violations.Add("setup-crews",
                    $"At minute {transition.Start}, {running.Count} transitions run, but there are {crews} setup crews.");
            }
        }
        foreach (var line in lasting.GroupBy(task => task.Line))
        {
            var (begun, waited) = (false, false);
            foreach (var task in line)
            {
                if (task.Type == "transition" && waited)
                {
                    violations.Add("setup-crews",
                        $"A wait splits the transition on {line.Key} that goes on at minute {task.Start}.");
                }
                (begun, waited) = task.Type == "wait" ? (begun, begun) : (task.Type == "transition", false);
            }
        }
    }
}
