using Google.OrTools.Sat;
using Lineup.Core;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Benchmarks.Peers.Sequencing;

/// <summary>
/// A large neighbourhood search whose steps are small CP-SAT solves. On one core, CP-SAT's own gets through only a few
/// neighbourhoods a second.
/// </summary>
internal sealed class NeighbourhoodSearch
{
    /// <summary>Starting a solve takes about this long, and CP-SAT does not count it.</summary>
    private const double WorkOfAStart = 0.001;

    private readonly Attempt _attempt;
    private readonly ResultBuilder _builder;

    public NeighbourhoodSearch(Instance instance, Attempt attempt, Plan first)
    {
        (_attempt, _builder, Rng) = (attempt, new ResultBuilder(instance), Rng.For(attempt.Seed));
        Best = Current = first;
        attempt.Offer(() => _builder.Lay(first));
    }

    public Rng Rng { get; }

    public Plan Best { get; private set; }

    public Plan Current { get; private set; }

    /// <summary>Moves on to a plan that is no worse, and now and then to one that is.</summary>
    /// <param name="plan">Offered, if it is the best so far.</param>
    /// <param name="tolerance">The mean of the loss that is put up with, in minutes.</param>
    public void Consider(Plan plan, double tolerance = 0)
    {
        if (plan.Beats(Best))
        {
            Best = plan;
            _attempt.Offer(() => _builder.Lay(plan));
        }
        if (plan.Cost <= Current.Cost - (tolerance * Math.Log(1 - Rng.NextDouble())))
            Current = plan;
    }

    /// <summary>Gives the best solution found, if any, and whether it is optimal.</summary>
    public (Func<IntVar, long>? Solution, bool Proven) Solve(CpModel model, double work, string parameters)
    {
        var budget = _attempt.Budget;
        using var solver = new CpSolver
        {
            StringParameters = $"num_workers:1 random_seed:{Rng.Next(int.MaxValue)} catch_sigint_signal:false {parameters} "
                + FormattableString.Invariant($"max_deterministic_time:{Math.Min(work, budget.WorkLeft)} ")
                + FormattableString.Invariant($"max_time_in_seconds:{Math.Min(budget.SecondsLeft, int.MaxValue)}"),
        };
        var status = solver.Solve(model);
        if (status is CpSolverStatus.ModelInvalid or CpSolverStatus.Infeasible)
            throw new BenchmarkException($"CP-SAT finds a peer's model {status}: {solver.SolutionInfo()}");
        budget.Spend(solver.Response!.DeterministicTime + WorkOfAStart);
        var values = solver.Response.Solution;
        return (status == CpSolverStatus.Unknown ? null : variable => values[variable.Index], status == CpSolverStatus.Optimal);
    }
}
