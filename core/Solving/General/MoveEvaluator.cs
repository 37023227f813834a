using System.Runtime.CompilerServices;
using Lineup.Core.Model;

namespace Lineup.Core.Solving.General;

/// <summary>The prices that an annealer sets for a while.</summary>
/// <param name="Penalty">The cost of a tick of violation.</param>
/// <param name="SetupGuide">A cost for each tick of setup beyond the objective's, which leads across plateaus.</param>
/// <param name="Softness">See <see cref="SmoothMakespan.Softness"/>.</param>
/// <param name="Doubt">The cost by which an estimate may be wrong where a kind's allocator decides the setups.</param>
internal readonly record struct SearchWeights(double Penalty, double SetupGuide, double Softness, double Doubt);

/// <summary>
/// Decides on moves by delayed acceptance: a constant-time estimate first, then an exact run of the changed lines alone, and
/// last, where lines or jobs wait for each other, the joint timetable. Costs are in weighted ticks.
/// </summary>
internal sealed class MoveEvaluator
{
    /// <summary>
    /// Moves that change nothing but the order of like jobs are many, and making one costs far more than pricing it.
    /// </summary>
    private const uint NeutralMovesForOne = 6;

    private const double Noise = 1e-4;
    private readonly SearchSpace _space;
    private readonly Couplings _couplings;
    private readonly SmoothMakespan _makespan;
    private readonly ITimetable? _timetable;
    private readonly bool _estimatesAreExact;
    private readonly int[][] _written;
    private readonly int[][] _trialOrders;
    private readonly int[] _trialCounts;
    private readonly long[] _ends;
    private SearchWeights _weights;
    private Totals _trialTotals;
    private long _jointSteps;
    private uint _neutralMoves;

    public MoveEvaluator(SearchSpace space)
    {
        var (lines, jobs) = (space.Lines.Length, space.Orders.Count);
        (_space, Plan, _couplings, _makespan) = (space, new(space), new(space), new(lines, space.Orders.Objective.Makespan));
        Lines = [.. space.Lines.Select((line, index) => new LineEvaluator(line, index, Plan, _couplings))];
        _timetable = space.IsCoupled || space.Orders.Closed || space.BlackBox is not null ? space.NewTimetable() : null;
        _estimatesAreExact = !space.HasTimes && Lines[0].Allocator is null;
        (_written, _trialOrders, _trialCounts, _ends) =
            ([new int[jobs], new int[jobs]], new int[lines][], new int[lines], new long[lines]);
    }

    public Sequences Plan { get; }

    public LineEvaluator[] Lines { get; }

    /// <summary>The current plan's, without any search weights.</summary>
    public Totals Totals { get; private set; }

    /// <summary>The current plan's cost with the search weights.</summary>
    public double Cost => CostOf(Totals) + _makespan.Cost;

    public int LatestLine { get; private set; }

    /// <summary>Jobs run exactly so far, as a measure of work.</summary>
    public long Steps => _jointSteps + Lines.Sum(line => line.Steps);

    /// <summary>What one more tick of work on a line costs through the makespan.</summary>
    public double SlopeOf(int line) => _makespan.SlopeOf(line);

    public void Load(int[][] orders, SearchWeights weights)
    {
        Plan.Load(orders);
        _neutralMoves = 0;
        Reweigh(weights);
    }

    public void Reweigh(SearchWeights weights)
    {
        (_weights, _makespan.Softness) = (Lines[0].Allocator is null ? weights with { Doubt = 0 } : weights, weights.Softness);
        foreach (var line in Lines)
        {
            (line.Sums.Penalty, line.Sums.SetupWeight) =
                (weights.Penalty, _space.Orders.Objective.SetupTime + weights.SetupGuide);
        }
        _trialTotals = _timetable?.Price(Plan.Jobs, Plan.Counts) ?? default;
        RetimeAll();
    }

