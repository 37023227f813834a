using Lineup.Core.Model;
using Lineup.Core.Solving.General;

namespace Lineup.Core.Plants.Bounds;

/// <summary>
/// Lagrange multipliers for the rows "a line's work fits before the makespan". Whatever they are, the weighted mean of the
/// lines' work is at most the weighted mean of their open time.
/// </summary>
internal sealed class LineWeights(SearchSpace space, double[] weights)
{
    private const int Steps = 300;
    private const double Safety = 1 - 1e-12;

    /// <summary>They add up to 1.</summary>
    public double[] Shares { get; } = weights.Sum() is var sum ? [.. weights.Select(weight => weight / sum)] : [];

    /// <summary>Good weights for the jobs' least lengths, by the multiplicative weights method.</summary>
    public static LineWeights For(RelaxedPlant plant)
    {
        var weights = new LineWeights(plant.Space, [.. plant.Lengths.Select(_ => 1.0)]);
        var (best, highest) = (weights, -1L);
        for (var step = 0; step < Steps; step++)
        {
            var (loads, work) = (new double[plant.Lengths.Length], 0.0);
            for (var job = 0; job < plant.Count; job++)
            {
                var (cheapest, least) = (0, double.PositiveInfinity);
                for (var line = 0; line < loads.Length; line++)
                {
                    if (plant.Lengths[line][job] is var length and < LineCalendar.Never && weights.Shares[line] * length < least)
                        (cheapest, least) = (line, weights.Shares[line] * length);
                }
                (loads[cheapest], work) = (loads[cheapest] + plant.Lengths[cheapest][job], work + least);
            }
            var makespan = weights.MakespanFor(work);
            (best, highest) = makespan > highest ? (weights, makespan) : (best, highest);
            var rate = 0.3 * Math.Pow(0.98, step);
            var overloads = loads.Select((load, line) => (load / (1.0 + CalendarOf(plant.Space, line).OpenTimeAt(makespan))) - 1);
            weights = new(plant.Space,
                [.. weights.Shares.Zip(overloads, (share, overload) => 1e-9 + (share * Math.Exp(rate * Math.Min(1, overload))))]);
        }
        return best;
    }

    /// <summary>The weighted mean of the lines' open time up to a moment.</summary>
    public double OpenTimeAt(long moment)
    {
        var open = 0.0;
        for (var line = 0; line < Shares.Length; line++)
            open += Shares[line] * CalendarOf(space, line).OpenTimeAt(moment);
        return open;
    }

    /// <summary>The first moment by which that mean covers this much weighted work.</summary>
    public long MakespanFor(double work)
    {
        var (low, high) = (0L, LineCalendar.Never / 2);
        while (low < high)
        {
            (low, high) = OpenTimeAt((low + high) / 2) >= work * Safety
                ? (low, (low + high) / 2)
                : (((low + high) / 2) + 1, high);
        }
        return low;
    }

    private static LineCalendar CalendarOf(SearchSpace space, int line) => space.Lines[line].Clock.Orders.Calendar;
}
