using System.Text.Json.Nodes;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>A column of an order list: its letters in a spreadsheet, and its header.</summary>
internal sealed record SourceColumn(string Letters, string Header)
{
    /// <summary>The unit of time in which the list has it.</summary>
    public string? Unit { get; init; }

    /// <summary>What its numbers were multiplied by.</summary>
    public decimal Factor { get; init; } = 1;

    /// <summary>The number that each of its labels stands for.</summary>
    public IReadOnlyDictionary<string, decimal>? Values { get; init; }

    public static SourceColumn Read(Field field) => new(field.Required("column").Text() ?? "", field["header"].Text() ?? "")
    {
        Unit = field["unit"].Text(),
        Factor = field["factor"].Exact(1e-9, 1e9) ?? 1,
        Values = field["values"].IsPresent
            ? field["values"].Entries().ToDictionary(each => each.Name, each => each.Field.Exact(0, Limits.Weight) ?? 1)
            : null,
    };

    public JsonObject ToJson() => ListSource.WithoutNulls(new()
    {
        ["column"] = Letters,
        ["header"] = Header.Length == 0 ? null : Header,
        ["unit"] = Unit,
        ["factor"] = Factor == 1 ? null : Factor,
        ["values"] = Values is null ? null : ListSource.ObjectOf(Values, weight => weight),
    });
}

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

    /// <summary>The time of day that a due date without one has, in minutes.</summary>
    public int? DueMinutes { get; init; }

    public static ListSource? Read(Field field) =>
        !field.IsObject(["list", "columns", "rows", "exactLabels", "dueMinutes"]) ? null : new(
        field.Required("list").Text() ?? "",
        field["columns"].Entries().Where(each => each.Field.NotNull().IsObject(["column", "header", "unit", "factor", "values"]))
            .ToDictionary(each => each.Name, each => SourceColumn.Read(each.Field)),
        field["rows"].Entries().ToDictionary(each => each.Name, each => each.Field.Whole(1, int.MaxValue) ?? 1),
        field["exactLabels"].Flag() ?? false)
        {
            DueMinutes = field["dueMinutes"].Whole(0, 1440),
        };

    public static JsonObject ObjectOf<T>(IEnumerable<KeyValuePair<string, T>> entries, Func<T, JsonNode?> write) =>
        new(entries.Select(each => KeyValuePair.Create(each.Key, write(each.Value))));

    public static JsonObject WithoutNulls(JsonObject json)
    {
        foreach (var name in json.Where(each => each.Value is null).Select(each => each.Key).ToList())
            json.Remove(name);
        return json;
    }

    /// <summary>The cell of a job's attribute or field, or its row if no column holds that.</summary>
    public string? PlaceOf(string id, string path) => !Rows.TryGetValue(id, out var row) ? null : $"{Place}, row {row}"
        + ((Columns.GetValueOrDefault($"attributes.{path}") ?? Columns.GetValueOrDefault(path)) is { } column
            ? $", column {column.Letters}" + (column.Header.Length == 0 ? "" : $" ({Wording.Shorten(column.Header)})")
            : "");

    public JsonObject ToJson() => WithoutNulls(new()
    {
        ["list"] = Place,
        ["columns"] = ObjectOf(Columns, column => column.ToJson()),
        ["rows"] = ObjectOf(Rows, row => row),
        ["exactLabels"] = ExactLabels ? true : null,
        ["dueMinutes"] = DueMinutes,
    });
}
