using System.Runtime.InteropServices;
using Lineup.Core.Model;
using static Lineup.Core.Kinds.Filling.LabelShape;

namespace Lineup.Core.Kinds.Filling;

/// <summary>A label being made: the arithmetic on the rows of <see cref="LabelShape"/>. Row 0 is the time in hand.</summary>
internal sealed class LabelBuilder(LabelShape shape)
{
    private readonly int _width = shape.Width;
    private readonly List<long> _saved = [];
    private long[] _rows = new long[16 * shape.Width];
    private int _length;
    private int _traced;

    public Span<long> Rows => _rows.AsSpan(0, _length - _traced);

    public ReadOnlySpan<long> Trace => _rows.AsSpan(_length - _traced, _traced);

    /// <summary>The time in hand, if nothing is delayed.</summary>
    public long Now => _rows[Time];

    /// <summary>The time in hand, if everything is delayed as far as it can be.</summary>
    public long LatestNow
    {
        get
        {
            var latest = Now;
            for (var column = Cleaned; column < _width; column++)
                latest = _rows[column] == Unmoved ? latest : Math.Max(latest, _rows[column] + MostAsked(column));
            return Math.Min(latest, LineCalendar.Never);
        }
    }

    /// <summary>Whether a <see cref="Demand"/> since <see cref="Load"/> moved an earlier time.</summary>
    public bool Delayed { get; private set; }

    public void Load(ReadOnlySpan<long> rows)
    {
        if (_rows.Length < rows.Length)
            _rows = new long[2 * rows.Length];
        rows.CopyTo(_rows);
        (_length, _traced, Delayed) = (rows.Length, 0, false);
    }

    /// <summary>Keeps the present rows until they are released, the latest first.</summary>
    public int Save()
    {
        var mark = _saved.Count;
        _saved.Add(_length);
        _saved.AddRange(_rows.AsSpan(0, _length));
        return mark;
    }

    public void Restore(int mark)
    {
        (_length, Delayed) = ((int)_saved[mark], false);
        CollectionsMarshal.AsSpan(_saved).Slice(mark + 1, _length).CopyTo(_rows);
    }

    public void Release(int mark) => CollectionsMarshal.SetCount(_saved, mark);

    /// <summary>
    /// Adds rows that follow the label's own through every change: one for what is asked of each column as it stands now, and
    /// last one for the lot's start. Their <see cref="Volume"/> entry names the column. Read backwards along a finished schedule,
    /// they give each start.
    /// </summary>
    public void BeginTrace()
    {
        for (var column = shape.StartColumn - 1; column >= Time; column--)
        {
            if (column > Time && _rows[column] == Unmoved)
                continue;
            var row = Insert(_length, int.MaxValue);
            (_rows[row + Volume], _traced) = (column, _traced + _width);
            if (column > Time)
                _rows[row + column] = 0;
        }
    }

    /// <summary>The time in hand is the lot's start.</summary>
    public void TraceStart()
    {
        if (_traced > 0)
            CopyNow(_length - _width, 0);
    }

    /// <summary>Makes the traced start the time in hand again.</summary>
    public void ReturnToStart() => _rows.AsSpan(_length - _width + Time, _width - Time).CopyTo(_rows.AsSpan(Time));

    /// <summary>The latest that can be asked of a column's cleaning or group.</summary>
    public long MostAsked(int column) => -_rows[_width + column];

    /// <summary>Limits the delays so that the time in hand stays within a moment; false if it is past it already.</summary>
    public bool NotAfter(long moment)
    {
        for (var column = Cleaned; column < _width && moment < LineCalendar.Never; column++)
            _rows[_width + column] = Math.Max(_rows[_width + column], Add(_rows[column], -moment));
        return Now <= moment;
    }

    public void MoveColumn(int from, int to)
    {
        for (var row = 0; row < _length; row += _width)
            (_rows[row + to], _rows[row + from]) = (_rows[row + from], Unmoved);
    }

    public void Advance(long ticks) => CopyNow(0, ticks);

    public void NotBefore(long moment)
    {
        _rows[Time] = Math.Max(_rows[Time], moment);
        TieToMinuteZero(0);
    }

