using System.Text.Json;
using System.Text.RegularExpressions;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>
/// Turns events into words, earliest first, and sets aside those whose data is bad. Only the others move the line's now.
/// </summary>
internal sealed partial class Intake
{
    private const int FurthestYears = 50;
    private const string AddARow = "Register the line again with it, or with rules.";
    private readonly LineState _state;
    private readonly LineBook _book;

    public Intake(LineState state, IEnumerable<LineEvent> events)
    {
        (_state, _book, Now, LastListAt) = (state, state.Book with { Offset = 0 }, state.Now, state.Ledger.LastListAt);
        foreach (var next in events.DistinctBy(each => (each.Source, each.Id)).OrderBy(each => each.OffClock)
            .ThenBy(each => each.Stamp(), Stamp.EarliestFirst))
        {
            try
            {
                Take(next);
            }
            catch (InputException refused)
            {
                var reason = string.Join(' ', refused.Errors.Select(error => $"{error.Path}: {error.Message}"));
                SetAside.Add(Replanning.SetAside.Of(next, new Field(next.Data ?? default, new Faults())["id"].Text(),
                    refused.Errors[0].Code, reason));
            }
        }
    }

    public List<Word> Words { get; } = [];

    public List<SetAside> SetAside { get; } = [];

    public DateTimeOffset? Now { get; private set; }

    public DateTimeOffset? LastListAt { get; private set; }

    /// <summary>What the latest order list took for granted; null without one.</summary>
    public IReadOnlyList<string>? ListNotes { get; private set; }

    /// <summary>Checks one order against the line's rules, and returns its id.</summary>
    /// <exception cref="InputException">With the faults placed under <paramref name="path"/>.</exception>
    public static string CheckOrder(LineBook book, JsonElement order, string path)
    {
        CheckOrders(book, [new Field(order, new Faults(), path)]);
        return LineBook.IdOf(order);
    }

    private static void CheckOrders(LineBook book, List<Field> orders)
    {
        foreach (var order in orders)
        {
            if (order.Value.ValueKind != JsonValueKind.Object)
                order.Fault("wrong-type", $"Found {order.Found}. Give a whole job: an object with id and duration.");
            else if (book.Matrix is { } matrix && order.Required("id").Text() is { } id && !matrix.IndexOf.ContainsKey(id))
                order["id"].Fault("no-transitions", $"Found {Wording.Quote(id)}, which has no row in the line's matrix. {AddARow}");
        }
        orders.FirstOrDefault()?.Faults.ThrowIfAny();
        try
        {
            LineBook.Read((book with { Offset = 0 }).Write([.. orders.Select(order => order.Value)], []));
        }
        catch (InputException refused)
        {
            throw new InputException([.. refused.Errors.Select(error => error with { Path = JobPath().Replace(error.Path, PathOf) })]);
        }

        string PathOf(Match job) => orders[int.Parse(job.Groups[1].ValueSpan, provider: null)].Path;
    }

    [GeneratedRegex(@"^jobs\[([0-9]+)\]")]
    private static partial Regex JobPath();

    private void Take(LineEvent next)
    {
        if (next.Fault is { } fault)
            throw new InputException("unreadable", "$", fault);
        if (!next.OffClock && (next.Time - _book.Origin().Start).Duration().TotalDays > 365.25 * FurthestYears)
        {
            throw new InputException("out-of-range", "time",
                $"Found {next.Time:O}, over {FurthestYears} years from the line's start. Give the time at which it happened.");
        }
        if (!next.OffClock && _state.Now - next.Time > Ledger.Memory && _state.Book.Offset > 0)
        {
            throw new InputException("too-old", "time",
                $"Found {next.Time:O}, over {Ledger.Memory.Days} days before the line's now. Send it anew if it still holds.");
        }
        if (next.List is { } list)
            TakeList(next, list);
        else
            Words.Add(Read(next));
        if (!next.OffClock && !(Now >= next.Time))
            Now = next.Time;
    }

    private Word Read(LineEvent next)
    {
        var data = new Field(next.Data ?? default, new Faults(), "data");
        if (!LineEvent.Types.Contains(next.Type))
        {
            throw new InputException("unknown-type", "type",
                $"Found {Wording.Quote(next.Type)}. {Wording.Suggest(next.Type, LineEvent.Types)}");
        }
        if (next.Type is LineEvent.Added or LineEvent.Changed)
            return new Word(next, CheckOrder(_book, data.Value, data.Path), data.Value);

        var name = next.Type == LineEvent.Delayed ? "minutes" : "id";
        if (data.Value.ValueKind != JsonValueKind.Object)
            data.Fault("wrong-type", $"Found {data.Found}. Give an object with {name}.");
        var word = next.Type == LineEvent.Delayed
            ? new Word(next, null, Ticks: data.Required(name).Duration() ?? 0)
            : new Word(next, data.Required(name).Text());
        data.Faults.ThrowIfAny();
        return word;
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
        CheckOrders(_book, orders);
        (LastListAt, ListNotes) = (next.Time, notes);
        if (next.OffClock)
            next = next with { Time = Now ?? DateTimeOffset.UnixEpoch };
        string[] listed = [.. orders.Select(order => LineBook.IdOf(order.Value))];
        string[] missing = [.. _book.Orders.Select(LineBook.IdOf)
            .Union(Words.Where(word => word.Order is not null).Select(word => word.Job!)).Except(listed)];
        Words.AddRange(orders.Zip(listed, (order, job) => new Word(next with { List = null }, job, order.Value)));
        Words.AddRange(missing.Select(job => new Word(next with { List = null }, job)));
    }

    private (List<Field> Orders, IReadOnlyList<string> Notes) ReadList(NamedFile list)
    {
        if (OrderList.HasListExtension(list.Name))
        {
            var line = (_book with { Matrix = null }).Write([], []);
            foreach (var (name, value) in _book.ListSettings)
                line[name] = JsonSerializer.SerializeToNode(value);
            var read = OrderList.Read(list, new NamedFile("the line", LineJson.Write(line)));
            return (new Field(read.Instance.Source, new Faults())["jobs"].Items(), read.Notes);
        }
        var root = new Field(JsonText.Parse(list.Bytes), new Faults());
        var orders = (root.Value.ValueKind == JsonValueKind.Object ? root.Required("jobs") : root.NotNull()).Items(Limits.LineJobs);
        root.Faults.ThrowIfAny();
        return (orders, []);
    }
}
