using System.Globalization;
using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;

namespace Lineup.Core.Files.OrderLists;

/// <summary>A line file with every table copied in, so that next week's orders need no other file.</summary>
internal static class CompleteLine
{
    /// <param name="import">It has an instance.</param>
    public static JsonObject Of(Import import)
    {
        var line = JsonObject.Create(import.Instance!.Source)!;
        line.Remove(ListSource.FieldName);
        // A matrix is matched to a list by the ids of these jobs.
        if (!import.Line.Changeovers.Any(each => each["matrix"].IsPresent))
            line.Remove("jobs");
        foreach (var name in LineFile.OwnFields.Append("name"))
        {
            line.Remove(name);
            if (import.Line.Root[name].IsPresent)
                line[name] = JsonNode.Parse(import.Line.Root[name].Value.GetRawText());
        }
        LineEdit.Remove("orderList", "sheets").Apply(line);
        if (import.Rates?.Sheet is { } rates)
        {
            LineEdit.Set(new JsonArray([.. rates.Rows.Select(row => RowOf(row, rates, import.Reading))]), "orderList", "rates",
                "table").Apply(line);
        }
        return line;
    }

    // Without its file, a number's text could have two readings again.
    private static JsonArray RowOf(Row row, Sheet sheet, Reading reading) =>
    [
        .. row.Cells.Select(cell => cell.Type == CellType.Number && Numeral.Of(cell).IsNumber
            || (sheet.Delimiter == ',' && reading.Settings.DecimalMark is null && Numeral.Of(cell).IsAmbiguous
                && cell.Text.Contains('.'))
                ? decimal.Parse(cell.Text, NumberStyles.Float, CultureInfo.InvariantCulture)
                : (JsonNode)cell.Text),
    ];
}
