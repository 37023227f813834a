using Lineup.Core.Model;

namespace Lineup.Core.Checking;

/// <summary>Checks a result from its tasks alone. Nothing here is shared with the search.</summary>
internal static class ResultCheck
{
    public static IReadOnlyList<Violation> Whole(Instance instance, Result result)
    {
        var violations = new Violations();
        CheckSchedule(instance, result, violations);
        CheckCertificate(result, violations);
        return violations.Found;
    }

    /// <summary>The schedule and its objective, whatever is claimed about bounds.</summary>
    public static IReadOnlyList<Violation> Schedule(Instance instance, Result result)
    {
        var violations = new Violations();
        CheckSchedule(instance, result, violations);
        return violations.Found;
    }

    private static void CheckSchedule(Instance instance, Result result, Violations violations)
    {
        if (result.Kind is { } kind && kind != instance.Kind)
            violations.Add("kind", $"The result is of kind {kind}, the instance of kind {instance.Kind}.");
        if (!CheckSequence(instance.Problem.Orders, result, violations))
            return;
        var objective = instance.Problem.Check(result, violations);
        if (!(Math.Abs(objective - result.Objective) <= instance.Problem.Tolerance(objective)))
            violations.Add("objective", $"The objective is {objective}, not {result.Objective}.");
    }

    private static bool CheckSequence(OrderBook orders, Result result, Violations violations)
    {
        var before = violations.Found.Count;
        var seen = new bool[orders.Count];
        foreach (var id in result.Sequence)
        {
            if (!orders.IndexOf.TryGetValue(id, out var job))
                violations.Add("sequence", $"The sequence has {id}, which is no job.");
            else if (seen[job])
                violations.Add("sequence", $"The sequence has {id} twice.");
            else
                seen[job] = true;
        }
        foreach (var job in orders.Jobs.Where((_, index) => !seen[index]))
            violations.Add("sequence", $"The sequence lacks {job.Id}.");
        foreach (var task in result.Tasks.Where(task => task.Type == "job" && !orders.IndexOf.ContainsKey(task.Job ?? "")))
            violations.Add("sequence", $"The task at minute {task.Start} runs {task.Job ?? "nothing"}, which is no job.");
        var complete = violations.Found.Count == before;

        string[] pinned = [.. orders.Pinned.Select(job => orders.Jobs[job].Id)];
        if (!result.Sequence.Take(pinned.Length).SequenceEqual(pinned))
            violations.Add("pinned", $"The sequence does not start with {Wording.List(pinned)}.");
        return complete;
    }

    private static void CheckCertificate(Result result, Violations violations)
    {
        var tolerance = 1e-9 * Math.Abs(result.Objective);
        if (result.Status == "optimal" && !(result.LowerBound >= result.Objective - tolerance))
            violations.Add("status", $"The status is optimal, but no bound meets the objective {result.Objective}.");
        if (result.LowerBound is not { } lowerBound)
            return;
        if (lowerBound > result.Objective + tolerance)
            violations.Add("bound", $"The lower bound {lowerBound} exceeds the objective {result.Objective}.");
        var best = result.Bounds?.Where(bound => bound.HoldsFor == "any").Max(bound => (double?)bound.Value);
        if (best is null || Math.Abs(best.Value - lowerBound) > tolerance)
            violations.Add("bound", $"The lower bound {lowerBound} is not the best of the bounds that hold for any schedule.");
        var gap = result.Objective == 0 ? 0 : 1 - (lowerBound / result.Objective);
        if (result.Gap is not { } stated || Math.Abs(stated - gap) > 1e-4)
            violations.Add("gap", $"The gap should be {gap}.");
    }
}
