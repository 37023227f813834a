using System.Runtime.CompilerServices;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.CoilCoating.Annealing;

/// <summary>How closely a move is priced.</summary>
internal enum Pricing
{
    /// <summary>With the least gaps at its new arcs, in constant time.</summary>
    Hopeful,

    /// <summary>With the gaps of its trial, in a time that does not grow with the plan. Never above the exact price.</summary>
    Tried,

    /// <summary>Also runs each coil that it shifts in time.</summary>
    Exact,
}

/// <summary>Prices releases and due times along a <see cref="IncrementalEvaluator"/>, in weighted ticks.</summary>
internal sealed class DatedClock(OrderBook orders, IncrementalEvaluator plan, ArcCosts arcs)
{
    private const long WithoutPenalty = ArcCosts.Penalty - 1;
    private readonly Dates[] _dates = [.. orders.Jobs.Select(
        job => new Dates(job.Duration, job.Release, job.Due ?? long.MaxValue, job.Weight * orders.Objective.Lateness))];
    private readonly Moment[] _before = new Moment[orders.Count + 1];
    private readonly double _leastCostOfATick = orders.Uses(Features.Releases) ? 0 : orders.Objective.Makespan;

    public double Cost => (orders.Objective.Makespan * _before[^1].Now) + _before[^1].Lateness;

    /// <summary>What one more tick before a typical coil costs.</summary>
    public double CostOfATick()
    {
        var late = Enumerable.Range(0, orders.Count).Where(place => _before[place + 1].Now > _dates[plan.Order[place]].Due);
        var delayed = late.Sum(place => _dates[plan.Order[place]].Weight * (place + 1));
        return orders.Objective.Makespan + (delayed / Math.Max(1, orders.Count));
    }

    /// <summary>The most ticks that gaps can grow by at this cost. A wait for a release can hide any number.</summary>
    public double TicksWorth(double cost) => _leastCostOfATick > 0 ? cost / _leastCostOfATick : double.PositiveInfinity;

    public void Load() => Update(0, orders.Count);

    /// <summary>Catches up with the move that the plan has just made.</summary>
    public void Follow(Move move) =>
        Update(move.First, move[move.Count - 1].To == orders.Count ? plan.TriedUntil[move.Count - 1] : orders.Count);

    /// <summary>The change in cost. Unless hopeful, the move's trial gaps must stand in the plan.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Change(Move move, Pricing pricing)
    {
        unchecked
        {
            var (order, gaps, before) = (plan.Order, plan.Gaps, _before);
            var (now, change, previous) = (before[move.First].Now, 0.0, plan.Before(move.First));
            for (var index = 0; index < move.Count; index++)
            {
                var (from, to, _) = move[index];
                var place = from + 1;
                Run(order[from], pricing == Pricing.Hopeful ? arcs.Least(previous, order[from]) : gaps[order[from]], ref now,
                    ref change);
                for (var tried = pricing == Pricing.Hopeful ? 0 : plan.TriedUntil[index]; place < tried; place++)
                    Run(order[place], gaps[order[place]], ref now, ref change);
                for (; pricing == Pricing.Exact && place < to && now != before[place].Now; place++)
                    Run(order[place], gaps[order[place]], ref now, ref change);

                // Waits soak up a delay. Lateness is convex in the shift that is left, so the coils late now give a tangent.
                ref var rest = ref before[place];
                ref var end = ref before[to];
                var shift = now - rest.Now - Math.Clamp(now - rest.Now, 0, end.Waited - rest.Waited);
                change += double.MaxNative(shift * (end.LateWeight - rest.LateWeight), rest.Lateness - end.Lateness)
                    - (rest.Lateness - before[from].Lateness);
                (now, previous) = (end.Now + shift, order[to - 1]);
            }
            return change + (orders.Objective.Makespan * (now - before[^1].Now));
        }
    }

    // From the second place on, the coils and their gaps are as before.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update(int from, int until)
    {
        var (now, lateness, lateWeight, waited) = _before[from];
        for (var place = from; place < orders.Count; place++)
        {
            var coil = plan.Order[place];
            ref var dates = ref _dates[coil];
            waited += Math.Max(0, dates.Release - now - (plan.Gaps[coil] & WithoutPenalty));
            Run(coil, plan.Gaps[coil], ref now, ref lateness);
            lateWeight += now > dates.Due ? dates.Weight : 0;
            var moment = new Moment(now, lateness, lateWeight, waited);
            if (place >= until && moment == _before[place + 1])
                return;
            _before[place + 1] = moment;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Run(int coil, long gap, ref long now, ref double lateness)
    {
        ref var dates = ref _dates[coil];
        now = unchecked(Math.Max(now + (gap & WithoutPenalty), dates.Release) + dates.Duration);
        if (now > dates.Due)
            lateness += dates.Weight * unchecked(now - dates.Due);
    }

    /// <summary>The line before a place, with sums over the coils so far.</summary>
    private readonly record struct Moment(long Now, double Lateness, double LateWeight, long Waited);

    private readonly record struct Dates(long Duration, long Release, long Due, double Weight);
}
