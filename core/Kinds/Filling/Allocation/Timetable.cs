using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// The earliest times that keep a set of decisions. Gaps push later lots forward. The cleaning interval and elapsed limits
/// push earlier ones: a cleaning or a group's first lot is delayed until the last lot that it covers fits. Under a
/// calendar the decisions hold the starts, and nothing moves.
/// </summary>
internal sealed class Timetable
{
    /// <summary>In <see cref="DelayedFor"/>, in place of a capacity.</summary>
    public const int CleaningInterval = -1;

    private const long Nothing = long.MinValue / 2;
    private readonly Decisions _decisions;
    private readonly FillingLine _line;
    private readonly long[] _notBefore;

    private Timetable(Decisions decisions)
    {
        (_decisions, _line) = (decisions, decisions.Line);
        (Start, End, _notBefore, DelayedFor) =
            (new long[_line.Count], new long[_line.Count], new long[_line.Count], new int[_line.Count]);
    }

    /// <summary>By place.</summary>
    public long[] Start { get; }

    /// <summary>By place.</summary>
    public long[] End { get; }

    /// <summary>By place: the limit for whose sake a lot starts later than it could. Meaningless for other lots.</summary>
    public int[] DelayedFor { get; }

    public Totals Totals { get; private set; }

    public static Timetable Of(Decisions decisions)
    {
        var timetable = new Timetable(decisions);

        // Each round settles one more delay of every chain, so further rounds would mean that no schedule exists.
        for (var round = 0; round <= (2 * decisions.Order.Length) + decisions.Line.Slots; round++)
        {
            timetable.RunForward();
            if (decisions.Line.HasCalendar || !timetable.DelayBackward())
                return timetable;
        }
        throw new InvalidOperationException("These cleanings and groups allow no schedule.");
    }

    private void RunForward()
    {
        var progress = new LineProgress(_decisions, _line.Capacities.Length);
        for (var place = 0; place < Start.Length; place++)
        {
            var lot = _decisions.Order[place];
            Start[place] = _line.HasCalendar ? _decisions.Starts[lot] : Math.Max(_notBefore[place], progress.EarliestStart(lot));
            progress.Run(lot, Start[place]);
            End[place] = progress.Now;
        }
        Totals = progress.Totals;
    }

    private bool DelayBackward()
    {
        var (delayed, cleanedAt) = (false, Nothing);
        var groupEnd = new long?[_line.Capacities.Length];
        for (var place = Start.Length - 1; place >= 0; place--)
        {
            var index = _decisions.Order[place];
            ref readonly var lot = ref _line.Lots[index];
            cleanedAt = Math.Max(cleanedAt, End[place] - _line.Interval);
            if (_decisions.Stops[index] is > 0 and var stops)
            {
                Delay(place, cleanedAt - _line.Span(lot, stops), CleaningInterval);
                cleanedAt = Math.Max(cleanedAt - (stops * (_line.Interval + _line.CleaningTime)), Start[place] - _line.Interval);
            }
            if (_decisions.CleansBefore[index])
            {
                Delay(place, cleanedAt, CleaningInterval);
                cleanedAt = Nothing;
            }
            for (var slot = 0; slot < lot.Capacities.Length; slot++)
            {
                var capacity = lot.Capacities[slot];
                groupEnd[capacity] ??= End[place];
                if (!_decisions.Opens[lot.FirstSlot + slot])
                    continue;
                if (!_line.Capacities[capacity].ByVolume)
                    Delay(place, groupEnd[capacity]!.Value - _line.Capacities[capacity].Limit, capacity);
                groupEnd[capacity] = null;
            }
        }
        return delayed;

        void Delay(int place, long start, int limit)
        {
            if (start > Math.Max(Start[place], _notBefore[place]))
                (_notBefore[place], DelayedFor[place], delayed) = (start, limit, true);
        }
    }
}
