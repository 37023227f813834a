using System.Runtime.InteropServices;

namespace Lineup.Core.Solving.Graphs;

/// <summary>Lets arrays be dictionary keys by their items.</summary>
internal sealed class SameItems<T> : IEqualityComparer<T[]>
    where T : unmanaged, IEquatable<T>
{
    public static SameItems<T> Comparer { get; } = new();

    public bool Equals(T[]? one, T[]? other) => one.AsSpan().SequenceEqual(other);

    public int GetHashCode(T[] items)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(items.AsSpan()));
        return hash.ToHashCode();
    }
}
