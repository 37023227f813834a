using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MemoryPack;

namespace Lineup.Core.Solving.Search;

/// <summary>
/// Turns what a bound carries from slice to slice into bytes, and back. A state is a <c>[MemoryPackable]</c> type. It may
/// change freely between releases, because only the build that wrote a state ever reads it.
/// </summary>
internal static class BoundState
{
    private const int SpareBytes = 4096;

    /// <param name="state">What the next slice needs.</param>
    /// <param name="expectedBytes">For a state that may be large: a little more than its size, which spares a copy of it.</param>
    public static byte[] Write<T>(T state, long expectedBytes = 0) where T : class, IMemoryPackable<T>
    {
        var buffer = new ArrayBufferWriter<byte>((int)expectedBytes + SpareBytes);
        MemoryPackSerializer.Serialize(buffer, state);
        // Reading ignores the unused end of a buffer.
        return buffer.FreeCapacity < buffer.WrittenCount / 8 && MemoryMarshal.TryGetArray(buffer.WrittenMemory, out var whole)
            ? whole.Array!
            : buffer.WrittenSpan.ToArray();
    }

    /// <summary>Null for a first slice, which has no state.</summary>
    public static T? Read<T>(byte[]? state) where T : class, IMemoryPackable<T> =>
        state is null or [] ? null : MemoryPackSerializer.Deserialize<T>(state);

    public static long BytesOf<T>(List<T> items) where T : unmanaged => (long)items.Count * Unsafe.SizeOf<T>();
}
