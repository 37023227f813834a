using Google.OrTools.Sat;
using Lineup.Core;

namespace Lineup.Benchmarks.Peers;

/// <summary>Runs CP-SAT on a peer's model, within an attempt's limits.</summary>
internal static class CpSat
{
    /// <summary>The full presolve takes seconds on a sequencing model, and removes little.</summary>
    public const string LightPresolve = "cp_model_probing_level:0 symmetry_level:0 max_presolve_iterations:1";

    /// <summary>For a model with a tight relaxation, such as a plain circuit: branch and cut gets a whole core.</summary>
    public static string ByCuts(Attempt attempt) =>
        $"{LightPresolve} {(attempt.Threads == 1 ? "num_workers:1 linearization_level:2" : "subsolvers:\"max_lp\"")}";

    /// <summary>For a hinted model that is too hard to prove: all time goes to large neighbourhood search.</summary>
    public static string ByNeighbourhoods(Attempt attempt) => double.IsFinite(attempt.Budget.WorkLeft)
        ? LightPresolve
        : $"{LightPresolve} use_lns_only:true{(attempt.Threads == 1 ? " interleave_search:true" : "")}";

    /// <param name="model">With its objective and hint.</param>
    /// <param name="attempt">Is offered each solution.</param>
    /// <param name="lay">Makes a schedule of a solution's values. It is called later, off the clock.</param>
    /// <param name="parameters">In CP-SAT's text format, such as <c>linearization_level:2</c>. They override ours.</param>
    public static void Solve(CpModel model, Attempt attempt, Func<Func<IntVar, long>, Result> lay, string parameters = "") =>
        Search(model, attempt, valueOf => attempt.Offer(() => lay(valueOf)), parameters);

    /// <summary>As <see cref="Solve"/>, for a model that reads and offers its solutions itself.</summary>
    public static void Search(CpModel model, Attempt attempt, Action<Func<IntVar, long>> found, string parameters = "")
    {
        if (attempt.Budget.IsOver)
            return;
        using var solver = new CpSolver { StringParameters = Parameters(attempt, parameters) };
        using var listener = new Listener(found);
        using var stop = attempt.Budget.Token.Register(solver.StopSearch);
        if (solver.Solve(model, listener) == CpSolverStatus.ModelInvalid)
            throw new BenchmarkException($"CP-SAT refuses a peer's model: {solver.SolutionInfo()}");
    }

    /// <summary>Sets an objective whose factors need not be whole. CP-SAT scales them.</summary>
    public static void Minimize(CpModel model, IEnumerable<(IntVar Variable, double Factor)> terms)
    {
        var objective = model.Model.FloatingPointObjective = new FloatObjectiveProto();
        foreach (var (variable, factor) in terms.Where(term => term.Factor != 0))
        {
            objective.Vars.Add(variable.Index);
            objective.Coeffs.Add(factor);
        }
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

    private sealed class Listener(Action<Func<IntVar, long>> found) : CpSolverSolutionCallback
    {
        public override void OnSolutionCallback()
        {
            var values = Response().Solution;
            found(variable => values[variable.Index]);
        }
    }
}
