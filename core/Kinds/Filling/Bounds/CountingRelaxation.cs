using System.Runtime.InteropServices;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// What a set of lots needs in any order: changeovers, tank fillings and cleanings. It bounds the list of gap lengths from
/// below, then puts the fewest cleanings that the time allows into the longest gaps.
/// </summary>
internal sealed class CountingRelaxation(FillingLine line)
{
    private readonly RunCounter _counter = new(line);
    private readonly List<int>[] _members = [.. line.Capacities.Select(_ => new List<int>())];
    private readonly Share[] _shares = new Share[line.Capacities.Length];
    private RunCounts _runs;
    private long _work;
    private int _lots;
    private int _fewestCleanings;

    /// <summary>By repeat gap: the least time from its first lot's start to its last one's end, or -1 without lots.</summary>
    public long[] RepeatChains { get; } = new long[line.Repeats.Length];

    public long Work => _work;

    /// <summary>Counts lots that are sorted by product.</summary>
    public void Take(ReadOnlySpan<int> lots)
    {
        (_runs, _work, _lots, _fewestCleanings) = (default, 0, lots.Length, _counter.FewestCleanings(lots));
        Array.Fill(RepeatChains, -1);
        Array.Fill(_shares, new Share { Smallest = long.MaxValue });
        Array.ForEach(_members, members => members.Clear());
        while (!lots.IsEmpty)
        {
            var ofBase = lots[.._counter.Alike(lots, ProductCode.BaseShift)];
            lots = lots[ofBase.Length..];
            var runs = _counter.OfBase(ofBase);
            _runs += runs;
            foreach (var capacity in line.Lots[ofBase[0]].Capacities)
            {
                _shares[capacity].Runs += runs;
                _members[capacity].AddRange(ofBase);
            }
            foreach (var lot in ofBase)
                Add(line.Lots[lot]);
        }
        for (var capacity = 0; capacity < _shares.Length; capacity++)
        {
            _shares[capacity].Groups =
                _counter.FewestGroups(CollectionsMarshal.AsSpan(_members[capacity]), line.Capacities[capacity]);
        }
    }

    /// <summary>The least time for all the lots, from the start of the first, which is that long after a cleaning.</summary>
    public long TimeFromStart(long sinceCleaning) => Time(_work, sinceCleaning, first: null);

    /// <summary>The least time for the other lots, from the end of one, which is that long after a cleaning.</summary>
    public long TimeAfter(in Lot first, long sinceCleaning) => Time(_work - first.Duration, sinceCleaning, first.Capacities);

    private void Add(in Lot lot)
    {
        _work += lot.Duration;
        if (lot.Repeat >= 0)
            RepeatChains[lot.Repeat] += lot.Duration + (RepeatChains[lot.Repeat] < 0 ? 1 : line.Repeats[lot.Repeat].Gap);
        foreach (var capacity in lot.Capacities)
        {
            ref var share = ref _shares[capacity];
            (share.Work, share.Volume, share.Smallest) =
                (share.Work + lot.Duration, share.Volume + lot.Volume, Math.Min(share.Smallest, lot.Volume));
        }
    }

    private long Time(long work, long sinceCleaning, int[]? first)
    {
        var time = WithCleanings(work, sinceCleaning, _runs, 0, 0);
        for (var index = 0; index < _shares.Length; index++)
        {
            if (_shares[index].Groups > 1)
            {
                time = Math.Max(time,
                    WithGroups(index, work, sinceCleaning, first is not null && Array.IndexOf(first, index) < 0));
            }
        }
        return time;
    }

    // Two groups are parted either by lots of other bases, which takes changeovers, or by a wait. This tries each mix.
    private long WithGroups(int index, long work, long sinceCleaning, bool startsOutside)
    {
        var (capacity, share, lead) = (line.Capacities[index], _shares[index], startsOutside ? 1 : 0);
        var (least, outside) = (long.MaxValue, _runs - share.Runs);
        var wait = capacity.GapAfter(share.Smallest);
        for (var parted = Math.Min(share.Groups - 1, _lots - _members[index].Count - lead); parted >= 0; parted--)
        {
            var waits = share.Groups - 1 - parted;
            var time =
                WithCleanings(work, sinceCleaning, share.Runs.AtLeast(parted + 1) + outside.AtLeast(parted + lead), waits, wait);

            // What the volume adds to waits counts in full only if no cleaning or changeover can hide in it.
            if (waits > 0 && wait >= Math.Max(line.CleaningTime, line.ProductChange))
                time += Math.Max(0, VolumeTime(capacity, share.Volume, parted + 1) - (waits * (wait - capacity.Gap)));
            least = Math.Min(least, time);
        }
        var alone = share.Work + ((share.Groups - 1) * capacity.Gap) + VolumeTime(capacity, share.Volume, 1);
        return Math.Max(least, alone - (startsOutside ? 0 : _work - work));
    }

    // The part of the gaps that depends on volume, when that many groups are not followed by one.
    private static long VolumeTime(Capacity capacity, long volume, int exempt) =>
        capacity.ByVolume && volume / exempt >= capacity.Limit
            ? capacity.GapAfter(volume - (exempt * capacity.Limit)) - capacity.Gap
            : 0;

    private long WithCleanings(long work, long sinceCleaning, RunCounts runs, int waits, long wait)
    {
        // Each entry says that at least so many gaps are at least so long. Longest first.
        var times = line.Rules.Changeovers;
        Span<(long Length, int Count)> gaps =
        [
            (wait, waits), (times.Product, runs.Product - 1), (times.Sort, runs.Sort - 1), (times.Packaging, runs.Packaging - 1),
        ];
        for (var level = 0; level < 3 && gaps[level].Length < gaps[level + 1].Length; level++)
            (gaps[level], gaps[level + 1]) = (gaps[level + 1], gaps[level]);
        var (time, counted) = (work, 0);
        foreach (ref var gap in gaps)
        {
            gap.Count = Math.Max(0, gap.Count - counted);
            (time, counted) = (time + (gap.Count * gap.Length), counted + gap.Count);
        }

        var (uncovered, owed) = (sinceCleaning + time - line.Interval, (long)_fewestCleanings);
        foreach (var (length, count) in gaps)
        {
            if (count > 0)
                Clean(length, count);
        }
        Clean(0, long.MaxValue);
        return time;

        void Clean(long length, long most)
        {
            var needed = Math.Max(owed, uncovered <= 0 ? 0 : ((uncovered - 1) / (line.Interval + length)) + 1);
            var cleanings = Math.Min(needed, most);
            (uncovered, owed) = (uncovered - (cleanings * (line.Interval + length)), owed - cleanings);
            time += cleanings * Math.Max(0, line.CleaningTime - length);
        }
    }

    /// <summary>The part of the set that one capacity governs.</summary>
    private record struct Share(RunCounts Runs, int Groups, long Work, long Volume, long Smallest);
}
