using static Lineup.Core.Kinds.Filling.LabelShape;

namespace Lineup.Core.Kinds.Filling;

/// <summary>Makes every label worth having that runs one more lot: with or without a cleaning, stops and new groups.</summary>
internal sealed partial class LabelExtender
{
    /// <summary>Each capacity of a lot doubles its choices.</summary>
    public const int MostCapacitiesOfALot = 16;

    private readonly FillingLine _line;
    private readonly LabelShape _shape;
    private readonly LabelBuilder _label;
    private readonly long[] _smallest;
    private readonly bool _waits;
    private readonly ILabelTaker _taker;
    private Label _from = null!;
    private int[] _left = [];
    private LotChoice _choice;

    public LabelExtender(FillingLine line, LabelShape shape, ILabelTaker taker)
    {
        (_line, _shape, _label, _taker, _calendar) = (line, shape, new LabelBuilder(shape), taker, line.Orders.Calendar);
        _waits = shape.FirstLot > 0 || line.HasCalendar || line.Lots.Any(lot => lot.Release > 0);
        _smallest = [.. line.Capacities.Select(_ => long.MaxValue)];
        foreach (var lot in line.Lots)
        {
            foreach (var capacity in lot.Capacities)
            {
                _smallest[capacity] =
                    Math.Min(_smallest[capacity], line.Capacities[capacity].ByVolume ? lot.Volume : lot.Duration);
            }
        }
    }

    /// <summary>The label on offer. It is overwritten by the next.</summary>
    public ReadOnlySpan<long> Rows => _label.Rows;

    public Accrued Accrued { get; private set; }

    /// <summary>Choices of openings tried so far, as a measure of work.</summary>
    public long Steps { get; private set; }

    private ref readonly Lot Lot => ref _line.Lots[_choice.Lot];

    private int Previous => _from.Last?.Lot ?? _line.Count;

    private long SetupTime => _setup.Ticks + (_choice.Stops * _line.CleaningTime);

    public Label Keep(double estimate, ulong done) =>
        new(Rows.ToArray(), Accrued, estimate, done,
            new Step(_from.Last, _choice, _line.HasCalendar ? _label.Trace.ToArray() : null));

    /// <summary>What the label being extended has cost once its next lot ends then, if no earlier lot is delayed.</summary>
    public Accrued AccruedAt(long end, long setupTime) => new(_from.Accrued.Lateness + Lot.LatenessAt(end),
        _from.Accrued.SetupTime + setupTime, _from.Accrued.TransitionCost + _line.CostBetween(Previous, _choice.Lot));

    public Label First()
    {
        var rows = new long[2 * _shape.Width];
        Array.Fill(rows, Unmoved);
        rows[Time] = rows[_shape.Width + Time] = 0;
        rows[_shape.Width + Cleaned] = _line.NeedsCleaning ? _line.SinceLast : Unmoved;
        _label.Load(rows);
        foreach (var (index, capacity) in _line.Capacities.Index().Where(each => each.Item.AtStart.NextAt > 0))
        {
            _label.Put(_shape.FirstCapacity + index, capacity.CountsVolume ? capacity.AtStart.Volume : 0,
                capacity.AtStart.NextAt);
            if (!capacity.ByVolume)
                _label.Rows[_shape.Width + _shape.ColumnOf[index]] = -capacity.AtStart.Start;
        }
        Simplify();
        return new Label(Rows.ToArray(), default, 0, 0, null);
    }

    /// <param name="from">The label to go on from.</param>
    /// <param name="index">The next lot.</param>
    /// <param name="left">By key: how many lots of a repeat gap or capacity are still to run, this one included.</param>
    public void Extend(Label from, int index, int[] left)
    {
        (_from, _left, _choice) = (from, left, new() { Lot = index });
        var (changeover, mustClean) = (_line.Between(Previous, index), _line.NeedsCleaningBetween(Previous, index));
        var (forced, optional) = GroupChoices(from.Rows, Lot);
        for (var chosen = optional; ; chosen = (chosen - 1) & optional)
        {
            _choice.Opens = forced | chosen;
            if (_line.HasCalendar)
                ExtendUnderCalendar(changeover, mustClean);
            else
                ExtendWithoutCalendar(changeover, mustClean);
            if (chosen == 0)
                return;
        }
    }

    private void ExtendWithoutCalendar(long changeover, bool mustClean)
    {
        // One more stop is of use only if it saves a delay. Otherwise a cleaning after the lot is as good.
        var age = Math.Max(0, _from.Rows[Cleaned] + changeover);
        var mostStops = mustClean || age > _line.Interval ? -1 : _line.MostStops(Lot);
        for (var stops = _line.StopsIn(age + Lot.Duration); stops <= mostStops; stops++)
        {
            if (Run(changeover, cleans: false, stops) && !_label.Delayed)
                break;
        }
        if (_line.NeedsCleaning)
            Run(changeover, cleans: true, _line.StopsIn(Lot.Duration));
    }

    // A new group that needs no wait is never worse than joining the old one.
    private (int Forced, int Optional) GroupChoices(long[] rows, in Lot lot)
    {
        var (forced, optional) = (0, 0);
        for (var slot = 0; slot < lot.Capacities.Length; slot++)
        {
            var (capacity, row) =
                (_line.Capacities[lot.Capacities[slot]], _shape.Find(rows, _shape.FirstCapacity + lot.Capacities[slot]));
            if (row < 0 || rows[row + Volume] == Group.Full
                || (capacity.ByVolume && rows[row + Volume] + lot.Volume > capacity.Limit))
            {
                forced |= 1 << slot;
            }
            else
            {
                optional |= 1 << slot;
            }
        }
        return (forced, optional);
    }

