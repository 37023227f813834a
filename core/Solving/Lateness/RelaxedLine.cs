using System.Numerics;
using Lineup.Core.Model;

namespace Lineup.Core.Solving.Lateness;

/// <summary>A job that holds the line for its least gap and its duration, in ticks. Without a due time it has no weight.</summary>
internal readonly record struct Claim(int Job, long Length, long EarliestEnd, long Due, double Weight)
{
    public double LatenessAt(double end) => Weight * Math.Max(0, end - Due);
}

/// <summary>
/// What every line has in common: one job at a time, none before its release, pinned jobs first. Each schedule of a
/// real line is a schedule here too, so what cannot be avoided here cannot be avoided there.
/// </summary>
internal sealed class RelaxedLine
{
    private readonly double _unit;

    public RelaxedLine(OrderBook orders, LeastGaps gaps)
    {
        foreach (var (place, index) in orders.Pinned.Index())
        {
            var job = orders.Jobs[index];
            Origin = Math.Max(Origin + (place == 0 ? gaps.AtStart : gaps.AfterJob)[index], job.Release) + job.Duration;
            PinnedLateness += job.Weight * Math.Max(0, Origin - (job.Due ?? Origin));
        }
        int[] free = [.. Enumerable.Range(0, orders.Count).Except(orders.Pinned)];
        if (orders.Pinned.Length == 0 && free.Length > 0)
            Origin = free.Min(index => gaps.AtStart[index] - gaps.AfterJob[index]);
        Claims = [.. free.Select(ClaimOf)
            .OrderBy(claim => claim.Weight == 0 ? double.PositiveInfinity : claim.Length / claim.Weight)];
        LeastMakespan = Claims.OrderBy(claim => claim.EarliestEnd - claim.Length)
            .Aggregate(Origin, (now, claim) => Math.Max(now + claim.Length, claim.EarliestEnd));
        if (Array.TrueForAll(Claims, claim => double.IsInteger(claim.Weight)))
        {
            _unit = (double)Claims.SelectMany(claim => new[] { claim.Length, claim.EarliestEnd, claim.Due })
                .Aggregate(BigInteger.Zero, (unit, ticks) => BigInteger.GreatestCommonDivisor(unit, ticks));
        }

        Claim ClaimOf(int index)
        {
            var (job, gap) = (orders.Jobs[index], gaps.AfterJob[index]);
            var leastLead = orders.Pinned.Length == 0 ? Math.Min(gap, gaps.AtStart[index]) : 0;
            var earliest = Math.Max(Math.Max(job.Release, Origin + gap), leastLead);
            return new Claim(index, gap + job.Duration, earliest + job.Duration, job.Due ?? 0, job.Due is null ? 0 : job.Weight);
        }
    }

    /// <summary>No free job's claim begins earlier. It is below 0 where the first job can do with less than its usual gap.</summary>
    public long Origin { get; }

    /// <summary>The jobs that are not pinned, by Smith's rule: least length for its weight first.</summary>
    public Claim[] Claims { get; }

    public double PinnedLateness { get; }

    public long LeastMakespan { get; }

    /// <summary>
    /// Weighted lateness, in ticks, that some claims have in any order if the line is free from <paramref name="ready"/>.
    /// </summary>
    /// <remarks>
    /// Smith's order minimises weighted ends for any subset of the jobs. So either all count in that order, early ones
    /// as a credit; or only those that it makes late do, and each of the others as if it were alone.
    /// </remarks>
    public static double QuickLateness(ReadOnlySpan<Claim> bySmith, long ready)
    {
        var (queue, lateness, wholeQueue, net) = (ready, 0.0, ready, 0.0);
        foreach (ref readonly var claim in bySmith)
        {
            var end = Math.Max(ready + claim.Length, claim.EarliestEnd);
            if (queue + claim.Length >= Math.Max(end, claim.Due))
                end = queue += claim.Length;
            lateness += claim.LatenessAt(end);
            net += claim.Weight * ((wholeQueue += claim.Length) - claim.Due);
        }
        return Math.Max(lateness, net);
    }

    /// <summary>The free jobs' weighted lateness when they run in this order.</summary>
    public double LatenessOf(IEnumerable<Claim> order)
    {
        var now = Origin;
        return order.Where(claim => claim.Weight > 0)
            .Sum(claim => claim.LatenessAt(now = Math.Max(now + claim.Length, claim.EarliestEnd)));
    }

    /// <summary>With whole weights, the least lateness is a multiple of the ticks that divide all times.</summary>
    public double RoundUp(double lateness) => _unit > 0 ? Math.Ceiling(lateness / _unit) * _unit : lateness;
}
