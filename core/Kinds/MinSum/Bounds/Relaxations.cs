using Lineup.Core.Kinds.MinSum.Costs;
using Lineup.Core.Kinds.MinSum.Heuristics;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.MinSum.Bounds;

/// <summary>Lower bounds for any cost, with or without release times.</summary>
internal sealed class Relaxations
{
    private const int SamplesPerPiece = 8;
    private readonly MinSumProblem _problem;
    private readonly CostCurve _curve;
    private readonly int[] _open;
    private readonly double _pinnedCost;
    private readonly long _pinnedEnd;

    // With releases, other jobs may run in the pinned jobs' gaps.
    private readonly long _start;

    public Relaxations(MinSumProblem problem)
    {
        (_problem, _curve) = (problem, problem.Curve);
        var pinned = problem.Orders.Pinned;
        _open = pinned.Length == 0
            ? [.. Enumerable.Range(0, problem.Orders.Count)]
            : [.. Enumerable.Range(0, problem.Orders.Count).Except(pinned)];
        _pinnedCost = problem.CostOf(pinned);
        var machine = new Machine(problem);
        Array.ForEach(pinned, machine.Add);
        _pinnedEnd = machine.End;
        _start = problem.Orders.Uses(Features.Releases) ? 0 : _pinnedEnd;
    }

    /// <summary>Every job as if it had the machine to itself.</summary>
    public double Basic()
    {
        var bound = new CompensatedSum();
        bound.Add(_pinnedCost);
        foreach (var job in _open)
            bound.Add(_problem.Weights[job] * _curve.At(EarliestEnd(job)));
        return bound.Value;
    }

    /// <summary>
    /// A job costs its weight spread evenly over the moments in which it runs, plus an excess for paying at its end. The
    /// first part is least when the densest released job always runs, whatever the cost. The second is bounded alone.
    /// </summary>
    public double Fluid()
    {
        var (weights, durations) = (_problem.Weights, _problem.Durations);
        var bound = new CompensatedSum();
        bound.Add(_pinnedCost);
        foreach (var (job, start, end, _) in DensestFirst())
        {
            var unitCost = durations[job] == 0 ? _curve.At(EarliestEnd(job)) : LeastMean(start, end) * (end - start) / durations[job];
            bound.Add(weights[job] * unitCost);
        }
        bound.Add(_curve.Shape.HasFlag(Shape.Convex) ? ConvexExcess() : _curve.Shape.HasFlag(Shape.Concave) ? ConcaveExcess() : 0);
        return bound.Value;
    }

    private List<Piece> DensestFirst()
    {
        if (_problem.Orders.Uses(Features.Releases))
        {
            return PreemptiveRun.Pieces(
                _problem, _open, (job, _) => IndexRules.Density(_problem.Weights[job], _problem.Durations[job]));
        }
        var now = _start;
        return [.. _problem.SmithOrder.Skip(_problem.Orders.Pinned.Length)
            .Select(job => new Piece(job, now, now += _problem.Durations[job], true))];
    }

    private long EarliestEnd(int job) => Math.Max(_pinnedEnd, Math.Max(_start, _problem.Releases[job]) + _problem.Durations[job]);

    private double LeastMean(long start, long end)
    {
        if (_curve.Shape.HasFlag(Shape.Concave))
            return (_curve.At(start) + _curve.At(end)) / 2;
        if (_curve.Shape.HasFlag(Shape.Convex))
            return _curve.At((start + end) / 2);
        var sum = 0.0;
        for (var sample = 0; sample < SamplesPerPiece; sample++)
            sum += _curve.At(start + ((end - start) * sample / SamplesPerPiece));
        return sum / SamplesPerPiece;
    }

    // At least half the weight times the cost's rise during the job. Rises grow, so that is least with the heaviest first.
    private double ConvexExcess()
    {
        int[] heaviestFirst = [.. _open];
        Array.Sort(Array.ConvertAll(heaviestFirst, job => -_problem.Weights[job]), heaviestFirst);
        var (packed, alone, now) = (new CompensatedSum(), new CompensatedSum(), _start);
        foreach (var job in heaviestFirst)
        {
            var (duration, release) = (_problem.Durations[job], _problem.Releases[job]);
            packed.Add(_problem.Weights[job] * (_curve.At(now + duration) - _curve.At(now)));
            alone.Add(_problem.Weights[job] * (_curve.At(release + duration) - _curve.At(release)));
            now += duration;
        }
        return Math.Max(packed.Value, alone.Value) / 2;
    }

    // At least the weight times the rise during the job's second half, and rises are least at the very end.
    private double ConcaveExcess()
    {
        var horizon = _problem.Horizon;
        return _open.Sum(job => _problem.Weights[job] * (_curve.At(horizon) - _curve.At(horizon - (_problem.Durations[job] / 2))));
    }
}