    /// <summary>Whether a change of one line, or of two, raises the cost by no more than the allowance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Accepts(Move one, Move? other, double allowance)
    {
        if (_space.BlackBox is not null || (_space.Orders.Closed && ChangesAnEnd(one)))
            return KeepsPrecedences(one) && JointChange(one, other) <= allowance;

        var (second, limit) = (other ?? one, allowance + _weights.Doubt);
        var oneCost = Lines[one.Line].Estimate(one, out var oneEnd);
        var (otherCost, otherEnd, makespan) = (0.0, oneEnd, _makespan.LeastChange(one.Line, oneEnd));
        if (other is not null)
        {
            otherCost = Lines[other.Line].Estimate(other, out otherEnd);
            makespan += _makespan.LeastChange(other.Line, otherEnd);
        }
        if (oneCost + otherCost + makespan > limit
            || oneCost + otherCost + (makespan = _makespan.Change(one.Line, oneEnd, second.Line, otherEnd)) > limit
            || (Math.Abs(oneCost + otherCost + makespan) < Noise && unchecked(++_neutralMoves) % NeutralMovesForOne != 0)
            || !KeepsPrecedences(one) || (other is not null && !KeepsPrecedences(other)))
        {
            return false;
        }

        if (!_estimatesAreExact)
        {
            _couplings.BeginTrial();
            if ((oneCost = Lines[one.Line].Change(one, limit - otherCost - makespan, out oneEnd)) + otherCost + makespan > limit)
                return false;
            otherCost = other is null ? 0 : Lines[other.Line].Change(other, limit - oneCost - makespan, out otherEnd);
            if (oneCost + otherCost
                + _makespan.Change(one.Line, oneEnd, second.Line, other is null ? oneEnd : otherEnd) > allowance)
            {
                return false;
            }
        }
        return _timetable is null || JointChange(one, other) <= allowance;
    }

    /// <summary>Makes the move that has just been accepted.</summary>
    public void Commit(Move one, Move? other)
    {
        var (oneCount, otherCount) = (Plan.Write(one, _written[0]), other is null ? 0 : Plan.Write(other, _written[1]));
        Plan.Replace(one.Line, one.First, _written[0].AsSpan(0, oneCount));
        if (other is not null)
            Plan.Replace(other.Line, other.First, _written[1].AsSpan(0, otherCount));
        if (_timetable is not null)
        {
            RetimeAll();
            return;
        }
        Lines[one.Line].Retime(one.First);
        if (other is not null)
            Lines[other.Line].Retime(other.First);
        AddUp();
    }

    private bool ChangesAnEnd(Move move) =>
        move.First == 0 || move[move.Count - 1] is var last && (last.To < Plan.Counts[0] || last.Reversed);

    private bool KeepsPrecedences(Move move) => _space.Precedences.IsEmpty || Plan.KeepsPrecedences(move, _space.Precedences);

    private double JointChange(Move one, Move? other)
    {
        Plan.Jobs.CopyTo(_trialOrders, 0);
        Plan.Counts.CopyTo(_trialCounts, 0);
        Write(one, _written[0]);
        if (other is not null)
            Write(other, _written[1]);
        _trialTotals = _timetable!.Price(_trialOrders, _trialCounts);
        _jointSteps += 3 * _space.Orders.Count;
        return _timetable is JointTimetable { Deadlocked: true }
            ? double.PositiveInfinity
            : CostOf(_trialTotals) + _makespan.CostOf(_timetable.LineEnds) - Cost;

        void Write(Move move, int[] order)
        {
            Plan.Jobs[move.Line].AsSpan(0, move.First).CopyTo(order);
            (_trialOrders[move.Line], _trialCounts[move.Line]) = (order, Plan.Write(move, order));
        }
    }

    private double CostOf(in Totals totals) => (_space.Orders.Objective.Of(totals with { Makespan = 0 }) * Ticks.PerMinute)
        + (_weights.SetupGuide * totals.SetupTime) + (_weights.Penalty * totals.Violation);

    private void RetimeAll()
    {
        if (_timetable is JointTimetable joint)
            _couplings.Load(joint);
        foreach (var line in _space.BlackBox is null ? Lines : [])
            line.Retime(0);
        AddUp();
    }

    private void AddUp()
    {
        Totals totals = default;
        for (var line = 0; line < Lines.Length; line++)
        {
            _ends[line] = _timetable?.LineEnds[line] ?? Lines[line].End.At.Now;
            LatestLine = _ends[line] >= totals.Makespan ? line : LatestLine;
            totals = totals.Beside(Lines[line].Sums.TotalsOf(Plan.Counts[line]));
        }
        Totals = _timetable is null ? totals : _trialTotals;
        _makespan.Load(_ends);
    }
}
