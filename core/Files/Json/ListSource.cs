using System.Text.Json.Nodes;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>A column of an order list: its letters in a spreadsheet, and its header.</summary>
internal sealed record SourceColumn(string Letters, string Header);

/// <summary>
/// An instance's <c>source</c>: the order list that it was read from. It changes no schedule. It travels with the instance so
/// that a warning can name a cell, and an export keep the planner's headers, wherever the instance is solved.
/// </summary>
/// <param name="Place">The file, and the sheet if it has several.</param>
/// <param name="Columns">By the path in a job that each fills, such as <c>due</c> or <c>attributes.color</c>.</param>
/// <param name="Rows">By job id.</param>
/// <param name="ExactLabels">Whether the planner has said that labels which look alike are different.</param>
internal sealed record ListSource(
    string Place, IReadOnlyDictionary<string, SourceColumn> Columns, IReadOnlyDictionary<string, int> Rows, bool ExactLabels)
{
    public const string FieldName = "source";

    public static ListSource? Read(Field field) => !field.IsObject(["list", "columns", "rows", "exactLabels"]) ? null : new(
        field.Required("list").Text() ?? "",
        field["columns"].Entries().Where(each => each.Field.NotNull().IsObject(["column", "header"])).ToDictionary(
            each => each.Name, each => new SourceColumn(each.Field.Required("column").Text() ?? "", each.Field["header"].Text() ?? "")),
        field["rows"].Entries().ToDictionary(each => each.Name, each => each.Field.Whole(1, int.MaxValue) ?? 1),
        field["exactLabels"].Flag() ?? false);

    /// <summary>The cell of a job's attribute or field, or its row if no column holds that.</summary>
    public string? PlaceOf(string id, string path) => !Rows.TryGetValue(id, out var row) ? null : $"{Place}, row {row}"
        + ((Columns.GetValueOrDefault($"attributes.{path}") ?? Columns.GetValueOrDefault(path)) is { } column
            ? $", column {column.Letters}" + (column.Header.Length == 0 ? "" : $" ({Wording.Shorten(column.Header)})")
            : "");

    public JsonObject ToJson()
    {
        var json = new JsonObject
        {
            ["list"] = Place,
            ["columns"] = new JsonObject(Columns.Select(each => KeyValuePair.Create(each.Key, (JsonNode?)ToJson(each.Value)))),
            ["rows"] = new JsonObject(Rows.Select(each => KeyValuePair.Create(each.Key, (JsonNode?)each.Value))),
        };
        if (ExactLabels)
            json["exactLabels"] = true;
        return json;
    }

    private static JsonObject ToJson(SourceColumn column) => column.Header.Length == 0
        ? new() { ["column"] = column.Letters }
        : new() { ["column"] = column.Letters, ["header"] = column.Header };
}
