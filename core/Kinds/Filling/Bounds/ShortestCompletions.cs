namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// The Held-Karp recursion: the shortest path from a lot through a set of the lots that are not pinned, in an order that their
/// precedences allow. Each is worked out when it is first asked for.
/// </summary>
internal sealed class ShortestCompletions
{
    public const int MostLots = 12;
    private readonly FillingLine _line;
    private readonly Func<int, int, double> _arc;
    private readonly int[] _lots;
    private readonly int[] _placeOf;
    private readonly int[] _awaited;
    private readonly double[] _known;

    public ShortestCompletions(FillingLine line, Func<int, int, double> arc)
    {
        (_line, _arc, _lots) = (line, arc, [.. Enumerable.Range(0, line.Count).Except(line.Orders.Pinned)]);
        _placeOf = [.. Enumerable.Range(0, line.Count).Select(lot => Array.IndexOf(_lots, lot))];
        _awaited = Array.ConvertAll(_lots, lot => SetOf([.. line.Orders.Jobs[lot].After.Select(link => link.Job)]));
        _known = new double[_lots.Length << _lots.Length];
        Array.Fill(_known, double.NaN);
    }

    /// <summary>Pinned lots are left out.</summary>
    public int SetOf(ReadOnlySpan<int> lots)
    {
        var set = 0;
        foreach (var lot in lots)
            set |= _placeOf[lot] < 0 ? 0 : 1 << _placeOf[lot];
        return set;
    }

    /// <summary>From a lot of the set through all its others; infinite if every order has a forbidden pair.</summary>
    public double From(int lot, int set)
    {
        ref var known = ref _known[(set * _lots.Length) + _placeOf[lot]];
        if (!double.IsNaN(known))
            return known;
        set &= ~(1 << _placeOf[lot]);
        known = set == 0 ? 0 : double.PositiveInfinity;
        for (var place = 0; place < _lots.Length; place++)
        {
            var next = _lots[place];
            var isAllowed = (_awaited[place] & set) == 0 && (_line.NeedsCleaning || !_line.NeedsCleaningBetween(lot, next));
            if (((set >> place) & 1) == 1 && isAllowed)
                known = Math.Min(known, _arc(lot, next) + From(next, set));
        }
        return known;
    }
}
