using System.Text.Json;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>Reads the data of an event.</summary>
internal static class EventData
{
    /// <exception cref="InputException">With all of its faults.</exception>
    public static Instruction Read(LineEvent next, LineBook book)
    {
        var data = new Field(next.Data ?? default, new Faults(), "data");
        if (!LineEvent.Types.Contains(next.Type))
        {
            throw new InputException("unknown-type", "type",
                $"Found {Wording.Quote(next.Type)}. {Wording.Suggest(next.Type, LineEvent.Types)}");
        }
        if (next.Type is LineEvent.Added or LineEvent.Changed)
            return new Instruction(next, OrderCheck.One(book, data.Value, data.Path), data.Value);

        var isOnAJob = next.Type is LineEvent.Cancelled or LineEvent.Started or LineEvent.Finished;
        if (data.Value.ValueKind != JsonValueKind.Object)
            data.Fault("wrong-type", $"Found {data.Found}. Give an object with {(isOnAJob ? "id" : "minutes")}.");

        // Senders may add fields of their own to the data of the first types. A misspelt remainder would lose half an order.
        if (next.Type == LineEvent.Finished)
            data.IsObject(["id", "line", "remainder"]);
        var instruction = next.Type switch
        {
            LineEvent.Finished => new Instruction(next, data.Required("id").Text(), Ticks: data["remainder"].Duration() ?? 0),
            LineEvent.Delayed => new Instruction(next, null, Ticks: data.Required("minutes").Duration() ?? 0),
            _ when isOnAJob => new Instruction(next, data.Required("id").Text()),
            _ => new Instruction(next, null) { Span = ReadSpan(next, data, book) },
        };
        if (book.IsPlant && next.Type != LineEvent.Cancelled)
        {
            var line = !isOnAJob && book.Lines.Length > 1 ? data.Required("line") : data["line"];
            instruction = instruction with { Line = line.Choice([.. book.Lines.Select(each => each.Name!)]) };
        }
        data.Faults.ThrowIfAny();
        return instruction;
    }

    private static Downtime ReadSpan(LineEvent next, Field data, LineBook book)
    {
        data.IsObject(["from", "to", "minutes", "name", "line"]);
        var (clock, name) = (book.Origin(), data["name"].Label());
        var from = Moment(data["from"]) ?? clock.TicksAt(next.Time);
        var to = Moment(data["to"]) ?? from + data["minutes"].Duration();
        var isByName = name is not null && next.Type is LineEvent.DowntimeRemoved or LineEvent.OvertimeRemoved;
        if (data["to"].IsPresent == data["minutes"].IsPresent && (to is not null || !isByName))
            data.Fault(to is null ? "missing" : "conflict", "Give the span's end as either \"to\" or \"minutes\".");
        if (to <= from)
            data.Fault("conflict", "The span ends no later than it begins. Without \"from\", it begins at the event's time.");
        return new Downtime(from, to ?? (long)Limits.HorizonMinutes * Ticks.PerMinute, name);

        long? Moment(Field field) =>
            OrderBookReader.Moment(field, new Field(book.Frame, new Faults()), clock, -Limits.HorizonMinutes);
    }
}
