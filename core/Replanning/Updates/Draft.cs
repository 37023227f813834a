using System.Text.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>A line while an update changes it, with what has been done to it so far.</summary>
internal sealed class Draft
{
    private readonly OrderedDictionary<string, JsonElement> _orders;
    private BookView? _view;

    /// <param name="before">The line.</param>
    /// <param name="now">Null if no event has told the time: then nothing is frozen.</param>
    public Draft(LineState before, DateTimeOffset? now)
    {
        var cutAt = now is { } time ? before.Book.TicksAt(time) : -Limits.HorizonMinutes * (long)Ticks.PerMinute;
        var ledger = before.Ledger.At(before.Book.Offset > 0 ? now!.Value : DateTimeOffset.UnixEpoch);
        (Before, Rules) = (before, before.Book.Lines);
        State = before with
        {
            Now = now,
            CutAt = cutAt,
            Ledger = ledger,
            Reports = new(before.Reports),
            Planned = new(before.Planned),
        };
        _orders = new(before.Book.Orders.Select(order => KeyValuePair.Create(LineBook.IdOf(order), order)));
        FreeFrom = [.. before.Lines.Select(_ => long.MaxValue)];
    }

    public LineState Before { get; }

    /// <summary>Its dictionaries are the draft's own. Its book is still the old one.</summary>
    public LineState State { get; set; }

    public IReadOnlyDictionary<string, JsonElement> Orders => _orders;

    public LineRules[] Rules { get; private set; }

    /// <summary>Of the orders and rules as they are by now.</summary>
    public BookView View => _view ??= new BookView(Before.Book with
    {
        Orders = [.. _orders.Values],
        Lines = [.. Rules.Select(line => line with { Pinned = [.. line.Pinned.Where(_orders.ContainsKey)] })],
    });

    /// <summary>The orders that are new, changed or gone, and so have no slot to keep.</summary>
    public HashSet<string> Touched { get; } = [];

    /// <summary>For each line, the moment from which even frozen jobs keep only their places.</summary>
    public long[] FreeFrom { get; }

    public List<SetAside> SetAside { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Empty if the update has told nothing new.</summary>
    public List<Reason> Reasons { get; } = [];

    /// <summary>Whether the floor or the calendar has moved slots.</summary>
    public bool IsRetimed { get; private set; }

    /// <summary>Whether more has happened than a few minutes' drift.</summary>
    public bool IsWorthASearch { get; set; }

    public void SetOrder(string job, JsonElement? order)
    {
        _view = null;
        if (order is { } given)
            _orders[job] = given;
        else
            _orders.Remove(job);
    }

    public void SetRules(int line, LineRules rules) => (_view, Rules) = (null, [.. Rules[..line], rules, .. Rules[(line + 1)..]]);

    /// <summary>The line that a job is scheduled on, and its slot there.</summary>
    public (int Line, Slot Slot)? Find(string job)
    {
        foreach (var (index, line) in State.Lines.Index())
        {
            if (Array.Find(line.Slots, slot => slot.Job == job) is { } slot)
                return (index, slot);
        }
        return null;
    }

    public void Retime(int line, Func<Retiming, LineSchedule> change)
    {
        var (schedule, view) = (State.Lines[line], View);
        var placement = view.PlacementOn(line, State.Lines.SelectMany(each => each.Slots), State.Settings.NeedsReports);
        var retiming = new Retiming(
            schedule, State.Reports, placement, (before, job) => view.Improvise(line, before, schedule.Begin, job));
        State = State.With(line, change(retiming));
        IsRetimed = true;
    }

    /// <summary>For a message: nothing if there is one line, else which.</summary>
    public string On(int line) => Rules[line].Name is { } name ? $" on {name}" : "";
}
