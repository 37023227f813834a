using System.Numerics;
using Lineup.Core.Kinds.MinSum.Costs;
using Lineup.Core.Kinds.MinSum.Heuristics;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.MinSum;

/// <summary>
/// The jobs that an exact method must order, when there are no releases. Pinned jobs and those of no duration go first
/// and those of no weight last, so every free job has both. They are numbered in Smith's order, and time is counted in
/// steps: the largest unit that divides every duration, from the start of the first free job.
/// </summary>
internal sealed class FreeJobs
{
    private const int MostTabledSteps = 1 << 20;
    private readonly MinSumProblem _problem;
    private readonly int[] _head;
    private readonly int[] _jobs;
    private readonly int[] _tail;
    private readonly long _startTicks;
    private readonly double[] _table;

    public FreeJobs(MinSumProblem problem)
    {
        _problem = problem;
        var open = problem.SmithOrder[problem.Orders.Pinned.Length..];
        _head = [.. problem.Orders.Pinned, .. open.Where(job => problem.Durations[job] == 0)];
        _jobs = [.. open.Where(job => problem.Durations[job] > 0 && problem.Weights[job] > 0)
            .Order(Comparer<int>.Create(DensestFirst))];
        _tail = [.. open.Where(job => problem.Durations[job] > 0 && problem.Weights[job] == 0)];
        _startTicks = _head.Sum(job => problem.Durations[job]);
        StepTicks = Math.Max(
            1, _jobs.Aggregate(0L, (unit, job) => (long)BigInteger.GreatestCommonDivisor(unit, problem.Durations[job])));
        Lengths = [.. _jobs.Select(job => problem.Durations[job] / StepTicks)];
        Weights = [.. _jobs.Select(job => problem.Weights[job])];
        Total = Lengths.Sum();
        FixedCost = problem.CostOf(_head);
        _table = new double[Total < MostTabledSteps ? Total + 1 : 0];
        for (var step = 0; step < _table.Length; step++)
            _table[step] = Curve.At(_startTicks + (step * StepTicks));
    }

    public CostCurve Curve => _problem.Curve;

    public int Count => _jobs.Length;

    public long[] Lengths { get; }

    public double[] Weights { get; }

    public long Total { get; }

    public long StepTicks { get; }

    /// <summary>The steps from time 0 to the start of the first free job.</summary>
    public double Offset => (double)_startTicks / StepTicks;

    /// <summary>What the other jobs cost.</summary>
    public double FixedCost { get; }

    /// <summary>For quadratic cost, the factor of the squared time in steps.</summary>
    public double SquareCoefficient =>
        ((PolynomialCost)Curve.Function).CoefficientOf(2) * PolynomialCost.Power(Curve.Speeds.MinuteOf(StepTicks), 2);

    /// <summary>What a unit of weight costs when it completes at this step.</summary>
    public double CostAt(long step) => step < _table.Length ? _table[step] : Curve.At(_startTicks + (step * StepTicks));

    /// <summary>Above 0 if the first job has more weight for its length. Exact.</summary>
    public int CompareDensity(int one, int other, double handicap = 1) =>
        IndexRules.CompareProducts(Weights[one], Lengths[other], Weights[other], handicap * Lengths[one]);

    /// <summary>The whole plan for an order of the free jobs.</summary>
    public Plan PlanOf(IEnumerable<int> order) => _problem.Price([.. _head, .. order.Select(job => _jobs[job]), .. _tail]);

    // Equal densities go as the cost prefers them, which keeps each job's number near its place in an optimal schedule.
    private int DensestFirst(int one, int other)
    {
        var (weights, durations) = (_problem.Weights, _problem.Durations);
        var byDensity = IndexRules.CompareProducts(weights[other], durations[one], weights[one], durations[other]);
        return byDensity != 0 ? byDensity : durations[one].CompareTo(durations[other]) * (Curve.Shape == Shape.Convex ? -1 : 1);
    }
}
