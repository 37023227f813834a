using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Filling;

/// <summary>The rest of a fixed order with no wait, and with each cleaning that it needs at the least possible price.</summary>
internal sealed class FixedOrderBound : ICompletionBound
{
    private const int LotsAhead = 60;
    private readonly FillingLine _line;
    private readonly LineCalendar _calendar;
    private readonly int[] _order;
    private readonly Rest[] _after;
    private int _place;

    public FixedOrderBound(FillingLine line, int[] order)
    {
        (_line, _calendar, _order, _after) = (line, line.Orders.Calendar, order, new Rest[order.Length]);
        _after[^1].LatestEnd = LineCalendar.Never;
        for (var place = order.Length - 2; place >= 0; place--)
        {
            var (next, later, setup) =
                (line.Lots[order[place + 1]], _after[place + 1], line.LeastSetup(order[place], order[place + 1]));
            var latestStart =
                Math.Min(next.LatestStart, LatestStart(Math.Min(later.LatestEnd, next.Timing.Deadline), next.Duration));
            _after[place] = new Rest(
                later.Work + next.Duration,
                later.Time + next.Duration + setup,
                later.Cost + line.CostBetween(order[place], order[place + 1]),
                Math.Max(later.LongestSetup, setup),
                Math.Max(later.EndByReleases, _calendar.EndOf(next.Release, next.Duration + later.Time)),
                LatestStart(latestStart, setup));
        }

        long LatestStart(long end, long ticks) => end >= LineCalendar.Never ? end : _calendar.StartOf(end, ticks);
    }

    public int Prepare(int place, ReadOnlySpan<int> free)
    {
        _place = place;
        return 0;
    }

    public double Estimate(int lot, ReadOnlySpan<long> rows, in Accrued accrued)
    {
        var (now, rest, lateness) = (rows[LabelShape.Time], _after[_place], 0.0);
        if (now > rest.LatestEnd)
            return double.PositiveInfinity;
        for (var place = _place + 1; _line.CountsLateness && place < Math.Min(_order.Length, _place + LotsAhead); place++)
        {
            if (_line.Lots[_order[place]].Weight > 0)
                lateness += _line.Lots[_order[place]].LatenessAt(_line.EndOf(now, rest.Time - _after[place].Time));
        }
        var setupTime = SetupTimeAfter(lot, rows);
        var end = Math.Max(rest.EndByReleases, _line.EndOf(now, rest.Work + setupTime));
        return accrued.With(_line.Orders.Objective, end, lateness, setupTime, rest.Cost);
    }

    public long SetupTimeAfter(int lot, ReadOnlySpan<long> rows)
    {
        ref readonly var rest = ref _after[_place];
        var cleanings = _line.StopsIn(Math.Max(0, rows[LabelShape.Cleaned]) + rest.Work);
        return rest.Time - rest.Work + (cleanings * Math.Max(0, _line.CleaningTime - rest.LongestSetup));
    }

    /// <summary>
    /// The lots after a place. <paramref name="LatestEnd"/> is when the lot at that place must end for their hard rules.
    /// </summary>
    private record struct Rest(long Work, long Time, long Cost, long LongestSetup, long EndByReleases, long LatestEnd);
}
