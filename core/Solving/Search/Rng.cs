using System.Numerics;
using System.Runtime.CompilerServices;

namespace Lineup.Core.Solving.Search;

/// <summary>SplitMix64. Unlike <see cref="Random"/>, its stream is fixed for good, which repeatable runs rely on.</summary>
internal sealed class Rng(ulong state)
{
    /// <summary>A stream of its own for each combination, such as seed, island and generation.</summary>
    public static Rng For(params ReadOnlySpan<long> parts)
    {
        var mixed = 0UL;
        foreach (var part in parts)
            mixed = new Rng(BitOperations.RotateLeft(mixed, 17) ^ unchecked((ulong)part)).NextBits();
        return new Rng(mixed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        unchecked
        {
            var bits = state += 0x9E3779B97F4A7C15;
            bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
            bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
            return bits ^ (bits >> 31);
        }
    }

    /// <summary>From 0 to just below <paramref name="count"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int count) => unchecked((int)(((NextBits() >> 32) * (ulong)count) >> 32));

    /// <summary>From <paramref name="least"/> to <paramref name="most"/>, both included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Between(int least, int most) => least + Next(most - least + 1);

    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    public bool Chance(double probability) => NextDouble() < probability;

    public T Pick<T>(IReadOnlyList<T> items) => items[Next(items.Count)];

    public void Shuffle<T>(Span<T> items)
    {
        for (var last = items.Length - 1; last > 0; last--)
        {
            var other = Next(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }
}
