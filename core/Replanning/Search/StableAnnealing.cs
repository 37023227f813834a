using Lineup.Core.Solving.Search;

namespace Lineup.Core.Replanning;

/// <summary>
/// Simulated annealing on the objective plus the price of the moves, so that it finds gains which take few of them. Broken
/// hard rules come first. Its work is counted, and so its answer does not depend on the clock.
/// </summary>
internal sealed class StableAnnealing(Pricing pricing, MovePrices prices, Rng rng)
{
    private const long MostSteps = 1_000_000;
    private const int LongestRun = 6;

    /// <summary>As a share of the usual price of a move. It falls evenly to 0.</summary>
    private const double FirstTemperature = 0.5;

    /// <summary>The best orders that it meets from these on.</summary>
    public int[][] Improve(int[][] orders)
    {
        int[] free = [.. Enumerable.Range(0, pricing.Jobs).Except(pricing.Pinned.SelectMany(pinned => pinned))];
        var trials = Math.Min(20L * free.Length * free.Length, Math.Max(MostSteps / pricing.EstimateSteps, 200));
        var (cost, best) = (CostOf(orders), orders);
        var least = cost;
        for (var left = trials; left > 0; left--)
        {
            if (Neighbour(orders, rng.Pick(free)) is not { } trial)
                continue;
            var allowance = -FirstTemperature * prices.Usual * left / trials * Math.Log(1 - rng.NextDouble());
            if (CostOf(trial) is var other && other.CompareTo((cost.Violation, cost.Cost + allowance)) <= 0)
                (orders, cost) = (trial, other);
            if (cost.CompareTo((least.Violation, least.Cost - 1e-9)) < 0)
                (best, least) = (orders, cost);
        }
        return best;
    }

    private int[][]? Neighbour(int[][] orders, int job)
    {
        var (line, from) = orders.Find(job);
        if (rng.Chance(0.1) && prices.HomeOf(job) is var (home, after))
        {
            var (at, place) = after < 0 ? (home, -1) : orders.Find(after);
            return Relocated(orders, line, from, from + 1, at, place + 1);
        }
        var toLine = rng.Next(orders.Length);
        var (first, count) = (pricing.Pinned[toLine].Length, orders[toLine].Length);
        if (rng.Chance(0.15) && first < count && rng.Between(first, count - 1) is var other)
        {
            return pricing.CanRun(toLine, job) && pricing.CanRun(line, orders[toLine][other])
                ? orders.Swapped(line, from, toLine, other)
                : null;
        }
        var until = Math.Min(orders[line].Length, from + (rng.Chance(0.6) ? 1 : rng.Between(2, LongestRun)));

        // Of a few places, the one with the shortest changeovers.
        var (before, detour) = (first, long.MaxValue);
        for (var draws = pricing.CanRun(toLine, job) && pricing.CanRun(toLine, orders[line][until - 1])
            ? rng.Between(1, 6)
            : 0; draws > 0; draws--)
        {
            var place = rng.Between(first, count);
            var ahead = place == 0 ? pricing.Jobs : orders[toLine][place - 1];
            var length = pricing.Between(toLine, ahead, job) + (place == count
                ? 0
                : pricing.Between(toLine, orders[line][until - 1], orders[toLine][place]) - pricing.Between(
                    toLine, ahead, orders[toLine][place]));
            if (length < detour && (toLine != line || place < from || place > until))
                (before, detour) = (place, length);
        }
        return detour == long.MaxValue ? null : Relocated(orders, line, from, until, toLine, before);
    }

    private int[][]? Relocated(int[][] orders, int line, int from, int until, int toLine, int before) =>
        before >= pricing.Pinned[toLine].Length && (toLine != line || before < from || before > until)
            && (toLine == line || orders[line][from..until].All(job => pricing.CanRun(toLine, job)))
            ? orders.Relocated(line, from, until, toLine, before)
            : null;

    private (long Violation, double Cost) CostOf(int[][] orders) =>
        pricing.Estimate(orders) is var plan ? (plan.Violation, plan.Cost + prices.Of(orders)) : default;
}