    public void NotBeforeRow(int row)
    {
        for (var column = Time; column < _width && row >= 0; column++)
            _rows[column] = Math.Max(_rows[column], _rows[row + column]);
    }

    /// <summary>Nothing more will be asked of this cleaning or group.</summary>
    public void Forget(int column)
    {
        for (var cell = column; cell < _length; cell += _width)
            _rows[cell] = Unmoved;
    }

    /// <summary>The column now stands for a cleaning that ends, or a group that begins, at the time in hand.</summary>
    public void Restart(int column)
    {
        Forget(column);
        _rows[column] = 0;
    }

    /// <summary>
    /// The cleaning column now stands for a cleaning that ends up to <paramref name="later"/> after the last one,
    /// and within <paramref name="span"/> from now.
    /// </summary>
    public void PassCleaning(long later, long span)
    {
        for (var cell = Cleaned; cell < _length; cell += _width)
            _rows[cell] = Add(_rows[cell], -later);
        _rows[Cleaned] = Math.Max(_rows[Cleaned], -span);
    }

    /// <summary>
    /// Delays the column's cleaning or group until it lies within the limit of the time in hand; false if no delay does.
    /// </summary>
    public bool Demand(int column, long limit)
    {
        var rows = _rows.AsSpan(0, _length);
        if (rows[column] > limit)
            return false;
        for (var row = _width; row < rows.Length; row += _width)
        {
            if (rows[row + column] == Unmoved)
                continue;
            var offset = rows[row + column] - limit;
            for (var other = Time; other < _width; other++)
            {
                if (Add(rows[other], offset) is var moved && moved > rows[row + other])
                    (rows[row + other], Delayed) = (moved, Delayed || row < _length - _traced);
            }
        }
        return rows[_width + Time] <= 0;
    }

    /// <summary>Sets the row of a key to the time in hand plus an offset.</summary>
    public void Put(int key, long volume, long offset)
    {
        var row = RowOf(key);
        _rows[row + Volume] = volume;
        CopyNow(row, offset);
    }

    /// <summary>Makes the row of a key no earlier than the time in hand plus an offset.</summary>
    public void Raise(int key, long offset)
    {
        var row = RowOf(key);
        for (var column = Time; column < _width; column++)
            _rows[row + column] = Math.Max(_rows[row + column], Add(_rows[column], offset));
    }

    public void Remove(int row)
    {
        _length -= _width;
        Array.Copy(_rows, row + _width, _rows, row, _length - row);
    }

    /// <summary>Raises entries to what the limits on delays imply anyway, so that equal labels look equal.</summary>
    public void TieToMinuteZero(int row)
    {
        for (var column = Cleaned; column < _width; column++)
            _rows[row + column] = Math.Max(_rows[row + column], Add(_rows[_width + column], _rows[row + Time]));
    }

    /// <summary>No lot can start before the time in hand, so an earlier entry means nothing.</summary>
    public void RaiseToNow(int row)
    {
        for (var column = Time; column < _width; column++)
            _rows[row + column] = Math.Max(_rows[row + column], _rows[column]);
    }

    public bool CanMove(int row)
    {
        for (var column = Cleaned; column < _width; column++)
        {
            if (_rows[row + column] > Add(_rows[_width + column], _rows[row + Time]))
                return true;
        }
        return false;
    }

    private static long Add(long entry, long ticks) => entry == Unmoved ? Unmoved : unchecked(entry + ticks);

    private int RowOf(int key)
    {
        var row = 2 * _width;
        while (row < _length && _rows[row] < key)
            row += _width;
        return row < _length && _rows[row] == key ? row : Insert(row, key);
    }

    private int Insert(int row, int key)
    {
        if (_length + _width > _rows.Length)
            Array.Resize(ref _rows, 2 * _rows.Length);
        Array.Copy(_rows, row, _rows, row + _width, _length - row);
        _length += _width;
        _rows.AsSpan(row + Time, _width - Time).Fill(Unmoved);
        (_rows[row + Key], _rows[row + Volume]) = (key, 0);
        return row;
    }

    private void CopyNow(int row, long offset)
    {
        for (var column = Time; column < _width; column++)
            _rows[row + column] = Add(_rows[column], offset);
    }
}
