using System.Text.Json;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>
/// Turns events into instructions, earliest first, and sets aside those whose data or time is bad. Only the others move the
/// line's now.
/// </summary>
internal sealed class Intake
{
    private const int FurthestYears = 50;
    private static readonly TimeSpan FurthestAhead = TimeSpan.FromDays(30);
    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(15);
    private readonly LineState _state;
    private readonly DateTimeOffset _wall;

    /// <param name="state">The line.</param>
    /// <param name="events">In any order.</param>
    /// <param name="wall">The wall clock's time.</param>
    /// <param name="refuse">Sets an event aside for a failure, which may be a defect.</param>
    public Intake(LineState state, IEnumerable<LineEvent> events, DateTimeOffset wall, Action<LineEvent, string?,
        Exception> refuse)
    {
        (_state, _wall, LastListAt) = (state, wall, state.Ledger.LastListAt);
        Now = state.Settings.FollowsWallClock ? wall : state.Now;
        foreach (var next in events.DistinctBy(each => (each.Source, each.Id, each.Fault)).OrderBy(each => each.OffClock)
            .ThenBy(each => each.Stamp(), Stamp.EarliestFirst))
        {
            try
            {
                Take(next);
            }
            catch (Exception failure) when (failure is not OutOfMemoryException)
            {
                refuse(next, new Field(next.Data ?? default, new Faults())["id"].Text(), failure);
            }
        }
    }

    public List<Instruction> Instructions { get; } = [];

    public DateTimeOffset? Now { get; private set; }

    public DateTimeOffset? LastListAt { get; private set; }

    /// <summary>What the latest order list took for granted; null without one.</summary>
    public IReadOnlyList<string>? ListNotes { get; private set; }

    private void Take(LineEvent next)
    {
        if (next.Fault is { } fault)
            throw new InputException("unreadable", "$", fault);
        if (!next.OffClock)
            CheckTime(next.Time);
        if (next.List is { } list)
            TakeList(next, list);
        else
            Instructions.Add(EventData.Read(next, _state.Book));
        if (!next.OffClock && !_state.Settings.FollowsWallClock && !(Now >= next.Time))
            Now = next.Time;
    }

    private void CheckTime(DateTimeOffset time)
    {
        const string Fix = "Send it again with the time at which it happened.";
        var start = _state.Book.Origin().Start;
        if ((time - start).Duration().TotalDays > 365.25 * FurthestYears)
        {
            throw new InputException(
                "out-of-range", "time", $"Found {time:O}, over {FurthestYears} years from the line's start. {Fix}");
        }
        if (_state.Settings.FollowsWallClock && time - _wall > ClockSkew)
        {
            throw new InputException(
                "too-far-ahead", "time", $"Found {time:O}, over {ClockSkew.Minutes} minutes ahead of the wall clock. {Fix}");
        }
        if (time - new[] { Now, start, _wall }.Max() > FurthestAhead)
        {
            throw new InputException("too-far-ahead", "time",
                $"Found {time:O}, over {FurthestAhead.Days} days ahead of both the line's now and the wall clock. {Fix}");
        }

        // The mark that tells of an event's first delivery is not kept for longer.
        var days = Math.Min(_state.Book.Offset > 0 ? Ledger.Memory.Days : double.MaxValue,
            _state.Settings.KeepDays ?? double.MaxValue);
        if (((_state.Settings.FollowsWallClock ? _wall : _state.Now) - time)?.TotalDays > days)
        {
            throw new InputException("too-old", "time",
                $"Found {time:O}, over {Wording.Number(days)} days before the line's now. "
                    + "Send it with a later time if it still holds.");
        }
    }

    // One bad row sets the whole list aside: read without that row, it would cancel the order.
    private void TakeList(LineEvent next, NamedFile list)
    {
        if (next.Time < LastListAt)
        {
            throw new InputException("superseded", list.Name,
                "A later order list has been applied. Drop this one again if it is the right one.");
        }
        var (orders, notes) = ReadList(list);
        OrderCheck.All(_state.Book, orders);
        (LastListAt, ListNotes) = (next.Time, notes);
        next = next with { List = null, Time = next.OffClock ? Now ?? DateTimeOffset.UnixEpoch : next.Time };
        string[] listed = [.. orders.Select(order => LineBook.IdOf(order.Value))];
        string[] missing = [.. _state.Book.Orders.Select(LineBook.IdOf)
            .Union(Instructions.Where(each => each.Order is not null).Select(each => each.Job!)).Except(listed)];
        Instructions.AddRange(orders.Zip(listed, (order, job) => new Instruction(next, job, order.Value)));
        Instructions.AddRange(missing.Select(job => new Instruction(next, job)));
    }

    private (List<Field> Orders, IReadOnlyList<string> Notes) ReadList(NamedFile list)
    {
        if (OrderList.HasListExtension(list.Name))
        {
            var book = OrderCheck.AsRegistered(_state.Book);
            var line = (book with { Lines = [.. book.Lines.Select(rules => rules with { Matrices = [] })] }).Write();
            foreach (var (name, value) in book.ListSettings)
                line[name] = JsonSerializer.SerializeToNode(value);
            var read = OrderList.Read(list, new NamedFile("the line", LineJson.Write(line)));
            return (new Field(read.Instance.Source, new Faults())["jobs"].Items(), [.. read.Notes.Union(read.Instance.Warnings)]);
        }
        var root = new Field(JsonText.Parse(list.Bytes), new Faults());
        var orders = (root.Value.ValueKind == JsonValueKind.Object ? root.Required("jobs") : root.NotNull())
            .Items(Limits.LineJobs);
        root.Faults.ThrowIfAny();
        return (orders, []);
    }
}
