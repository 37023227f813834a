using static Lineup.Core.Kinds.Filling.LabelShape;

namespace Lineup.Core.Kinds.Filling;

/// <summary>Makes every label worth having that runs one more lot: with or without a cleaning, stops and new groups.</summary>
internal sealed class LabelExtender
{
    /// <summary>Each capacity of a lot doubles its choices.</summary>
    public const int MostCapacitiesOfALot = 16;

    private readonly FillingLine _line;
    private readonly LabelShape _shape;
    private readonly LabelBuilder _label;
    private readonly long[] _smallest;
    private readonly bool _waits;
    private (Step? Before, int Lot, bool Cleans, int Stops, int Opens) _step;

    public LabelExtender(FillingLine line, LabelShape shape)
    {
        (_line, _shape, _label) = (line, shape, new LabelBuilder(shape));
        _waits = shape.FirstLot > 0 || line.Lots.Any(lot => lot.Release > 0);
        _smallest = [.. line.Capacities.Select(_ => long.MaxValue)];
        foreach (var lot in line.Lots)
        {
            foreach (var capacity in lot.Capacities)
                _smallest[capacity] = Math.Min(_smallest[capacity], line.Capacities[capacity].ByVolume ? lot.Volume : lot.Duration);
        }
    }

    /// <summary>The label on offer. It is overwritten by the next.</summary>
    public ReadOnlySpan<long> Rows => _label.Rows;

    public double Lateness { get; private set; }

    public Label Keep(double estimate, ulong done) =>
        new(Rows.ToArray(), Lateness, estimate, done, new Step(_step.Before, _step.Lot, _step.Cleans, _step.Stops, _step.Opens));

    public Label First()
    {
        var rows = new long[2 * _shape.Width];
        Array.Fill(rows, Unmoved);
        rows[Time] = rows[_shape.Width + Time] = 0;
        rows[_shape.Width + Cleaned] = _line.NeedsCleaning ? _line.SinceLast : Unmoved;
        _label.Load(rows);
        foreach (var (index, capacity) in _line.Capacities.Index().Where(each => each.Item.AtStart.NextAt > 0))
        {
            _label.Put(_shape.FirstCapacity + index, capacity.CountsVolume ? capacity.AtStart.Volume : 0, capacity.AtStart.NextAt);
            if (!capacity.ByVolume)
                _label.Rows[_shape.Width + _shape.ColumnOf[index]] = -capacity.AtStart.Start;
        }
        Simplify();
        return new Label(Rows.ToArray(), 0, 0, 0, null);
    }

    /// <param name="from">The label to go on from.</param>
    /// <param name="index">The next lot.</param>
    /// <param name="left">By key: how many lots of a repeat gap or capacity are still to run, this one included.</param>
    /// <param name="offer">Called for each new label.</param>
    public void Extend(Label from, int index, int[] left, Action offer)
    {
        ref readonly var lot = ref _line.Lots[index];
        var changeover = _line.Changeover(from.Last is null ? _line.Previous : _line.Lots[from.Last.Lot].Product, lot.Product);
        var (forced, optional) = GroupChoices(from.Rows, lot);
        var age = Math.Max(0, from.Rows[Cleaned] + changeover);
        var fewestStops = age > _line.Interval ? int.MaxValue : _line.StopsIn(age + lot.Duration);
        for (var chosen = optional; ; chosen = (chosen - 1) & optional)
        {
            // One more stop is of use only if it saves a delay. Otherwise a cleaning after the lot is as good.
            for (var stops = fewestStops; stops <= _line.MostStops(lot); stops++)
            {
                _step = (from.Last, index, false, stops, forced | chosen);
                if (!Run(from, changeover, left))
                    continue;
                offer();
                if (!_label.Delayed)
                    break;
            }
            _step = (from.Last, index, true, _line.StopsIn(lot.Duration), forced | chosen);
            if (_line.NeedsCleaning && Run(from, Math.Max(changeover, _line.CleaningTime), left))
                offer();
            if (chosen == 0)
                return;
        }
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

    private bool Run(Label from, long setup, int[] left)
    {
        ref readonly var lot = ref _line.Lots[_step.Lot];
        _label.Load(from.Rows);
        StartLot(from.Rows, lot, setup);
        var span = _line.Span(lot, _step.Stops);
        if (_step.Stops > 0)
        {
            if (!_label.Demand(Cleaned, _line.Interval))
                return false;
            _label.PassCleaning(_step.Stops * (_line.Interval + _line.CleaningTime), span);
        }
        _label.Advance(span);
        if (_line.NeedsCleaning && !_label.Demand(Cleaned, _line.Interval))
            return false;
        foreach (var capacity in lot.Capacities)
        {
            if (_shape.ColumnOf[capacity] >= 0 && !_label.Demand(_shape.ColumnOf[capacity], _line.Capacities[capacity].Limit))
                return false;
        }
        EndLot(from, lot, left);
        Simplify();
        return true;
    }

    private void StartLot(long[] before, in Lot lot, long setup)
    {
        _label.Advance(setup);
        if (lot.Repeat >= 0)
            _label.NotBeforeRow(_shape.Find(before, lot.Repeat));
        for (var slot = 0; slot < lot.Capacities.Length; slot++)
        {
            if (Opens(slot))
                _label.NotBeforeRow(_shape.Find(before, _shape.FirstCapacity + lot.Capacities[slot]));
        }
        _label.NotBefore(lot.Release);
        if (_step.Cleans)
            _label.Restart(Cleaned);
        for (var slot = 0; slot < lot.Capacities.Length; slot++)
        {
            if (Opens(slot) && _shape.ColumnOf[lot.Capacities[slot]] >= 0)
                _label.Restart(_shape.ColumnOf[lot.Capacities[slot]]);
        }
    }

    // A rule with no lots left gets a gap of 0, and so loses its row.
    private void EndLot(Label from, in Lot lot, int[] left)
    {
        Lateness = from.Lateness + lot.LatenessAt(Rows[Time]);
        for (var row = from.Rows.Length - _shape.Width; from.Rows[row] >= _shape.FirstLot; row -= _shape.Width)
        {
            ref readonly var earlier = ref _line.Lots[from.Rows[row] - _shape.FirstLot];
            Lateness += earlier.LatenessAt(Rows[row + Time]) - earlier.LatenessAt(from.Rows[row + Time]);
        }
        if (lot.Weight > 0 && _waits)
            _label.Put(_shape.FirstLot + _step.Lot, 0, 0);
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

    private bool Opens(int slot) => ((_step.Opens >> slot) & 1) == 1;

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
