using System.Numerics;
using System.Runtime.InteropServices;

namespace Lineup.Core.Kinds.MinSum.Exact;

/// <summary>Numbers sets of jobs in the order in which they first turn up. A set is a fixed number of words.</summary>
internal sealed class SetTable
{
    private readonly int _width;

    // Open addressing; a slot holds a set's number plus one.
    private int[] _slots = [];

    public SetTable(int width, List<ulong>? words = null)
    {
        (_width, Words) = (width, words ?? []);
        Count = Words.Count / width;
        Rehash();
    }

    public List<ulong> Words { get; }

    public int Count { get; private set; }

    public ReadOnlySpan<ulong> this[int number] => CollectionsMarshal.AsSpan(Words).Slice(number * _width, _width);

    public static bool Has(ReadOnlySpan<ulong> set, int job) => ((set[job >> 6] >> job) & 1) != 0;

    public static void Flip(Span<ulong> set, int job) => set[job >> 6] ^= 1UL << job;

    /// <summary>The set's number. A new set gets the old <see cref="Count"/>.</summary>
    public int Add(ReadOnlySpan<ulong> set)
    {
        var slot = SlotOf(set);
        if (_slots[slot] > 0)
            return _slots[slot] - 1;
        Words.AddRange(set);
        _slots[slot] = ++Count;
        if (2 * Count > _slots.Length)
            Rehash();
        return Count - 1;
    }

    private int SlotOf(ReadOnlySpan<ulong> set)
    {
        unchecked
        {
            var hash = 0UL;
            foreach (var word in set)
                hash = (hash ^ (hash >> 29) ^ word) * 0x9E3779B97F4A7C15;
            var slot = (int)(hash >> (64 - BitOperations.Log2((uint)_slots.Length)));
            while (_slots[slot] > 0 && !this[_slots[slot] - 1].SequenceEqual(set))
                slot = (slot + 1) & (_slots.Length - 1);
            return slot;
        }
    }

    private void Rehash()
    {
        _slots = new int[BitOperations.RoundUpToPowerOf2((uint)((2 * Count) + 8))];
        for (var number = 0; number < Count; number++)
            _slots[SlotOf(this[number])] = number + 1;
    }
}
