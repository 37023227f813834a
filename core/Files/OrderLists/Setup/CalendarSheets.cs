using System.Text.Json.Nodes;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Copies the rows of all calendar sheets into the line file.</summary>
internal static class CalendarSheets
{
    public static void Apply(SheetSet sheets, OfferTaker offers, Reading reading)
    {
        var all = sheets.WithRole(SheetRole.Calendar).Where(sheet => sheet.Rows.Count > 1 && reading.Line.IsLineKind).ToList();
        var used = all.FindAll(sheets.Uses);
        foreach (var sheet in all.Except(used).Where(sheet => !sheets.IsInExport(sheet)))
        {
            var offer = new Offer($"calendar-{sheets.NameOf(sheet).Replace(':', '-')}",
                $"take the working hours from {Wording.Quote(sheets.NameOf(sheet))}",
                Confidence.Possible, sheets.RoleEdits(sheet, SheetRole.Calendar));
            if (!offers.Remembers || !reading.Line.Root["line"]["calendar"].IsPresent)
                offers.Consider([offer]);
        }
        List<CalendarRow> rows = [];
        foreach (var sheet in all.Where(sheets.Uses))
        {
            if (CalendarSheet.Of(sheet, reading) is { } calendar)
                rows.AddRange(calendar.Read());
            else
                reading.Faults.Add("missing-column", sheet.Place, "Found no calendar. Give the columns Type, Days, From and To.");
        }
        if (rows.Count == 0 || reading.Faults.Count > 0)
            return;
        Dictionary<string, string> cells = [];
        var shared = rows.FindAll(row => row.Section is ["line"]);
        List<LineEdit> edits = [.. Edits(["line"], shared, cells)];
        foreach (var own in rows.Except(shared).GroupBy(row => (int)row.Section[1]))
        {
            // A line's own shifts take the place of the shared ones. Overtime and downtime add up.
            var entry = reading.Line.Root["lines"].Items()[own.Key];
            if (!entry["calendar"].IsPresent && reading.Line.Root["line"]["calendar"] is { IsPresent: true } inherited)
                edits.Add(LineEdit.Set(JsonNode.Parse(inherited.Value.GetRawText()), "lines", own.Key, "calendar"));
            var hasShifts = own.Any(row => row.List == CalendarSheet.Shifts);
            edits.AddRange(Edits(
                ["lines", own.Key], [.. shared.Where(row => !hasShifts || row.List != CalendarSheet.Shifts), .. own], cells));
        }
        reading.Line = reading.Line.With(edits, cells);
        var counts = rows.CountBy(row => row.List).Select(each => $"{each.Key} ({each.Value})");
        if (!all.TrueForAll(sheets.IsInExport))
            reading.Note(all[0].Place, $"Read as the calendar, with rows of {string.Join(", ", counts)}.");
    }

    private static List<LineEdit> Edits(object[] section, List<CalendarRow> rows, Dictionary<string, string> cells)
    {
        List<LineEdit> edits = [];
        foreach (var list in rows.GroupBy(row => row.List))
        {
            edits.Add(LineEdit.Set(new JsonArray([.. list.Select(row => row.Span.DeepClone())]),
                [.. section, "calendar", list.Key]));
            foreach (var (index, row) in list.Index())
                cells[$"{edits[^1].Place}[{index}]"] = row.Place;
        }
        return edits;
    }
}
