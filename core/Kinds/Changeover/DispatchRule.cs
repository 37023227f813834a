using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Changeover;

/// <summary>
/// Builds an order job by job, after Lee, Bhaskaran and Pinedo's apparent tardiness cost with setups: a job's weight for
/// its duration, discounted by its slack and by the time that the line would stand before it.
/// </summary>
internal static class DispatchRule
{
    /// <summary>By due time, then by release.</summary>
    public static int[] ByDates(ChangeoverLine line) =>
        line.Orders.PinnedFirst(Enumerable.Range(0, line.Orders.Count).OrderBy(
            job => (line.Weights[job] > 0 && line.Orders.Uses(Features.Lateness) ? line.Dues[job] : long.MaxValue, line.Releases[job])));

    /// <summary>An order for a random balance between slack and standstill.</summary>
    public static int[] Draw(ChangeoverLine line, Rng rng)
    {
        var (table, count) = (line.Table, line.Orders.Count);
        var meanGap = 1 + Enumerable.Range(0, 100).Select(_ => table[rng.Next(count), rng.Next(count)])
            .Average(gap => gap == TransitionTable.Forbidden ? 0.0 : gap);
        var meanLength = meanGap + line.Durations.Average();
        var perSlack = line.Orders.Uses(Features.Lateness) ? 1 / (meanLength * Math.Pow(count + 1, rng.NextDouble())) : 0;
        var perGap = Math.Pow(50, rng.NextDouble()) / meanGap;
        var usualWeight = line.Weights.Where(weight => weight > 0).DefaultIfEmpty(1).Average();
        double[] urgency = [.. line.Weights.Select(
            (weight, job) => Math.Log((weight > 0 ? weight : usualWeight) / (line.Durations[job] + meanGap)))];
        long[] latestStart = [.. line.Dues.Select((due, job) => line.Weights[job] > 0
            ? due - line.Durations[job]
            : (long)(1.5 * count * meanLength))];

        var order = line.Orders.PinnedFirst(Enumerable.Range(0, count));
        var (now, previous) = (0L, table.Start);
        for (var place = 0; place < count; place++)
        {
            var (chosen, highest) = (place, double.NegativeInfinity);
            for (var other = place; other < count && place >= line.Orders.Pinned.Length; other++)
            {
                var job = order[other];
                var gap = table[previous, job];
                var (slack, standstill) = (Math.Max(0, latestStart[job] - now), Math.Max(gap, line.Releases[job] - now));
                var priority = urgency[job] - (perSlack * slack) - (perGap * standstill);
                if (priority > highest && gap != TransitionTable.Forbidden)
                    (chosen, highest) = (other, priority);
            }
            (order[place], order[chosen]) = (order[chosen], order[place]);
            var ticks = table[previous, order[place]];
            previous = order[place];
            now = Math.Max(now + (ticks == TransitionTable.Forbidden ? 0 : ticks), line.Releases[previous])
                + line.Durations[previous];
        }
        return order;
    }
}
