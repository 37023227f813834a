using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>Edits the downtime and overtime in a line's JSON.</summary>
/// <param name="line">The line.</param>
/// <param name="frame">The instance's <c>start</c> and <c>timeZone</c>, from which the line's minutes count.</param>
internal sealed class CalendarSpans(JsonObject line, JsonElement frame)
{
    public const string Downtime = "downtime";
    public const string Overtime = "overtime";
    private readonly Field _frame = new(frame, new Faults());

    private Clock Clock => field ??= ClockReader.Read(_frame)!;

    /// <summary>Moves the spans to an instance that starts so many ticks later.</summary>
    public static void Shift(JsonObject line, long offset)
    {
        foreach (var list in new[] { line["calendar"]?[Downtime], line["calendar"]?[Overtime] }.OfType<JsonArray>())
        {
            foreach (var span in list)
            {
                foreach (var end in ((string[])["from", "to"]).Where(end => span![end]!.GetValueKind() == JsonValueKind.Number))
                    span![end] = LineBook.Minutes(Ticks.FromMinutes(span[end].Deserialize<decimal>()) - offset);
            }
        }
    }

    public void Add(string list, long from, long to, string? name = null)
    {
        var span = new JsonObject { ["from"] = LineBook.Minutes(from), ["to"] = LineBook.Minutes(to) };
        if (name is not null)
            span["name"] = name;
        ((line["calendar"] ??= new JsonObject())[list] ??= new JsonArray()).AsArray().Add(span);
    }

    /// <summary>Takes the time between two moments out of a list's spans. Returns whether any had some of it.</summary>
    public bool Remove(string list, long from, long to, string? name = null)
    {
        if (line["calendar"]?[list] is not JsonArray spans)
            return false;
        var hit = spans.Select(span => (Span: span!, From: TicksOf(span!["from"]), To: TicksOf(span["to"])))
            .Where(each => each.From < to && each.To > from && (name is null || name == NameOf(each.Span))).ToArray();
        foreach (var (span, start, end) in hit)
        {
            spans.Remove(span);
            if (start < from)
                Add(list, start, from, NameOf(span));
            if (end > to)
                Add(list, to, end, NameOf(span));
        }
        return hit.Length > 0;
    }

    /// <summary>Drops all that lies before a moment.</summary>
    public void Forget(long before)
    {
        Remove(Downtime, long.MinValue, before);
        Remove(Overtime, long.MinValue, before);
    }

    private static string? NameOf(JsonNode span) => span["name"]?.ToString();

    private long TicksOf(JsonNode? moment) =>
        OrderBookReader.Moment(new Field(LineJson.Element(moment), new Faults()), _frame, Clock, -Limits.HorizonMinutes)!.Value;
}
