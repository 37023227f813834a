using System.Runtime.CompilerServices;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.Filling;

/// <summary>A job as allocation sees it.</summary>
/// <param name="Timing">
/// The clock's times. The release includes any later <c>readyAt</c> of its rules, the weight is 0 when lateness costs nothing,
/// and the deadline leaves out a fixed start, since cleanings may lengthen the lot.
/// </param>
/// <param name="Volume">In the line's smallest unit.</param>
/// <param name="Product">A <see cref="ProductCode"/>.</param>
/// <param name="Repeat">Its article's repeat gap, or -1.</param>
/// <param name="Capacities">Those that it counts against, ascending.</param>
/// <param name="FirstSlot">
/// Where its entries begin in an array with a slot for each lot and each of that lot's capacities.
/// </param>
/// <param name="LatestStart">Its fixed start, or never.</param>
/// <param name="LongestSpan">The least elapsed limit of its capacities, or never.</param>
internal readonly record struct Lot(
    JobTiming Timing, long Volume, long Product, int Repeat, int[] Capacities, int FirstSlot, long LatestStart, long LongestSpan)
{
    /// <summary>Ticks, without interruptions.</summary>
    public long Duration => Timing.Duration;

    public long Release => Timing.Release;

    public long Due => Timing.Due;

    public double Weight => Timing.Weight;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LatenessAt(long end) => Timing.LatenessAt(end);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ViolationOf(long start, long end) => Timing.ViolationAt(end) + Math.Max(0, unchecked(start - LatestStart));
}

/// <summary>Base, flavor and article in one number. Sorting by it keeps each base together, and each flavor within it.</summary>
internal static class ProductCode
{
    public const int BaseShift = 42;
    public const int FlavorShift = 21;

    /// <summary>An empty line, from which every change is free.</summary>
    public const long Nothing = -1;

    public static long Of(int baseNumber, int flavor, int article) =>
        ((long)baseNumber << BaseShift) | ((long)flavor << FlavorShift) | (uint)article;
}
