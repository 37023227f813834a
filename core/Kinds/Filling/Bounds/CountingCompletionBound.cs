using System.Runtime.InteropServices;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Filling;

/// <summary>The counting bound for what is left of a schedule, with the lateness and costs that its lots cannot avoid.</summary>
internal sealed class CountingCompletionBound(FillingLine line, LabelShape shape) : ICompletionBound
{
    private const int MostLotsByRelease = 10;
    private readonly CountingRelaxation _relaxation = new(line);

    // Waits are no setup time, and closed time may hold them.
    private readonly CountingRelaxation? _setups =
        shape.ComparesSetupTime || line.Orders.Uses(Features.Calendar | Features.SetupTime) ? new(line.WithoutGaps) : null;

    private readonly List<int> _lots = [];
    private readonly List<int> _byRelease = [];
    private readonly List<int> _byDuration = [];
    private readonly List<int> _byDue = [];
    private readonly List<int> _byDeadline = [];
    private readonly bool _hasReleases = line.Lots.Any(lot => lot.Release > 0);
    private readonly bool _hasDeadlines = line.Orders.Uses(Features.LatestEnd | Features.FixedStart);
    private readonly SubsetMakespan _subsets = new(line);
    private readonly RemainingChangeovers? _tables =
        line.Orders.Uses(Features.Transitions | Features.TransitionCosts) ? new(line) : null;
    private long _work, _endByReleases;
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
        _setups?.Take(CollectionsMarshal.AsSpan(_lots));
        _work = _relaxation.Work;
        if (line.CountsLateness)
        {
            Refill(_byDue, _lots.Where(lot => line.Lots[lot].Weight > 0), lot => line.Lots[lot].Due);
            Refill(_byDuration, _byDue, lot => line.Lots[lot].Duration);
            _lightest = _byDue.Count == 0 ? 0 : _byDue.Min(lot => line.Lots[lot].Weight);
        }
        if (_hasDeadlines)
        {
            Refill(_byDeadline,
                _lots.Where(lot => Math.Min(line.Lots[lot].Timing.Deadline, line.Lots[lot].LatestStart) < LineCalendar.Never),
                lot => line.Lots[lot].Timing.Deadline);
        }
        return _lots.Count + (_tables?.Take(place, CollectionsMarshal.AsSpan(_lots)) ?? 0)
            + (_hasReleases ? FindEndByReleases() : 0);
    }

    public double Estimate(int lot, ReadOnlySpan<long> rows, in Accrued accrued)
    {
        ref readonly var last = ref line.Lots[lot];
        var (now, setupTime) = (rows[LabelShape.Time], SetupTimeAfter(lot, rows));
        var end = now + _relaxation.TimeAfter(last, Math.Max(0, rows[LabelShape.Cleaned]));
        if (line.HasCalendar)
            end = Math.Min(end, line.Orders.Calendar.OpeningAt(now).To); // Counting gaps holds only until the line closes.
        end = Math.Max(Math.Max(end, _endByReleases), line.EndOf(now, _work - last.Duration + setupTime));
        var chains = _relaxation.RepeatChains;
        for (var repeat = 0; repeat < chains.Length; repeat++)
            end = Math.Max(end, now + chains[repeat] - (repeat == last.Repeat ? last.Duration : 0));
        for (var row = 2 * shape.Width; row < rows.Length && rows[row] < shape.FirstSuccessor; row += shape.Width)
        {
            if (rows[row] != last.Repeat)
                end = Math.Max(end, rows[row + LabelShape.Time] + chains[rows[row]]);
        }
        if (end > line.Orders.Calendar.LastMoment || (_hasDeadlines && MissesADeadline(lot, rows)))
            return double.PositiveInfinity;
        var lateness = line.CountsLateness ? LatenessAfter(lot, rows, end) : 0;
        var apart = accrued.With(line.Orders.Objective, end, lateness, setupTime, _tables?.CostAfter(lot) ?? 0);
        return _tables is null ? apart : Math.Max(apart,
            accrued.With(line.Orders.Objective, line.EndOf(now, _work - last.Duration), lateness, 0, 0)
                + _tables.ObjectiveAfter(lot));
    }

    public long SetupTimeAfter(int lot, ReadOnlySpan<long> rows)
    {
        ref readonly var last = ref line.Lots[lot];
        var (age, work) = (Math.Max(0, rows[LabelShape.Cleaned]), _work - last.Duration);
        var counted = _setups?.TimeAfter(last, age) - work ?? 0;
        return Math.Max(counted, _tables?.SetupTimeAfter(lot, line.StopsIn(age + work)) ?? 0);
    }

    private static void Sort(List<int> lots, Func<int, long> key) =>
        lots.Sort((one, other) => (key(one), one).CompareTo((key(other), other)));

    private static void Refill(List<int> lots, IEnumerable<int> source, Func<int, long> key)
    {
        lots.Clear();
        lots.AddRange(source);
        Sort(lots, key);
    }

    // The lots that are released last need their own time from then on, with their setups where there are few enough to count.
    private int FindEndByReleases()
    {
        Refill(_byRelease, _lots, lot => line.Lots[lot].Release);
        _endByReleases = 0;
        foreach (var lot in _byRelease)
            _endByReleases = line.EndOf(Math.Max(_endByReleases, line.Lots[lot].Release), line.Lots[lot].Duration);
        var counted = 0;
        for (var first = _byRelease.Count - 2; first >= 0 && _lots.Count <= MostLotsByRelease; first--)
        {
            var release = line.Lots[_byRelease[first]].Release;
            if (release == 0 || (first > 0 && line.Lots[_byRelease[first - 1]].Release == release))
                continue;
            _endByReleases =
                Math.Max(_endByReleases, _subsets.MakespanOf([.. _lots.Where(lot => line.Lots[lot].Release >= release)]));
            counted += 2 * (_byRelease.Count - first);
        }
        return counted;
    }

    private long EarliestStart(int last, int index, ReadOnlySpan<long> rows)
    {
        ref readonly var lot = ref line.Lots[index];
        var setup = Math.Max(_tables?.SetupInto(index) ?? 0, line.Changeover(line.Lots[last].Product, lot.Product));
        var start = Math.Max(lot.Release, line.EndOf(rows[LabelShape.Time], setup));
        if (lot.Repeat >= 0 && shape.Find(rows, lot.Repeat) is >= 0 and var row)
            start = Math.Max(start, rows[row + LabelShape.Time]);
        return line.HasCalendar ? line.Orders.Calendar.EarliestStart(start, lot.Duration, lot.Timing.Pauses) : start;
    }

    // Each lot as the next one, and all of them by earliest deadline.
    private bool MissesADeadline(int last, ReadOnlySpan<long> rows)
    {
        var clock = rows[LabelShape.Time];
        foreach (var index in _byDeadline)
        {
            if (index == last)
                continue;
            ref readonly var lot = ref line.Lots[index];
            var start = EarliestStart(last, index, rows);
            clock = line.EndOf(clock, (_tables?.SetupInto(index) ?? 0) + lot.Duration);
            if (lot.ViolationOf(start, Math.Max(clock, line.EndOf(start, lot.Duration))) > 0)
                return true;
        }
        return false;
    }

    // Each lot is late by at least what it would be as the next one. Together they are late by at least what the earliest
    // possible ends are against the due times in order, which is charged at the lightest weight.
    private double LatenessAfter(int last, ReadOnlySpan<long> rows, long end)
    {
        var (clock, shortest, alone, together, weighted) = (rows[LabelShape.Time], 0, 0L, 0L, 0.0);
        var lastToEnd = _byDue.Count < _lots.Count || _lots.Count < 2 ? -1 : _byDue[^1] == last ? _byDue[^2] : _byDue[^1];
        foreach (var index in _byDue)
        {
            if (index == last)
                continue;
            ref readonly var lot = ref line.Lots[index];
            var earliest = line.EndOf(EarliestStart(last, index, rows), lot.Duration);
            (alone, weighted) = (alone + Math.Max(0, earliest - lot.Due), weighted + lot.LatenessAt(earliest));

            shortest += _byDuration[shortest] == last ? 1 : 0;
            clock = line.EndOf(clock, line.Lots[_byDuration[shortest++]].Duration);
            together += Math.Max(0, (index == lastToEnd ? end : clock) - lot.Due);
        }
        return weighted + (_lightest * Math.Max(0, together - alone));
    }
}
