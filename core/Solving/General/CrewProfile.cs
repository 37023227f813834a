using Lineup.Core.Model;

namespace Lineup.Core.Solving.General;

/// <summary>
/// When the setup crews are busy. A transition that pauses while its line is closed frees its crew for that time.
/// </summary>
internal sealed class CrewProfile(int crews)
{
    private readonly List<Interval> _busy = [];

    public void Clear() => _busy.Clear();

    /// <summary>Drops the work that is over by a moment before which nothing more will be booked.</summary>
    public void Forget(long moment)
    {
        for (var index = _busy.Count - 1; index >= 0; index--)
        {
            if (_busy[index].To > moment)
                continue;
            _busy[index] = _busy[^1];
            _busy.RemoveAt(_busy.Count - 1);
        }
    }

    /// <summary>Books a transition as early as a crew is free for all of it, and gives its start.</summary>
    public long Book(LineCalendar calendar, long ready, long ticks)
    {
        var start = calendar.EarliestStart(ready, ticks, pauses: true);
        for (var (from, left) = (start, ticks); left > 0;)
        {
            var piece = PieceFrom(calendar, from, left);
            if (FreeAgainAt(piece) is { } free)
                (from, left) = (start = calendar.EarliestStart(free, ticks, pauses: true), ticks);
            else
                (from, left) = (piece.To, left - (piece.To - piece.From));
        }
        for (var from = start; ticks > 0; from = _busy[^1].To)
        {
            _busy.Add(PieceFrom(calendar, from, ticks));
            ticks -= _busy[^1].To - _busy[^1].From;
        }
        return start;
    }

    private static Interval PieceFrom(LineCalendar calendar, long from, long ticks)
    {
        ref readonly var opening = ref calendar.OpeningAt(from + 1);
        return new(Math.Max(from, opening.From), Math.Min(opening.To, Math.Max(from, opening.From) + ticks));
    }

    // If all crews are busy at some moment of the piece, when the first of them is done. Use rises only where work begins.
    private long? FreeAgainAt(Interval piece)
    {
        foreach (var work in _busy)
        {
            var (moment, working, free) = (Math.Max(piece.From, work.From), 0, long.MaxValue);
            if (moment >= Math.Min(piece.To, work.To))
                continue;
            foreach (var other in _busy)
            {
                (working, free) = other.From <= moment && moment < other.To ? (working + 1, Math.Min(free, other.To))
                    : (working, free);
            }
            if (working >= crews)
                return free;
        }
        return null;
    }
}
