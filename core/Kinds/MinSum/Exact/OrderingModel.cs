using Google.OrTools.Sat;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.MinSum.Exact;

/// <summary>What the solver found. If <paramref name="IsProven"/>, more time would not raise the bound.</summary>
internal sealed record OrderingOutcome(int[]? Order, double Bound, bool IsProven, long Nodes);

/// <summary>
/// The program for CP-SAT: a binary for the order of each pair, no cycle of three, and the weighted squares of the
/// completion times. It needs whole numbers; where they would be too large, the input is rounded down.
/// </summary>
internal sealed class OrderingModel
{
    private const double LargestObjective = 9e15;
    private const double LongestHorizon = 8e5;
    private readonly FreeJobs _jobs;
    private readonly OrderRules _rules;
    private readonly long[] _lengths;
    private readonly long[] _weights;
    private readonly long _offset;
    private readonly long _horizon;

    // A schedule costs at least _constant + _scale × its objective here, and just that if the model is exact.
    private readonly double _constant;
    private readonly double _scale;

    public OrderingModel(FreeJobs jobs, OrderRules rules)
    {
        (_jobs, _rules) = (jobs, rules);
        var split = jobs.Offset == Math.Floor(jobs.Offset) ? 1 : jobs.StepTicks;
        var offset = (long)Math.Round(jobs.Offset * split);
        var coarse = (long)Math.Max(1, Math.Ceiling((offset + (jobs.Total * split)) / LongestHorizon));
        (_offset, _lengths) = (offset / coarse, [.. jobs.Lengths.Select(length => length * split / coarse)]);
        _horizon = _offset + _lengths.Sum();

        var most = Math.Min(1e18, LargestObjective / (jobs.Weights.Sum() * Math.Pow(_horizon + 1, 2)));
        var exact = Enumerable.Range(0, 16).Select(digits => Math.Pow(10, digits))
            .FirstOrDefault(factor => factor <= most && jobs.Weights.All(weight => Math.Round(weight * factor) / factor == weight));
        _weights = [.. jobs.Weights.Select(weight => (long)(exact > 0 ? Math.Round(weight * exact) : Math.Floor(weight * most)))];
        IsExact = exact > 0 && coarse == 1;
        _constant = jobs.FixedCost + (jobs.Weights.Sum() * jobs.Curve.At(0));
        _scale = jobs.SquareCoefficient * Math.Pow((double)coarse / split, 2) / (exact > 0 ? exact : most);
    }

    public bool IsExact { get; }

    /// <summary>
    /// The best schedule that begins with <paramref name="start"/>, unless all cost more than <paramref name="ceiling"/>.
    /// </summary>
    public OrderingOutcome Solve(int[] start, double ceiling, Budget budget)
    {
        var model = new CpModel();
        var before = AddOrder(model, start);
        int[] all = [.. Enumerable.Range(0, _jobs.Count)];
        var ends = Array.ConvertAll(all, job => model.NewIntVar(
            _offset + _lengths[job] + all.Where(other => _rules.Precedes(other, job)).Sum(other => _lengths[other]),
            _horizon - all.Where(other => _rules.Precedes(job, other)).Sum(other => _lengths[other]),
            ""));
        var squares = Array.ConvertAll(all, _ => model.NewIntVar(0, _horizon * _horizon, ""));
        var objective = LinearExpr.WeightedSum(squares, _weights);
        foreach (var job in all)
        {
            var others = all.Where(other => other != job).ToArray();
            var waited = LinearExpr.WeightedSum(
                others.Select(other => before[other, job]), others.Select(other => _lengths[other]));
            model.Add(ends[job] == waited + _offset + _lengths[job]);
            model.AddMultiplicationEquality(squares[job], ends[job], ends[job]);
        }
        AddDensestFirstCuts(model, ends, squares);
        model.Add(objective <= (long)Math.Min(LargestObjective, (((ceiling * (1 + 1e-9)) - _constant) / _scale) + 1));
        model.Minimize(objective);

        using var solver = new CpSolver { StringParameters = Parameters(budget) };
        using var stop = budget.Token.Register(solver.StopSearch);
        var status = solver.Solve(model);
        if (status == CpSolverStatus.ModelInvalid)
            throw new InvalidOperationException(model.Validate());
        var isProven = status is CpSolverStatus.Optimal or CpSolverStatus.Infeasible;
        budget.Spend(isProven ? solver.Response!.DeterministicTime + 0.001 : Math.Min(budget.WorkLeft, double.MaxValue));
        int[]? order = status is CpSolverStatus.Optimal or CpSolverStatus.Feasible
            ? [.. all.OrderBy(job => all.Count(other => other != job && solver.BooleanValue(before[other, job])))]
            : null;
        var bound = status == CpSolverStatus.Infeasible
            ? double.PositiveInfinity
            : _constant + (_scale * solver.BestObjectiveBound);
        return new OrderingOutcome(order, bound, isProven, solver.NumBranches());
    }

    private static string Parameters(Budget budget) =>
        "num_workers:1 cp_model_presolve:false catch_sigint_signal:false " + FormattableString.Invariant(
        $"max_time_in_seconds:{Math.Min(budget.SecondsLeft, 1e9):R} max_deterministic_time:{Math.Min(budget.WorkLeft, 1e9):R}");

    // The cubes of end less start add up least when jobs run first. Saying so for each start of Smith's order cuts off
    // no schedule, but without it the relaxation lets every job end halfway.
    private void AddDensestFirstCuts(CpModel model, IntVar[] ends, IntVar[] squares)
    {
        var (end, cubes) = (_offset, _offset * _offset * _offset);
        for (var count = 1; count <= _jobs.Count; count++)
        {
            var lengths = _lengths[..count];
            (end, cubes) = (end + lengths[^1], cubes + (lengths[^1] * lengths[^1] * lengths[^1]));
            var sum = LinearExpr.WeightedSum(squares[..count], lengths)
                - LinearExpr.WeightedSum(ends[..count], lengths.Select(length => length * length));
            var least = ((end * end * end) - cubes) / 3;
            model.Add(count == _jobs.Count ? sum == least : sum >= least);
        }
    }

    private ILiteral[,] AddOrder(CpModel model, int[] start)
    {
        var before = new ILiteral[_jobs.Count, _jobs.Count];
        var placeOf = Enumerable.Range(0, _jobs.Count)
            .Select(job => Array.IndexOf(start, job) is var place and >= 0 ? place : start.Length).ToArray();
        for (var last = 0; last < _jobs.Count; last++)
        {
            for (var middle = 0; middle < last; middle++)
            {
                before[last, middle] = (before[middle, last] = model.NewBoolVar("")).Not();
                Fix(middle, last);
                Fix(last, middle);
                for (var first = 0; first < middle; first++)
                {
                    model.AddBoolOr([before[first, middle], before[middle, last], before[last, first]]);
                    model.AddBoolOr([before[middle, first], before[last, middle], before[first, last]]);
                }
            }
        }
        return before;

        void Fix(int one, int other)
        {
            if (_rules.Precedes(one, other) || placeOf[one] < placeOf[other])
                model.AddBoolOr([before[one, other]]);
        }
    }
}
