using System.Numerics;
using System.Runtime.InteropServices;
using MemoryPack;

namespace Lineup.Core.Solving.Labels;

/// <summary>Labels with equally many jobs, none of which dominates another.</summary>
[MemoryPackable]
internal sealed partial class LabelLayer
{
    private const double Dominated = double.PositiveInfinity;
    private int[] _heads = [];
    private int[] _chain = [];

    public required int Words { get; init; }

    public List<Label> Labels { get; set; } = [];

    public List<ulong> Sets { get; set; } = [];

    /// <summary>There is no room for labels with this guide or more.</summary>
    public double Cutoff { get; set; } = double.PositiveInfinity;

    public ReadOnlySpan<ulong> SetOf(int index) => CollectionsMarshal.AsSpan(Sets).Slice(index * Words, Words);

    public void Clear()
    {
        Labels.Clear();
        Sets.Clear();
        Array.Clear(_heads);
        Cutoff = double.PositiveInfinity;
    }

    /// <summary>Adds a label unless one here dominates it, and marks those that it dominates.</summary>
    /// <param name="label">The newcomer.</param>
    /// <param name="set">Its jobs.</param>
    /// <param name="dominance">The rule.</param>
    /// <param name="mostDelayCost">The most that the other jobs and the makespan can lose by a tick's delay.</param>
    public void Add(in Label label, ReadOnlySpan<ulong> set, LabelDominance dominance, double mostDelayCost)
    {
        if (Labels.Count >= _chain.Length)
            Index(2 * Math.Max(Labels.Count, 32));
        var labels = CollectionsMarshal.AsSpan(Labels);
        var bucket = BucketOf(label.Key, set);
        for (var index = _heads[bucket] - 1; index >= 0; index = _chain[index] - 1)
        {
            ref var rival = ref labels[index];
            if (rival.Key != label.Key || rival.Bound == Dominated || !SetOf(index).SequenceEqual(set))
                continue;
            if (dominance.Dominates(rival, label, set, mostDelayCost))
                return;
            if (dominance.Dominates(label, rival, set, mostDelayCost))
                rival.Bound = Dominated;
        }
        (_chain[Labels.Count], _heads[bucket]) = (_heads[bucket], Labels.Count + 1);
        Labels.Add(label);
        Sets.AddRange(set);
    }

    /// <summary>
    /// Keeps at most so many labels, by their guide, and returns the least bound of those that there was no room for.
    /// </summary>
    public double Narrow(int width)
    {
        var labels = CollectionsMarshal.AsSpan(Labels);
        var sets = CollectionsMarshal.AsSpan(Sets);
        var (guides, living) = (labels.Length > width ? new double[labels.Length] : [], 0);
        for (var index = 0; index < guides.Length; index++)
        {
            if (labels[index].Bound != Dominated)
                guides[living++] = labels[index].Guide;
        }
        var atCutoff = labels.Length;
        if (living > width)
        {
            Cutoff = Select(guides.AsSpan(0, living), width - 1);
            atCutoff = guides.AsSpan(0, width).Count(Cutoff);
        }
        var (kept, dropped) = (0, double.PositiveInfinity);
        for (var index = 0; index < labels.Length; index++)
        {
            if (labels[index].Bound == Dominated || labels[index].Guide > Cutoff
                || (labels[index].Guide == Cutoff && atCutoff-- <= 0))
            {
                dropped = Math.Min(dropped, labels[index].Bound);
                continue;
            }
            sets.Slice(index * Words, Words).CopyTo(sets[(kept * Words)..]);
            labels[kept++] = labels[index];
        }
        CollectionsMarshal.SetCount(Labels, kept);
        CollectionsMarshal.SetCount(Sets, kept * Words);
        Index(_chain.Length);
        return dropped;
    }

    // Hoare's quickselect. Afterwards nothing before the place is greater, and nothing after it is less.
    private static double Select(Span<double> values, int place)
    {
        for (int low = 0, high = values.Length - 1; low < high;)
        {
            var (pivot, left, right) = (values[place], low, high);
            while (left <= right)
            {
                while (values[left] < pivot)
                    left++;
                while (values[right] > pivot)
                    right--;
                if (left <= right)
                    (values[left], values[right], left, right) = (values[right], values[left], left + 1, right - 1);
            }
            (low, high) = (right < place ? left : low, place < left ? right : high);
        }
        return values[place];
    }

    private void Index(int room)
    {
        room = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(room, Labels.Count + 1));
        if (room > _chain.Length)
            (_heads, _chain) = (new int[2 * room], new int[room]);
        Array.Clear(_heads);
        for (var index = 0; index < Labels.Count; index++)
        {
            var bucket = BucketOf(Labels[index].Key, SetOf(index));
            (_chain[index], _heads[bucket]) = (_heads[bucket], index + 1);
        }
    }

    private int BucketOf(int key, ReadOnlySpan<ulong> set)
    {
        unchecked
        {
            var hash = (ulong)key * 0xC2B2AE3D27D4EB4F;
            foreach (var word in set)
                hash = (hash ^ (hash >> 29) ^ word) * 0x9E3779B97F4A7C15;
            return (int)(hash >> (64 - BitOperations.Log2((uint)_heads.Length)));
        }
    }
}
