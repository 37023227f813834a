using Google.OrTools.Sat;
using Lineup.Core;

namespace Lineup.Benchmarks.Peers;

/// <summary>Runs CP-SAT on a peer's model, within an attempt's limits.</summary>
internal static class CpSat
{
    /// <param name="model">With its objective and hint.</param>
    /// <param name="attempt">Is offered each solution.</param>
    /// <param name="lay">Makes a schedule of a solution's values. It is called later, and only for solutions that count.</param>
    /// <param name="parameters">In CP-SAT's text format, such as <c>linearization_level:2</c>. They override the usual ones.</param>
    public static void Solve(CpModel model, Attempt attempt, Func<Func<IntVar, long>, Result> lay, string parameters = "")
    {
        if (attempt.Budget.IsOver)
            return;
        using var solver = new CpSolver { StringParameters = Parameters(attempt, parameters) };
        using var listener = new Listener(attempt, lay);
        using var stop = attempt.Budget.Token.Register(solver.StopSearch);
        if (solver.Solve(model, listener) == CpSolverStatus.ModelInvalid)
            throw new BenchmarkException($"CP-SAT refuses a peer's model: {solver.SolutionInfo()}");
    }

    private static string Parameters(Attempt attempt, string overrides)
    {
        var budget = attempt.Budget;
        Dictionary<string, string> usual = new()
        {
            ["random_seed"] = $"{attempt.Seed}",
            ["num_workers"] = $"{attempt.Threads}",
            ["catch_sigint_signal"] = "false",
        };
        if (double.IsFinite(budget.SecondsLeft))
            usual["max_time_in_seconds"] = $"{budget.SecondsLeft}";
        if (double.IsFinite(budget.WorkLeft))
            usual["max_deterministic_time"] = $"{budget.WorkLeft}";
        // The text format refuses a single field that is given twice.
        var kept = usual.Where(each => !overrides.Contains($"{each.Key}:", StringComparison.Ordinal));
        return $"{string.Join(' ', kept.Select(each => $"{each.Key}:{each.Value}"))} {overrides}";
    }

    private sealed class Listener(Attempt attempt, Func<Func<IntVar, long>, Result> lay) : CpSolverSolutionCallback
    {
        public override void OnSolutionCallback()
        {
            var values = Response().Solution;
            attempt.Offer(() => lay(variable => values[variable.Index]));
        }
    }
}
