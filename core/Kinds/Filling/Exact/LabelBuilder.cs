using static Lineup.Core.Kinds.Filling.LabelShape;

namespace Lineup.Core.Kinds.Filling;

/// <summary>A label being made: the arithmetic on the rows of <see cref="LabelShape"/>. Row 0 is the time in hand.</summary>
internal sealed class LabelBuilder(LabelShape shape)
{
    private readonly int _width = shape.Width;
    private long[] _rows = new long[16 * shape.Width];
    private int _length;

    public Span<long> Rows => _rows.AsSpan(0, _length);

    /// <summary>Whether a <see cref="Demand"/> since <see cref="Load"/> moved an earlier time.</summary>
    public bool Delayed { get; private set; }

    public void Load(ReadOnlySpan<long> rows)
    {
        if (_rows.Length < rows.Length)
            _rows = new long[2 * rows.Length];
        rows.CopyTo(_rows);
        (_length, Delayed) = (rows.Length, false);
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
        var rows = Rows;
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
                    (rows[row + other], Delayed) = (moved, true);
            }
        }
        return rows[_width + Time] <= 0;
    }

    /// <summary>Sets the row of a key to the time in hand plus an offset.</summary>
    public void Put(int key, long volume, long offset)
    {
        var row = 2 * _width;
        while (row < _length && _rows[row] < key)
            row += _width;
        if (row == _length || _rows[row] != key)
        {
            if (_length + _width > _rows.Length)
                Array.Resize(ref _rows, 2 * _rows.Length);
            Array.Copy(_rows, row, _rows, row + _width, _length - row);
            _length += _width;
        }
        (_rows[row + Key], _rows[row + Volume]) = (key, volume);
        CopyNow(row, offset);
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

    private void CopyNow(int row, long offset)
    {
        for (var column = Time; column < _width; column++)
            _rows[row + column] = Add(_rows[column], offset);
    }
}
