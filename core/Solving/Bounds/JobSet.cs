using System.Numerics;
using System.Runtime.CompilerServices;

namespace Lineup.Core.Solving.Bounds;

/// <summary>A set of jobs as bits in words, so that many sets can share one array.</summary>
internal static class JobSet
{
    public static int Words(int jobs) => (jobs + 63) / 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(this ReadOnlySpan<ulong> set, int job) => ((set[job >> 6] >> job) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(this Span<ulong> set, int job) => set[job >> 6] |= 1UL << job;

    public static void AddAll(this Span<ulong> set, ReadOnlySpan<ulong> other)
    {
        for (var word = 0; word < set.Length; word++)
            set[word] |= other[word];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasAll(this ReadOnlySpan<ulong> set, ReadOnlySpan<ulong> other)
    {
        for (var word = 0; word < other.Length; word++)
        {
            if ((other[word] & ~set[word]) != 0)
                return false;
        }
        return true;
    }

    public static int Size(this ReadOnlySpan<ulong> set)
    {
        var size = 0;
        foreach (var word in set)
            size += BitOperations.PopCount(word);
        return size;
    }
}
