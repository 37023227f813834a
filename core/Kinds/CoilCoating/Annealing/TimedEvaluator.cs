using System.Runtime.CompilerServices;
using Lineup.Core.Model;
using Lineup.Core.Solving.General;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.CoilCoating.Annealing;

/// <summary>
/// Puts the plan of an <see cref="IncrementalEvaluator"/> on the clock, and prices its moves under all rules, in three steps
/// of rising effort. Costs are weighted ticks, with a penalty for missed hard rules.
/// </summary>
internal sealed class TimedEvaluator(CoilLine line, IncrementalEvaluator plan, ArcCosts arcs)
{
    private readonly TimedSequence _sums = new(line.Clock);
    private readonly JobTiming[] _pausing = [.. line.Clock.Jobs.Select(job => job with { Pauses = true })];
    private readonly PrecedenceGraph _links = line.Clock.Precedences;
    private readonly TransitionLookup? _costs = line.Orders.TransitionCosts?.Lookup;
    private readonly double _makespanWeight = line.Orders.Objective.Of(makespan: Ticks.PerMinute, 0);
    private readonly long[] _trialEnds = new long[line.Count];
    private readonly int _coils = line.Count;
    private JobTiming[] _jobs = line.Clock.Jobs;

    /// <summary>Whether every coil may pause, whatever the instance says. Load the plan anew after a change.</summary>
    public bool IsRelaxed
    {
        get => _jobs == _pausing;
        set => _jobs = value ? _pausing : line.Clock.Jobs;
    }

    public Totals Totals => _sums.TotalsOf(_coils);

    public double Cost => (_makespanWeight * _sums[_coils].At.Now) + _sums[_coils].Cost;

    /// <summary>Times the whole plan.</summary>
    /// <param name="penalty">The cost of a tick of violation.</param>
    /// <param name="surcharge">What a tick of setup costs beyond the objective.</param>
    public void Load(double penalty, double surcharge)
    {
        (_sums.Penalty, _sums.SetupWeight) = (penalty, line.Orders.Objective.Of(0, 0, setupTime: Ticks.PerMinute) + surcharge);
        Update(0, _coils);
    }

    /// <summary>Catches up with the move that the plan has just made.</summary>
    public void Follow(Move move) =>
        Update(move.First, move[move.Count - 1].To == _coils && !_links.HasGaps ? plan.TriedUntil[move.Count - 1] : _coils);

    /// <summary>What one more tick of setup before a typical coil adds to the objective.</summary>
    public double CostOfATick()
    {
        var delayed = 0.0;
        for (var place = 0; place < _coils; place++)
        {
            ref readonly var job = ref _jobs[plan.Order[place]];
            delayed += _sums[place + 1].At.Now > job.Due ? job.Weight * (place + 1) : 0;
        }
        return line.Orders.Objective.Of(1, delayed / Math.Max(1, _coils), 1) * Ticks.PerMinute;
    }

    /// <summary>About the most ticks that setups after a place can grow by at this cost. Waits take up some for less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double TicksWorth(double cost, int place) =>
        (cost + (_makespanWeight * unchecked(_sums[_coils].Waited - _sums[place].Waited)))
        / (_makespanWeight + _sums.SetupWeight);

    /// <summary>Whether each coil still comes after its predecessors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool KeepsPrecedences(Move move)
    {
        for (var index = 1; index < move.Count && !_links.IsEmpty; index++)
        {
            for (var ahead = 0; ahead < index; ahead++)
            {
                var (overtaken, overtaking) = (move[index], move[ahead]);
                if (overtaken.From < overtaking.From && (overtaken.Length < overtaking.Length
                    ? AreLinked(overtaken, _links.Successors, overtaking)
                    : AreLinked(overtaking, _links.Predecessors, overtaken)))
                {
                    return false;
                }
            }
        }
        return true;
    }

    /// <summary>The change in cost with the least setups at the new arcs, in constant time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double EstimateDelta(Move move)
    {
        unchecked
        {
            var (order, trial, previous) = (plan.Order, _sums.Begin(move.First), plan.Before(move.First));
            for (var index = 0; index < move.Count; index++)
            {
                var (from, to, _, _) = move[index];
                _sums.Run(ref trial, _jobs[order[from]], ArcOf(previous, order[from], arcs.Least(previous, order[from])));
                _sums.Estimate(ref trial, from + 1, to);
                previous = order[to - 1];
            }
            return Delta(trial);
        }
    }

