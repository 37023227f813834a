using System.Runtime.CompilerServices;

namespace Lineup.Core.Kinds.Filling;

/// <summary>A job as allocation sees it.</summary>
/// <param name="Duration">Ticks, without interruptions.</param>
/// <param name="Release">The job's release, or a later <c>readyAt</c> of its rules.</param>
/// <param name="Due">Ticks; it counts only with a weight.</param>
/// <param name="Weight">0 when its lateness costs nothing.</param>
/// <param name="Volume">In the line's smallest unit.</param>
/// <param name="Product">A <see cref="ProductCode"/>.</param>
/// <param name="Repeat">Its article's repeat gap, or -1.</param>
/// <param name="Capacities">Those that it counts against, ascending.</param>
/// <param name="FirstSlot">Where its entries begin in an array with a slot for each lot and each of that lot's capacities.</param>
internal readonly record struct Lot(
    long Duration, long Release, long Due, double Weight, long Volume, long Product, int Repeat, int[] Capacities, int FirstSlot)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LatenessAt(long end) => end > Due ? Weight * (end - Due) : 0;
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
