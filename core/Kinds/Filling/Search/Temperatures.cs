using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Filling;

/// <summary>The annealer's temperatures and penalties, on the scale of a line's setups, lots and weights.</summary>
internal sealed class Temperatures
{
    // As shares of the dearest and of the finest setup.
    private const double Heat = 0.25;
    private const double Chill = 0.15;
    private const int SampledPairs = 200;
    private readonly double _perTick;

    public Temperatures(FillingLine line)
    {
        var (orders, times, objective) = (line.Orders, line.Rules.Changeovers, line.Orders.Objective);
        var lot = Math.Max(1, (double)orders.TotalDuration / Math.Max(1, line.Count));
        var (longest, shortest) =
            orders.Uses(Features.Transitions) ? Spread(line, line.LeastSetup) : (times.Product, times.Packaging);
        var (dearest, cheapest) = orders.Uses(Features.TransitionCosts) ? Spread(line, line.CostBetween) : (0, 0);
        var coarse = Math.Max(Math.Max(longest, line.CleaningTime / 2.0), Math.Max(1, lot / 10));
        var fine = Math.Clamp(shortest, coarse / 20, coarse / 4);
        var weights =
            line.Lots.Where(each => each.Weight > 0).Select(each => objective.Lateness * each.Weight).DefaultIfEmpty().ToArray();
        var (byTime, weight) = (objective.Makespan + objective.SetupTime, weights.Average());
        var hottest = (Heat * ((coarse * byTime) + (dearest * objective.TransitionCost))) + (0.5 * weight * (lot + coarse));
        var finest = (fine * (byTime > 0 ? byTime : weight)) + (Math.Min(cheapest, dearest / 4) * objective.TransitionCost);

        // With nothing in the objective, hard rules still need a scale.
        Hottest = (hottest > 0 ? hottest : Heat * coarse) / Ticks.PerMinute;
        Coldest = Math.Clamp(Chill * finest / Ticks.PerMinute, Hottest / 1000, Hottest);
        _perTick = Math.Max(byTime + weights.Max(), Hottest * Ticks.PerMinute / coarse);
        TieBreak = 1e-7 * _perTick;
    }

    public double Hottest { get; }

    public double Coldest { get; }

    /// <summary>A weight for setup time that decides only between plans of one cost.</summary>
    public double TieBreak { get; }

    /// <summary>A hot search may cross plans that miss a hard rule, and a cold one must leave them.</summary>
    /// <param name="progress">From 0 to 1 within a cooling.</param>
    /// <param name="failures">Coolings so far that found no schedule.</param>
    public Penalties PenaltiesAt(double progress, int failures)
    {
        var strictness = Math.Pow(8, progress) * (1 << Math.Min(failures, 8));
        return new(strictness * _perTick, progress * strictness * Hottest * Ticks.PerMinute / 8);
    }

    // The upper quartile and the least positive value among evenly spread pairs of lots.
    private static (long Large, long Small) Spread(FillingLine line, Func<int, int, long> between)
    {
        long[] values = [.. Enumerable.Range(0, line.Count < 2 ? 0 : SampledPairs)
            .Select(pair => (From: pair * line.Count / SampledPairs, Step: 1 + (pair * 7919 % (line.Count - 1))))
            .Select(pair => between(pair.From, (pair.From + pair.Step) % line.Count)).Where(value => value > 0).Order()];
        return values.Length == 0 ? (0, 0) : (values[3 * values.Length / 4], values[0]);
    }
}
