using System.Globalization;
using System.Text.Json.Nodes;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Reads the cell of a setting as the sort of value that its place in a line file takes.</summary>
internal static class SettingValues
{
    private static readonly string[] Texts =
    [
        "name", "id", "timeZone", SettingNames.Offset, "attribute", "table", "matrix", "base", "article", "flavor", "color",
        "header", "formula", "by", "sheet", "line", .. SettingNames.NameLists,
    ];

    private static readonly string[] Keywords = ["kind", "combine", "direction", "measure", "type"];
    private static readonly string[] FlagNames = ["closed", "interruptsJobs", "jobsPause", "pauses"];
    private static readonly string[] Lists =
        ["coaters", "capacities", "repeatGaps", "rules", "steps", "initial", "speeds", "terms", "after", "shifts", "lines"];

    /// <summary>Whether a setting is a name, also if it looks like a number or a keyword.</summary>
    public static bool IsText(object[] path) => path is not ["cost", ..] && Texts.Contains(path.OfType<string>().Last());

    public static JsonNode? Read(Entry entry, object[] path)
    {
        var (text, word) = (entry.Text, entry.Text.ToLowerInvariant());
        var name = path.OfType<string>().Last();
        if (path is [.., var parent, string] && (SettingNames.IsFree(parent) || path is ["columns", _]))
        {
            return entry.Cell.Type == CellType.Number || (entry.Sheet.Delimiter is not null && Numeral.Of(entry.Cell).IsNumber)
                ? Number(entry)
                : text;
        }
        if (path[^1] is string && SettingNames.NameLists.Contains(name))
            return new JsonArray([.. NameLists.Split(word == SettingNames.None ? "" : text).Select(each => (JsonNode)each)]);
        return name switch
        {
            "start" => Moments.IsoText(entry),
            "dueTime" => text.Count(':') == 2 ? text[..text.LastIndexOf(':')] : text,
            _ when IsText(path) => text,
            _ when Keywords.Contains(name) => word.Replace(' ', '-'),
            _ when word is SettingNames.Empty or SettingNames.Forbidden || (name == "minutes" && word == "x") => null,
            _ when word == SettingNames.None => Lists.Contains(name) && path[^1] is string ? new JsonArray() : new JsonObject(),
            _ when FlagNames.Contains(name) => Flags.Read(entry),
            _ when Numeral.Of(entry.Cell).IsNumber => Number(entry),
            _ when Durations.OnClock(text) is not null || TimeUnit.Named(Numbers.Split(entry.Cell).Unit) is not null =>
                Durations.Read(entry, NumbersOf(entry), unit: null, setting: null),
            _ => text,
        };
    }

    private static Numbers NumbersOf(Entry entry) =>
        new(entry.Reading.Settings.DecimalMark, Numbers.MarksIn(entry.Sheet.Rows.SelectMany(row => row.Cells)), []);

    // A workbook's number may be past the range of a list's quantities, as the limit of a capacity is.
    private static JsonNode? Number(Entry entry) => entry.Cell.Type == CellType.Number
        ? decimal.TryParse(entry.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var exact) ? exact : entry.Text
        : NumbersOf(entry).Read(entry);
}