    /// <summary>
    /// The change in cost with the gaps of the move's trial, which must stand in the plan. Shifts are estimated.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double TriedDelta(Move move)
    {
        unchecked
        {
            var (order, gaps, trial, previous) = (plan.Order, plan.Gaps, _sums.Begin(move.First), plan.Before(move.First));
            for (var index = 0; index < move.Count; index++)
            {
                var (place, to, _, _) = move[index];
                for (; place < plan.TriedUntil[index]; previous = order[place++])
                    _sums.Run(ref trial, _jobs[order[place]], ArcOf(previous, order[place], gaps[order[place]]));
                _sums.Estimate(ref trial, place, to);
                previous = order[to - 1];
            }
            return Delta(trial);
        }
    }

    /// <summary>As <see cref="TriedDelta"/>, but it also runs each coil that the move shifts in time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ExactDelta(Move move)
    {
        unchecked
        {
            var (order, gaps, trial, previous) = (plan.Order, plan.Gaps, _sums.Begin(move.First), plan.Before(move.First));
            var hasGaps = _links.HasGaps;
            for (var index = 0; index < move.Count; index++)
            {
                var (place, to, _, _) = move[index];
                for (; place < to && (place < plan.TriedUntil[index] || trial.At.Now != _sums[place].At.Now || hasGaps); place++)
                {
                    var coil = order[place];
                    var notBefore = hasGaps ? NotBefore(coil, move.First) : 0;
                    _sums.Run(ref trial, _jobs[coil], ArcOf(previous, coil, gaps[coil]), notBefore);
                    (_trialEnds[coil], previous) = (trial.At.Now, coil);
                }
                if (place < to)
                    (trial.At, trial.Cost) = (_sums[to].At, trial.Cost + _sums[to].Cost - _sums[place].Cost);
                previous = order[to - 1];
            }
            return Delta(trial);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Delta(in Trial trial) =>
        trial.Cost - _sums[_coils].Cost + (_makespanWeight * unchecked(trial.At.Now - _sums[_coils].At.Now));

    // From the second place on, the coils and their gaps are as before.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update(int from, int until)
    {
        unchecked
        {
            var hasGaps = _links.HasGaps;
            for (int place = from, previous = plan.Before(from); place < _coils; previous = plan.Order[place++])
            {
                var coil = plan.Order[place];
                ref readonly var sums = ref _sums[place + 1];
                var (now, setupTime, cost, waited, slope) =
                    (sums.At.Now, sums.SetupTime, sums.Cost, sums.Waited, sums.DelaySlope);
                var (lateness, violation) = (sums.Lateness, sums.Violation);
                _sums.Set(place, _jobs[coil], ArcOf(previous, coil, plan.Gaps[coil]), hasGaps ? NotBefore(coil, place) : 0);
                if (place >= until && now == sums.At.Now && setupTime == sums.SetupTime && waited == sums.Waited
                    && cost == sums.Cost && slope == sums.DelaySlope && lateness == sums.Lateness && violation == sums.Violation)
                {
                    return;
                }
            }
        }
    }

    // Predecessors from the given place on have been run in the trial.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long NotBefore(int coil, int firstTried)
    {
        var moment = 0L;
        foreach (var link in _links.Predecessors[coil])
        {
            if (plan.PlaceOf[link.Job] is var place && place < plan.PlaceOf[coil])
                moment = Math.Max(moment, (place < firstTried ? _sums[place + 1].At.Now : _trialEnds[link.Job]) + link.Gap);
        }
        return moment;
    }

    private bool AreLinked(in Piece piece, Precedence[][] links, in Piece other)
    {
        for (var place = piece.From; place < piece.To; place++)
        {
            foreach (var link in links[plan.Order[place]])
            {
                if (plan.PlaceOf[link.Job] >= other.From && plan.PlaceOf[link.Job] < other.To)
                    return true;
            }
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Arc ArcOf(int previous, int coil, long gap) =>
        new(gap & (ArcCosts.Penalty - 1), _costs?[previous, coil] ?? 0, gap < ArcCosts.Penalty ? 0 : Totals.BrokenPair);
}
