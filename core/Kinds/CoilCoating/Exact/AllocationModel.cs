using Google.OrTools.Sat;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating.Exact;

/// <summary>
/// A fixed order's whole objective for CP-SAT. It decides what the sum of work does not: which stoppage should be the short
/// one when the clock matters, and how stoppages round to ticks. The cost of the transitions is the same for all, and left out.
/// </summary>
internal sealed class AllocationModel
{
    private const double CutoffScale = 1000;
    private const double WorkPerSolverUnit = 2;

    private readonly CpModel _model = new();
    private readonly CoilLine _line;
    private readonly SetupVariables _setups;
    private readonly List<(IntVar Ticks, double Weight)> _charges = [];

    /// <param name="line">The line.</param>
    /// <param name="known">An allocation to start from.</param>
    /// <param name="links">The choices of tanks that are open.</param>
    /// <param name="leastWork">Work that every allocation leaves to stoppages.</param>
    public AllocationModel(CoilLine line, Allocation known, TankLinks[] links, long leastWork)
    {
        (_line, _setups) = (line, new SetupVariables(_model, line, known));
        _setups.Add(links);
        _model.Add(LinearExpr.Sum(_setups.Left) >= leastWork);
        AddClock(known.Order, leastWork);
        _model.Model.FloatingPointObjective = new FloatObjectiveProto
        {
            Vars = { _charges.Select(charge => charge.Ticks.Index) },
            Coeffs = { _charges.Select(charge => charge.Weight) },
        };
    }

    /// <summary>Rules out allocations that cost more. Weights are rounded down, so none that costs less is lost.</summary>
    public void CutOff(double cost)
    {
        var most = cost * Ticks.PerMinute * CutoffScale;
        if (most + _charges.Sum(charge => charge.Weight * CutoffScale * (1 + charge.Ticks.Domain.Max())) < 1e15)
            _model.Add(LinearExpr.Sum(_charges.Select(charge => charge.Ticks * (long)(charge.Weight * CutoffScale))) <= (long)most);
    }

    /// <returns>The best allocation found, if any, and whether the model has no better one.</returns>
    public (Allocation? Best, bool IsProven) Solve(Budget budget)
    {
        using var solver = new CpSolver();
        var (seconds, work) = (Math.Min(budget.SecondsLeft, 1e6), Math.Min(budget.WorkLeft / WorkPerSolverUnit, 1e6));
        solver.StringParameters = FormattableString.Invariant($"max_time_in_seconds:{seconds:F4} max_deterministic_time:{work:F4}")
            + " num_workers:1 linearization_level:2 optimize_with_lb_tree_search:true absolute_gap_limit:0 catch_sigint_signal:false";
        CpSolverStatus status;
        using (budget.Token.Register(solver.StopSearch))
            status = solver.Solve(_model);
        budget.Spend((solver.Response!.DeterministicTime * WorkPerSolverUnit) + 0.005);
        return (
            status is CpSolverStatus.Optimal or CpSolverStatus.Feasible ? _setups.Read(solver) : null,
            status is CpSolverStatus.Optimal or CpSolverStatus.Infeasible);
    }

    private void AddClock(int[] order, long leastWork)
    {
        var (objective, longest) = (_line.Orders.Objective, ProductionTime.LongestStoppage(_line));
        var scaled = (long)Math.Round(_line.Speedup * 1e8);
        var common = ProductionTime.Divisor([scaled, 100_000_000]);
        var (stoppages, clock) = (LinearExpr.NewBuilder(), new ClockVariables(_model, _line));
        foreach (var (place, coil) in order.Index())
        {
            var (job, stoppage) = (_line.Clock.Jobs[coil], _model.NewIntVar(0, longest, ""));
            _model.Add(stoppage * (scaled / common) >= _setups.Left[place] * (100_000_000 / common));
            stoppages.Add(stoppage);
            Charge(stoppage, objective.Of(0, 0, setupTime: Ticks.PerMinute));
            clock.Run(coil, stoppage);
            if (clock.LatestEnd > job.Due)
            {
                var late = _model.NewIntVar(0, clock.LatestEnd - job.Due, "");
                _model.Add(late >= clock.End - job.Due);
                Charge(late, objective.Of(0, lateness: job.Weight * Ticks.PerMinute));
            }
        }
        _model.Add(stoppages >= _line.Stoppage(leastWork));
        Charge(clock.End, objective.Of(makespan: Ticks.PerMinute, 0));
    }

    private void Charge(IntVar ticks, double costOfAMinute)
    {
        if (costOfAMinute > 0)
            _charges.Add((ticks, costOfAMinute));
    }
}
