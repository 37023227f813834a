using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>Adds and removes a draft's downtime and overtime. Only added downtime can reach into the past.</summary>
internal sealed class CalendarChanges(Draft draft)
{
    public void Take(Instruction change)
    {
        var (book, type, span) = (draft.Before.Book, change.Event.Type, change.Span!);
        var line = Math.Max(0, Array.FindIndex(draft.Rules, each => each.Name == change.Line));
        var list = type is LineEvent.DowntimeAdded or LineEvent.DowntimeRemoved ? CalendarSpans.Downtime : CalendarSpans.Overtime;
        var adds = type is LineEvent.DowntimeAdded or LineEvent.OvertimeAdded;
        var earliest = type == LineEvent.DowntimeAdded ? 0 : book.TicksAt(change.Event.Time);
        var from = Math.Max(span.From, book.Offset + Math.Max(draft.State.Lines[line].Begin, earliest));
        if (from >= span.To)
        {
            draft.SetAside.Add(change.Refused(
                "too-old", $"That {list} is over. To correct the past, report starts and ends, or restore a version."));
            return;
        }
        var isFound = adds;
        var rules = draft.Rules[line].Changed(fields =>
        {
            if (adds)
                new CalendarSpans(fields, book.Frame).Add(list, from, span.To, span.Name);
            else
                isFound = new CalendarSpans(fields, book.Frame).Remove(list, from, span.To, span.Name);
        });
        if (!isFound)
        {
            draft.SetAside.Add(
                change.Refused("unknown-span", $"There is no such {list}{draft.On(line)} from the event's time on."));
            return;
        }
        draft.SetRules(line, rules);
        Follow(line, from - book.Offset, opens: type is LineEvent.DowntimeRemoved or LineEvent.OvertimeAdded);
        var length = adds ? $" of {Wording.Minutes(span.To - from)} minutes" : "";
        var name = span.Name is null ? "" : $" ({Wording.Shorten(span.Name)})";
        var (what, verb) = (list == CalendarSpans.Downtime ? "Downtime" : "Overtime", adds ? "added" : "removed");
        draft.Reasons.Add(new("calendar", $"{what}{length}{name} was {verb}{draft.On(line)}."));
    }

    /// <summary>Moves a line's slots out of closed time. If there is new open time, frozen jobs may be planned into it.</summary>
    public void Follow(int line, long from, bool opens)
    {
        draft.Retime(line, retiming => retiming.FollowCalendar(from));
        if (opens)
            draft.FreeFrom[line] = Math.Min(draft.FreeFrom[line], from);
        draft.IsWorthASearch = true;
    }
}
