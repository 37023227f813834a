using System.Runtime.CompilerServices;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;
using Lineup.Core.Timing;

namespace Lineup.Core.Solving.Bounds;

/// <summary>
/// The objective as a sum over ticks, scaled so that its factors are whole where they can be. Then equal costs compare
/// equal, and every order's cost is a multiple of one unit, to which a bound can be rounded up.
/// </summary>
internal sealed class ScaledObjective
{
    private const double MostExact = 1L << 44;
    private const double Noise = 1e-12;
    private readonly double _scale, _unit, _perSetup, _perCost;
    private readonly TransitionTable? _costs;
    private readonly long[] _dues;

    public ScaledObjective(LineClock clock, TransitionTable setups)
    {
        var (orders, factors) = (clock.Orders, clock.Orders.Objective);
        double[] weights = [.. clock.Jobs.Select(job => job.Weight * factors.Lateness)];
        var whole = new WholeFactors([factors.Makespan, factors.SetupTime, factors.TransitionCost, .. weights]);
        (PerMakespan, _perSetup, _perCost) =
            (whole.Of(factors.Makespan), whole.Of(factors.SetupTime), whole.Of(factors.TransitionCost));
        (Weights, _dues) = (Array.ConvertAll(weights, whole.Of), Array.ConvertAll(clock.Jobs, job => job.Due));
        (_scale, _costs) =
            (whole.Scale * Ticks.PerMinute, orders.Uses(Features.TransitionCosts) ? orders.TransitionCosts!.Table : null);

        var ticks = setups.Cells.Where(cell => cell != TransitionTable.Forbidden).Distinct().Select(cell => (long)cell).ToArray();
        long[] others = [.. clock.Jobs.SelectMany(job => new[] { job.Release, job.Weight > 0 ? job.Due : 0 }),
            .. orders.Jobs.SelectMany(job => job.After).Select(link => link.Gap)];
        Grain = Math.Max(1, ticks.Concat(clock.Jobs.Select(job => job.Duration)).Concat(others)
            .Concat(orders.Calendar.Openings.SelectMany(open => new[] { open.From, open.To })
                .Where(at => at < LineCalendar.Never))
            .Aggregate(0L, WholeFactors.Divisor));
        var horizon = orders.Calendar.MomentAfter(orders.TotalDuration + (orders.Count * ticks.Append(0).Max()))
            + others.Append(0).Max(Math.Abs);
        long[] costs = [0, .. (_costs?.Cells ?? []).Distinct()];
        var top = ((PerMakespan + _perSetup + Weights.Sum()) * (horizon + Grain)) + (_perCost * costs.Max() * (orders.Count + 1));
        IsExact = whole.AreWhole && top < MostExact;
        _unit = !IsExact ? 0 : Weights.Append(PerMakespan).Append(_perSetup).Select(factor => (long)factor * Grain)
            .Concat(costs.Select(cost => (long)_perCost * cost)).Aggregate(WholeFactors.Divisor);
    }

    /// <summary>Whether costs are whole numbers that a double holds exactly.</summary>
    public bool IsExact { get; }

    /// <summary>The ticks that divide every time.</summary>
    public long Grain { get; }

    public double PerMakespan { get; }

    public double PerSetup => _perSetup;

    public double PerCost => _perCost;

    /// <summary>What a tick of each job's lateness costs.</summary>
    public double[] Weights { get; }

    /// <summary>Null where the objective counts none.</summary>
    public TransitionTable? TransitionCosts => _costs;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Lateness(int job, long end) => end > _dues[job] ? Weights[job] * unchecked(end - _dues[job]) : 0;

    /// <summary>What a changeover costs, beside its effect on later times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Changeover(int from, int to, long ticks) =>
        (_perSetup * ticks) + (_costs is null ? 0 : _perCost * _costs[from, to]);

    /// <summary>The least cost that an order can have, given a bound that may be too high by its own rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double RoundUp(double bound) =>
        _unit > 0 ? Math.Ceiling((bound * (1 - Noise) / _unit) - 1e-6) * _unit : bound * (1 - Noise);

    /// <summary>Infinite for a plan that is no schedule.</summary>
    public double CostOf(Plan plan) =>
        plan.Violation > 0 ? double.PositiveInfinity : IsExact ? Math.Round(plan.Cost * _scale) : plan.Cost * _scale;

    public double ToObjective(double cost) => cost / _scale;
}
