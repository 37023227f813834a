namespace Lineup.Core.Kinds.Filling;

/// <summary>The line's state while an order is run through, lot by lot.</summary>
/// <param name="decisions">May be changed for a lot until it is run.</param>
/// <param name="capacities">How many of the line's capacities are in force.</param>
internal sealed class Progress(Decisions decisions, int capacities)
{
    private readonly FillingLine _line = decisions.Line;
    private readonly long[] _repeatAt = new long[decisions.Line.Repeats.Length];

    public long Now { get; private set; }

    public long CleanedAt { get; private set; } = -decisions.Line.SinceLast;

    public long Product { get; private set; } = decisions.Line.Previous;

    /// <summary>Weighted, in ticks.</summary>
    public double Lateness { get; private set; }

    public Group[] Groups { get; } = Array.ConvertAll(decisions.Line.Capacities, capacity => capacity.AtStart);

    public long RepeatAt(in Lot lot) => lot.Repeat < 0 ? 0 : _repeatAt[lot.Repeat];

    /// <summary>The changeover before a lot, or the cleaning that stands for it.</summary>
    public long SetupFor(int index) =>
        Math.Max(_line.Changeover(Product, _line.Lots[index].Product), decisions.CleansBefore[index] ? _line.CleaningTime : 0);

    /// <summary>Flexible waiting (thesis §10.2.2): each lot waits just as long as the time lags that end at it demand.</summary>
    public long EarliestStart(int index)
    {
        ref readonly var lot = ref _line.Lots[index];
        var start = Math.Max(Now + SetupFor(index), Math.Max(lot.Release, RepeatAt(lot)));
        for (var slot = 0; slot < lot.Capacities.Length; slot++)
        {
            if (decisions.Opens[lot.FirstSlot + slot])
                start = Math.Max(start, Groups[lot.Capacities[slot]].NextAt);
        }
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
        (Now, Product) = (start + _line.Span(lot, decisions.Stops[index]), lot.Product);
        CleanedAt = _line.CleanedAfter(decisions.CleansBefore[index] ? start : CleanedAt, decisions.Stops[index], Now);
        Lateness += lot.LatenessAt(Now);
        if (lot.Repeat >= 0)
            _repeatAt[lot.Repeat] = Now + _line.Repeats[lot.Repeat].Gap;
        for (var slot = 0; slot < lot.Capacities.Length && lot.Capacities[slot] < capacities; slot++)
        {
            ref var group = ref Groups[lot.Capacities[slot]];
            group = _line.Capacities[lot.Capacities[slot]].With(group, decisions.Opens[lot.FirstSlot + slot], lot.Volume, start, Now);
        }
    }
}
