using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>A line's calendar, as the moving of slots asks of it. A moment stands for the tick that begins at it.</summary>
internal sealed class OpenTime(LineCalendar calendar)
{
    public bool IsAlwaysOpen => !calendar.Closes;

    public bool JobsPause => calendar.JobsPause;

    /// <summary>The opening that holds a moment, from that moment on, or else the next one.</summary>
    public (long From, long To) OpeningFrom(long moment)
    {
        var opening = calendar.OpeningAt(moment + 1);
        return (Math.Max(moment, opening.From), opening.To);
    }

    public bool IsOpen(long moment) => OpeningFrom(moment).From == moment;

    /// <summary>The first moment from this one at which so many ticks fit without a pause.</summary>
    public long FirstRoom(long moment, long ticks) => calendar.EarliestStart(moment, ticks, pauses: false);

    /// <summary>Closed time within a job or a setup.</summary>
    public Step Pause(long from, long to) =>
        new(TaskTypes.Downtime, to - from,
            calendar.Downtime.FirstOrDefault(span => span.From < to && from < span.To)?.Name ?? "closed");

    /// <summary>The time between two moments, cut where the line opens or closes.</summary>
    public IEnumerable<(long From, long To, bool IsOpen)> Between(long from, long to)
    {
        while (from < to)
        {
            var opening = OpeningFrom(from);
            var until = Math.Min(to, opening.From > from ? opening.From : opening.To);
            yield return (from, until, opening.From == from);
            from = until;
        }
    }

    /// <summary>
    /// The latest moment, but none before <paramref name="floor"/>, that leaves so much open time until an end.
    /// </summary>
    public long Before(long end, long ticks, long floor) => Math.Max(floor, calendar.StartOf(end, ticks));
}
