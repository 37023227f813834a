using System.Numerics;

namespace Lineup.Core.Kinds.CoilCoating.Exact;

/// <summary>The clock that runs only while coils do.</summary>
internal static class ProductionTime
{
    /// <summary>When each place of an order begins, and last when the order ends.</summary>
    public static long[] Starts(CoilLine line, int[] order)
    {
        var starts = new long[order.Length + 1];
        for (var place = 0; place < order.Length; place++)
            starts[place + 1] = starts[place] + line.Durations[order[place]];
        return starts;
    }

    /// <summary>Ticks that divide every duration and setup, and so the least work of any order.</summary>
    public static long Grain(CoilLine line) => Math.Max(1, Divisor([.. line.Durations, .. SetupTimes(line)]));

    /// <summary>Whether this work makes a stoppage of whole ticks.</summary>
    public static bool NeedsNoRounding(CoilLine line, long work) => line.Stoppage(work) * (decimal)line.Speedup == work;

    public static long LongestStoppage(CoilLine line) => line.Stoppage(SetupTimes(line).Sum());

    public static IEnumerable<long> SetupTimes(CoilLine line) =>
        line.Coaters.SelectMany(coater => new long[] { coater.ColorChange, coater.RollerChange });

    /// <summary>The greatest common divisor; 0 if all are 0.</summary>
    public static long Divisor(IEnumerable<long> ticks) =>
        ticks.Aggregate(0L, (one, other) => (long)BigInteger.GreatestCommonDivisor(one, other));
}
