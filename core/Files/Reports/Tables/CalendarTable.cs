using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>Writes the lines' shifts, overtime and downtime as the sheet that <see cref="CalendarSheet"/> reads.</summary>
internal static class CalendarTable
{
    private static readonly string[] Lists = [CalendarSheet.Shifts, CalendarSheet.Overtime, CalendarSheet.Downtime];

    /// <param name="sections">What the lines share, which has no name, and each line. The spans are taken out of them.</param>
    public static ReportTable TakeFrom(List<(string? Name, JsonObject Line)> sections)
    {
        // A row without a line holds for all of them, so once one has its own calendar, each gets its own rows.
        var shared = sections.Find(each => each.Name is null).Line;
        if (sections.Exists(each => each.Name is not null && each.Line.ContainsKey("calendar"))
            && shared?.Remove("calendar", out var common) == true)
        {
            foreach (var (_, line) in sections.Where(each => each.Name is not null && common is not null))
                line.TryAdd("calendar", common!.DeepClone());
        }
        List<(string? Line, string List, JsonNode Span)> rows = [];
        foreach (var (name, line) in sections.Where(each => each.Line["calendar"] is JsonObject))
        {
            var calendar = line["calendar"]!.AsObject();
            calendar["jobsPause"] ??= true;
            foreach (var list in Lists)
            {
                rows.AddRange((calendar[list]?.AsArray() ?? []).Select(span => (name, list, span!)));
                // No shifts at all leave only the overtime open.
                if (list != CalendarSheet.Shifts || calendar[list] is not JsonArray { Count: 0 })
                    calendar.Remove(list);
            }
        }
        return new ReportTable("Calendar",
        [
            ReportColumn.Of("Type", rows, row => row.List == CalendarSheet.Shifts ? "shift" : row.List),
            ReportColumn.Of("Days", rows, row => row.List != CalendarSheet.Shifts ? null
                : string.Join(", ", row.Span["days"]?.AsArray()
                    .Select(day => CultureInfo.InvariantCulture.TextInfo.ToTitleCase(day!.ToString())) ?? ["daily"])),
            ReportColumn.Of("From", rows, row => Cell(row.Span["from"]!)),
            ReportColumn.Of("To", rows, row => Cell(row.Span["to"]!)),
            ReportColumn.Of("Name", rows, row => row.Span["name"]?.ToString()),
            .. sections.Exists(each => each.Name is not null) || sections.Count == 0
                ? [ReportColumn.Of(SetupSheets.LineHeader, rows, row => row.Line)]
                : Array.Empty<ReportColumn>(),
        ]);
    }

    private static object Cell(JsonNode time)
    {
        if (time.GetValueKind() == JsonValueKind.Number)
        {
            var minutes = double.Parse(time.ToJsonString(), CultureInfo.InvariantCulture);
            return CalendarSheet.MayBeDayNumber(minutes) ? $"{Wording.Number(minutes)} min" : minutes;
        }
        string[] forms = ["yyyy-MM-dd", "yyyy-MM-ddTHH:mm", "yyyy-MM-ddTHH:mm:ss"];
        return DateTimeOffset.TryParseExact(
            time.ToString(), forms, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var local)
            ? local
            : time.ToString();
    }
}
