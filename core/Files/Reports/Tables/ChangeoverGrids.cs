using System.Globalization;
using System.Text.Json.Nodes;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>Writes a line's from/to tables and matrices as sheets, and leaves the sheets' names in their places.</summary>
internal static class ChangeoverGrids
{
    public const string Corner = @"from \ to";

    /// <summary>A larger matrix stays in the line file, and a larger table becomes a list of pairs.</summary>
    private const int MostLabels = 500;

    public static IEnumerable<ReportTable> TakeFrom(JsonObject line, string path, IReadOnlyList<string> ids)
    {
        foreach (var (sort, unit) in new[] { (LineFile.Times, "minutes"), (LineFile.Costs, "cost") })
        {
            if (line[sort] is not JsonObject spec)
                continue;
            if (spec["matrix"] is JsonArray matrix)
            {
                var name = PlanColumns.TableSheet($"{path}.{sort}.matrix");
                spec.Remove("fromStart", out var first);
                spec["matrix"] = ids.Count == 0 ? new JsonArray() : ids.Count <= MostLabels
                    ? name
                    : "too large for a workbook: give the line file";
                if (ids.Count is > 0 and <= MostLabels)
                    yield return Matrix(name, unit, ids, matrix, first);
            }
            foreach (var (index, rule) in (spec["rules"]?.AsArray() ?? []).Select(rule => rule!.AsObject()).Index())
            {
                if (!rule.Remove("table", out var table) || table is null)
                    continue;
                if (table.AsObject().Count == 0)
                {
                    rule.TryAdd(unit, 0);
                    continue;
                }
                var sheet = Table(PlanColumns.TableSheet($"{path}.{sort}.rules[{index}].table"), unit, table.AsObject());
                rule["table"] = sheet.Name;
                if (sheet.Rows < Sheet.MostRows)
                    yield return sheet;
            }
        }
    }

    private static object Amount(JsonNode? cell) =>
        cell is null ? SettingNames.Forbidden : double.Parse(cell.ToJsonString(), CultureInfo.InvariantCulture);

    private static object Label(string key) => key.Length < 15
        && decimal.TryParse(key, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && AttributeValue.Of(number).Key == key ? number : key;

    private static ReportTable Matrix(string name, string unit, IReadOnlyList<string> ids, JsonArray matrix, JsonNode? first)
    {
        List<(string From, JsonNode Cells)> rows = [.. ids.Zip(matrix, (id, row) => (id, row!))];
        if (first is not null)
            rows.Insert(0, (LineTransitions.StartRow, first));
        return new(name,
        [
            ReportColumn.Of($"{Corner} ({unit})", rows, row => row.From),
            .. ids.Select((to, column) => ReportColumn.Of(to, rows, row => row.From == to ? null : Amount(row.Cells[column]))),
        ]);
    }

    private static ReportTable Table(string name, string unit, JsonObject table)
    {
        var labels = table.Select(row => row.Key).Union(table.SelectMany(row => row.Value!.AsObject().Select(cell => cell.Key)))
            .ToList();
        if (labels.Count <= MostLabels)
        {
            return new(name,
            [
                ReportColumn.Of($"{Corner} ({unit})", labels, Label),
                .. labels.Select(to => ReportColumn.Of(to, labels,
                    from => table[from]?.AsObject().TryGetPropertyValue(to, out var cell) == true ? Amount(cell) : null)),
            ]);
        }
        var pairs = table.SelectMany(
            row => row.Value!.AsObject().Select(cell => (From: row.Key, To: cell.Key, Amount: Amount(cell.Value)))
            .DefaultIfEmpty((From: row.Key, To: row.Key, Amount: 0))).ToList();
        return new(name,
        [
            ReportColumn.Of("from", pairs, pair => Label(pair.From)),
            ReportColumn.Of("to", pairs, pair => Label(pair.To)),
            ReportColumn.Of(unit, pairs, pair => pair.Amount),
        ]);
    }
}
