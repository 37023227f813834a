using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Filling;

/// <summary>The line's state while an order is run through, lot by lot, and what the lots so far add up to.</summary>
/// <param name="decisions">May be changed for a lot until it is run.</param>
/// <param name="capacities">How many of the line's capacities are in force.</param>
internal sealed class LineProgress(Decisions decisions, int capacities)
{
    private readonly FillingLine _line = decisions.Line;
    private readonly long[] _repeatAt = new long[decisions.Line.Repeats.Length];
    private readonly long?[]? _ends = decisions.Line.Precedences is null ? null : new long?[decisions.Line.Count];
    private double _lateness;
    private long _setupTime, _cost, _violation;

    public long Now { get; private set; }

    /// <summary>The end of the last cleaning, on a line that never closes.</summary>
    public long CleanedAt { get; private set; } = -decisions.Line.SinceLast;

    /// <summary>The last lot, or the number of lots at the start.</summary>
    public int Previous { get; private set; } = decisions.Line.Count;

    public Totals Totals => new(Now, _lateness, _setupTime, _cost, _violation);

    public Group[] Groups { get; } = Array.ConvertAll(decisions.Line.Capacities, capacity => capacity.AtStart);

    public long RepeatAt(in Lot lot) => lot.Repeat < 0 ? 0 : _repeatAt[lot.Repeat];

    /// <summary>When a link lets a lot start. A predecessor that has not run is a violation, and holds nothing back.</summary>
    public long ReadyAfter(Precedence link) => _ends![link.Job] + link.Gap ?? 0;

    /// <summary>
    /// Flexible waiting (thesis §10.2.2): each lot waits just as long as the time lags that end at it demand. Closed time is left
    /// out.
    /// </summary>
    public long EarliestStart(int index)
    {
        ref readonly var lot = ref _line.Lots[index];
        var start = Math.Max(Now + decisions.SetupBefore(Previous, index).Ticks, Math.Max(lot.Release, RepeatAt(lot)));
        for (var slot = 0; slot < lot.Capacities.Length; slot++)
        {
            if (decisions.Opens[lot.FirstSlot + slot])
                start = Math.Max(start, Groups[lot.Capacities[slot]].NextAt);
        }
        foreach (var link in _line.Precedences?.Predecessors[index] ?? [])
            start = Math.Max(start, ReadyAfter(link));
        return start;
    }

    /// <summary>Opens each group that the lot cannot join, and says whether there was one.</summary>
    public bool OpenFullGroups(int index, long end)
    {
        ref readonly var lot = ref _line.Lots[index];
        var opened = false;
        for (var slot = 0; slot < lot.Capacities.Length && lot.Capacities[slot] < capacities; slot++)
        {
            var capacity = lot.Capacities[slot];
            if (!decisions.Opens[lot.FirstSlot + slot] && !_line.Capacities[capacity].Admits(Groups[capacity], lot.Volume, end))
                opened = decisions.Opens[lot.FirstSlot + slot] = true;
        }
        return opened;
    }

    public void Run(int index, long start)
    {
        ref readonly var lot = ref _line.Lots[index];
        var (stops, cleans) = (decisions.Stops[index], decisions.CleansBefore[index]);
        Now = _line.EndOf(start, _line.Span(lot, stops));
        CleanedAt = _line.CleanedAfter(cleans ? start : CleanedAt, stops, Now);
        AddUp(index, new Placement(start, Now, CleanedAt, stops, cleans, decisions.Forms[index]));
        if (lot.Repeat >= 0)
            _repeatAt[lot.Repeat] = Now + _line.Repeats[lot.Repeat].Gap;
        for (var slot = 0; slot < lot.Capacities.Length && lot.Capacities[slot] < capacities; slot++)
        {
            var (each, opens) = (lot.Capacities[slot], decisions.Opens[lot.FirstSlot + slot]);
            Groups[each] = _line.Capacities[each].With(Groups[each], opens, lot.Volume, start, Now);
        }
        Previous = index;
    }

    private void AddUp(int index, in Placement placed)
    {
        _lateness += _line.Lots[index].LatenessAt(Now);
        _setupTime += _line.SetupTimeOf(Previous, index, placed);
        _cost += _line.CostBetween(Previous, index);
        _violation += _line.ViolationOf(Previous, index, placed);
        foreach (var later in _line.Precedences?.Successors[index] ?? [])
            _violation += _ends![later.Job] is null ? 0 : Totals.BrokenPair;
        _ends?[index] = Now;
    }
}
