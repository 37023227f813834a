using System.Runtime.InteropServices;

namespace Lineup.Core.Kinds.MinSum.Exact;

/// <summary>Packs a search's numbers and lists into the bytes that its next slice starts from.</summary>
internal sealed class StateWriter
{
    private readonly List<(int Length, Action<byte[], int> CopyTo)> _parts = [];

    public StateWriter Add<T>(T value) where T : unmanaged => AddList<T>([value]);

    /// <summary>The list is read only by <see cref="ToBytes"/>, so that a large one is copied once.</summary>
    public StateWriter AddList<T>(List<T> items) where T : unmanaged
    {
        _parts.Add((Bytes(items).Length, (bytes, at) => Bytes(items).CopyTo(bytes.AsSpan(at))));
        return this;
    }

    public byte[] ToBytes()
    {
        var bytes = new byte[_parts.Sum(part => part.Length + sizeof(int))];
        var at = 0;
        foreach (var (length, copyTo) in _parts)
        {
            MemoryMarshal.Write(bytes.AsSpan(at), in length);
            copyTo(bytes, at + sizeof(int));
            at += sizeof(int) + length;
        }
        return bytes;
    }

    private static Span<byte> Bytes<T>(List<T> items) where T : unmanaged =>
        MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(items));
}

/// <summary>Reads what a <see cref="StateWriter"/> wrote, in the same order.</summary>
internal sealed class StateReader(byte[] bytes)
{
    private int _at;

    public static StateReader? Of(byte[]? state) => state is null ? null : new(state);

    public T Next<T>() where T : unmanaged => NextList<T>()[0];

    public List<T> NextList<T>() where T : unmanaged
    {
        var length = MemoryMarshal.Read<int>(bytes.AsSpan(_at));
        var items = MemoryMarshal.Cast<byte, T>(bytes.AsSpan(_at + sizeof(int), length));
        _at += sizeof(int) + length;
        return [.. items];
    }
}
