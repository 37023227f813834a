using Lineup.Core.Kinds.MinSum.Costs;

namespace Lineup.Core.Kinds.MinSum.Guarantees;

/// <summary>Theorem 2.17: the worst case of Smith's rule for whole durations with a given maximum and total.</summary>
internal static class WholeDurations
{
    /// <summary>
    /// Every job weighs its duration, so Smith's rule may take any order. Some of the time is in jobs as long as allowed
    /// and the rest in jobs of 1; the factor is the worst ratio between rising and falling order.
    /// </summary>
    /// <returns>The factor, which may be infinite, and the time in long jobs that gives it.</returns>
    public static (double Factor, int InLongJobs) WorstCase(Func<int, double> cost, Shape shape, int longest, int total)
    {
        var (firstUnits, lastUnits) = (new double[total + 1], new double[total + 1]);
        for (var count = 1; count <= total; count++)
        {
            firstUnits[count] = firstUnits[count - 1] + cost(count);
            lastUnits[count] = lastUnits[count - 1] + cost(total - count + 1);
        }

        var worst = (Factor: 1.0, InLongJobs: 0);
        double firstLong = 0, lastLong = 0;
        for (var time = 1; time <= total; time++)
        {
            var odd = time % longest;
            if (odd == 0)
                (firstLong, lastLong) = (firstLong + (longest * cost(time)), lastLong + (longest * cost(total - time + longest)));
            var falling = firstLong + (odd == 0 ? 0 : odd * cost(time)) + lastUnits[total - time];
            var rising = firstUnits[total - time] + (odd == 0 ? 0 : odd * cost(total - time + odd)) + lastLong;
            var factor = shape.HasFlag(Shape.Convex) ? rising / falling : falling / rising;
            if (factor > worst.Factor)
                worst = (factor, time);
        }
        return worst;
    }
}
