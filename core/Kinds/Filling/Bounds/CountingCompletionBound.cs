using System.Runtime.InteropServices;

namespace Lineup.Core.Kinds.Filling;

/// <summary>The counting bound for what is left of a schedule, with the lateness that its lots cannot avoid.</summary>
internal sealed class CountingCompletionBound(FillingLine line, LabelShape shape) : ICompletionBound
{
    private readonly CountingRelaxation _relaxation = new(line);
    private readonly List<int> _lots = [];
    private readonly List<int> _byRelease = [];
    private readonly List<int> _byDuration = [];
    private readonly List<int> _byDue = [];
    private readonly bool _hasReleases = line.Lots.Any(lot => lot.Release > 0);
    private long _endByReleases;
    private double _lightest;

    public int Prepare(int place, ReadOnlySpan<int> free)
    {
        _lots.Clear();
        _lots.AddRange(free);
        if (place < line.Orders.Pinned.Length)
        {
            _lots.AddRange(line.Orders.Pinned.AsSpan(place));
            Sort(_lots, lot => line.Lots[lot].Product);
        }
        _relaxation.Take(CollectionsMarshal.AsSpan(_lots));
        if (_hasReleases)
        {
            Refill(_byRelease, _lots, lot => line.Lots[lot].Release);
            _endByReleases = _byRelease.Aggregate(0L, (end, lot) => Math.Max(end, line.Lots[lot].Release) + line.Lots[lot].Duration);
        }
        if (line.CountsLateness)
        {
            Refill(_byDue, _lots.Where(lot => line.Lots[lot].Weight > 0), lot => line.Lots[lot].Due);
            Refill(_byDuration, _byDue, lot => line.Lots[lot].Duration);
            _lightest = _byDue.Count == 0 ? 0 : _byDue.Min(lot => line.Lots[lot].Weight);
        }
        return _lots.Count;
    }

    public double Estimate(int lot, ReadOnlySpan<long> rows, double lateness)
    {
        ref readonly var last = ref line.Lots[lot];
        var now = rows[LabelShape.Time];
        var end = Math.Max(_endByReleases, now + _relaxation.TimeAfter(last, Math.Max(0, rows[LabelShape.Cleaned])));
        var chains = _relaxation.RepeatChains;
        for (var repeat = 0; repeat < chains.Length; repeat++)
            end = Math.Max(end, now + chains[repeat] - (repeat == last.Repeat ? last.Duration : 0));
        for (var row = 2 * shape.Width; row < rows.Length && rows[row] < shape.FirstCapacity; row += shape.Width)
        {
            if (rows[row] != last.Repeat)
                end = Math.Max(end, rows[row + LabelShape.Time] + chains[rows[row]]);
        }
        return line.Orders.Objective.Of(end, lateness + (line.CountsLateness ? LatenessAfter(lot, rows, end) : 0));
    }

    private static void Sort(List<int> lots, Func<int, long> key) =>
        lots.Sort((one, other) => (key(one), one).CompareTo((key(other), other)));

    private static void Refill(List<int> lots, IEnumerable<int> source, Func<int, long> key)
    {
        lots.Clear();
        lots.AddRange(source);
        Sort(lots, key);
    }

    // Each lot is late by at least what it would be as the next one. Together they are late by at least what the earliest
    // possible ends are against the due times in order, which is charged at the lightest weight.
    private double LatenessAfter(int last, ReadOnlySpan<long> rows, long end)
    {
        var (now, shortest) = (rows[LabelShape.Time], 0);
        var (clock, alone, together, weighted) = (now, 0L, 0L, 0.0);
        var lastToEnd = _byDue.Count < _lots.Count || _lots.Count < 2 ? -1 : _byDue[^1] == last ? _byDue[^2] : _byDue[^1];
        foreach (var index in _byDue)
        {
            if (index == last)
                continue;
            ref readonly var lot = ref line.Lots[index];
            var start = Math.Max(lot.Release, now + line.Changeover(line.Lots[last].Product, lot.Product));
            if (lot.Repeat >= 0 && shape.Find(rows, lot.Repeat) is >= 0 and var row)
                start = Math.Max(start, rows[row + LabelShape.Time]);
            (alone, weighted) =
                (alone + Math.Max(0, start + lot.Duration - lot.Due), weighted + lot.LatenessAt(start + lot.Duration));

            shortest += _byDuration[shortest] == last ? 1 : 0;
            clock += line.Lots[_byDuration[shortest++]].Duration;
            together += Math.Max(0, (index == lastToEnd ? end : clock) - lot.Due);
        }
        return weighted + (_lightest * Math.Max(0, together - alone));
    }
}