    private bool Run(long changeover, bool cleans, int stops)
    {
        (_choice.Cleans, _choice.Stops, _setup) =
            (cleans, stops, SetupTasks.Of(SetupForm.Usual, cleans, changeover, _line.CleaningTime));
        _label.Load(_from.Rows);
        _label.Advance(_setup.Ticks);
        HoldBack();
        if (cleans)
            _label.Restart(Cleaned);
        OpenGroups();
        return RunFromStart(Lot.LatestStart, _line.Span(Lot, stops));
    }

    // The rows that stand before the lot are where they were in the label being extended.
    private void HoldBack()
    {
        ref readonly var lot = ref Lot;
        if (lot.Repeat >= 0)
            _label.NotBeforeRow(_shape.Find(_from.Rows, lot.Repeat));
        if (_shape.KeyOfSuccessor[_choice.Lot] is >= 0 and var key)
            _label.NotBeforeRow(_shape.Find(_from.Rows, key));
        for (var slot = 0; slot < lot.Capacities.Length; slot++)
        {
            if (Opens(slot))
                _label.NotBeforeRow(_shape.Find(_from.Rows, _shape.FirstCapacity + lot.Capacities[slot]));
        }
        _label.NotBefore(lot.Release);
    }

    private void OpenGroups()
    {
        var capacities = Lot.Capacities;
        for (var slot = 0; slot < capacities.Length; slot++)
        {
            if (Opens(slot) && _shape.ColumnOf[capacities[slot]] >= 0)
                _label.Restart(_shape.ColumnOf[capacities[slot]]);
        }
    }

    // For a lot whose stops all lie in the opening in which it starts. The time in hand is its start.
    private bool RunFromStart(long latestStart, long span)
    {
        if (_choice.Stops > 0)
        {
            if (!_label.Demand(Cleaned, _line.Interval))
                return false;
            _label.PassCleaning(_choice.Stops * (_line.Interval + _line.CleaningTime), span);
        }
        if (!_label.NotAfter(latestStart))
            return false;
        _label.TraceStart();
        _label.Advance(span);
        return Finish();
    }

    // The time in hand is the lot's end.
    private bool Finish()
    {
        ref readonly var lot = ref Lot;
        if (!_label.NotAfter(lot.Timing.Deadline) || (_line.NeedsCleaning && !_label.Demand(Cleaned, _line.Interval)))
            return false;
        foreach (var capacity in lot.Capacities)
        {
            if (_shape.ColumnOf[capacity] >= 0 && !_label.Demand(_shape.ColumnOf[capacity], _line.Capacities[capacity].Limit))
                return false;
        }
        EndLot(_from, lot, _left);
        Simplify();
        _taker.Offer();
        return true;
    }

    // A rule with no lots left gets a gap of 0, and so loses its row.
    private void EndLot(Label from, in Lot lot, int[] left)
    {
        var delays = 0.0;
        for (var row = from.Rows.Length - _shape.Width; from.Rows[row] >= _shape.FirstLot; row -= _shape.Width)
        {
            ref readonly var earlier = ref _line.Lots[from.Rows[row] - _shape.FirstLot];
            delays += earlier.LatenessAt(Rows[row + Time]) - earlier.LatenessAt(from.Rows[row + Time]);
        }
        var accrued = AccruedAt(_label.Now, SetupTime);
        Accrued = accrued with { Lateness = accrued.Lateness + delays };
        foreach (var (later, gap) in _line.Precedences?.Successors[_choice.Lot] ?? [])
        {
            if (gap > 0)
                _label.Raise(_shape.KeyOfSuccessor[later], gap);
        }
        if (lot.Weight > 0 && _waits)
            _label.Put(_shape.FirstLot + _choice.Lot, 0, 0);
        if (lot.Repeat >= 0)
            _label.Put(lot.Repeat, 0, left[lot.Repeat] > 1 ? _line.Repeats[lot.Repeat].Gap : 0);
        for (var slot = 0; slot < lot.Capacities.Length; slot++)
        {
            var (capacity, key) = (_line.Capacities[lot.Capacities[slot]], _shape.FirstCapacity + lot.Capacities[slot]);
            var volume = !capacity.CountsVolume
                ? 0
                : lot.Volume + (Opens(slot) ? 0 : from.Rows[_shape.Find(from.Rows, key) + Volume]);
            _label.Put(key, volume, left[key] > 1 ? capacity.GapAfter(volume) : 0);
        }
    }

    private bool Opens(int slot) => ((_choice.Opens >> slot) & 1) == 1;

    // Forgetting what cannot matter any more lets more labels dominate each other.
    private void Simplify()
    {
        var rows = _label.Rows;
        _label.TieToMinuteZero(0);
        for (var row = 2 * _shape.Width; row < rows.Length && rows[row] < _shape.FirstLot; row += _shape.Width)
        {
            var index = (int)rows[row] - _shape.FirstCapacity;
            if (index < 0)
                continue;
            var column = _shape.ColumnOf[index];
            var size = column < 0 ? rows[row + Volume] : rows[column];
            if (size + _smallest[index] <= _line.Capacities[index].Limit && !_shape.NoLater(rows, row, rows, 0, Time))
                continue;
            rows[row + Volume] = Group.Full;
            if (column >= 0)
                _label.Forget(column);
        }
        for (var row = rows.Length - _shape.Width; row > _shape.Width; row -= _shape.Width)
        {
            _label.TieToMinuteZero(row);
            if (rows[row] >= _shape.FirstLot ? !_label.CanMove(row) : _shape.NoLater(rows, row, rows, 0, Time))
                _label.Remove(row);
            else if (rows[row] < _shape.FirstLot)
                _label.RaiseToNow(row);
        }
    }
}
