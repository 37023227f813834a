using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;
using Setting = (object[] Path, object? Cell);

namespace Lineup.Core.Files.Reports;

/// <summary>Writes all of an instance but its jobs as the sheets that <see cref="SetupSheets"/> reads.</summary>
internal sealed class SetupTables(Instance instance, ExportHeaders headers)
{
    private static readonly string[] FirstFields = ["kind", "name", "attribute", "article"];

    // Each part is taken out as it gets its own sheet, and what is left are the settings.
    private readonly JsonObject _root = JsonObject.Create(instance.Source)!;

    public List<ReportTable> Build()
    {
        List<(string? Name, string Path, JsonObject Line)> sections =
        [
            .. _root["line"] is JsonObject shared ? [(null, "line", shared)] : Array.Empty<(string?, string, JsonObject)>(),
            .. (_root["lines"]?.AsArray() ?? [])
                .Select((entry, index) => (entry!["name"]?.ToString(), $"lines[{index}]", entry.AsObject())),
        ];
        List<ReportTable> grids =
            [.. sections.SelectMany(each => ChangeoverGrids.TakeFrom(each.Line, each.Path, instance.JobIds))];
        var calendar = CalendarTable.TakeFrom([.. sections.Select(each => (each.Name, each.Line))]);
        List<ReportTable> lists = [.. SetupSheets.Lists.Select(
            list => Records(list.Sheet, [.. sections.SelectMany(each => Take(each.Name, each.Line, list.Path))]))];
        var lines = Records(SetupSheets.Lines, Take(null, _root, ["lines"]));
        return [Settings(), .. lists.Prepend(lines).Append(calendar).Where(table => table.Rows > 0), .. grids];
    }

    public static ReportTable SettingsTable(IReadOnlyList<Setting> settings) => new(SetupSheets.Settings,
    [
        ReportColumn.Of("Setting", settings, each => SettingNames.LabelOf(each.Path)),
        ReportColumn.Of("Value", settings, each => each.Cell),
        ReportColumn.Of(SetupSheets.HelpHeader, settings, each => SettingHelp.For(each.Path)),
    ]);

    private static List<(string? Line, JsonNode Item)> Take(string? line, JsonObject section, string[] path)
    {
        var holder = path.Length == 1 ? section : section[path[0]] as JsonObject;
        if (holder?[path[^1]] is not JsonArray { Count: > 0 } list)
            return [];
        holder.Remove(path[^1]);
        if (holder.Count == 0 && path.Length > 1)
            section.Remove(path[0]);
        return [.. list.Select(item => (line, item!))];
    }

    private static ReportTable Records(string name, List<(string? Line, JsonNode Item)> records)
    {
        var rows = records.ConvertAll(
            record => Flatten(record.Item, [], keepsNulls: true)
                .ToDictionary(each => SettingNames.LabelOf(each.Path), each => each.Cell));
        var lines = ReportColumn.Of(SetupSheets.LineHeader, records, record => record.Line);
        var columns = rows.SelectMany(row => row.Keys).Distinct()
            .Select(label => ReportColumn.Of(label, rows, row => row.GetValueOrDefault(label)));
        return new(name, [.. lines.IsUsed || rows.Count == 0 ? [lines] : Array.Empty<ReportColumn>(), .. columns]);
    }

    /// <summary>
    /// A setting for each value. A null counts where it forbids, holds a place, or overrides what the lines share.
    /// </summary>
    private static IEnumerable<Setting> Flatten(JsonNode? node, object[] path, bool keepsNulls = false) => node switch
    {
        null when path[^1] is "minutes" && path is [_] or [.., int, _] => [(path, SettingNames.Forbidden)],
        null => path[^1] is int || (keepsNulls && !SettingValues.IsText(path)) ? [(path, SettingNames.Empty)] : [],
        not JsonValue when path is [.., var parent, _] && SettingNames.IsFree(parent) => [(path, node.ToJsonString())],
        JsonObject { Count: 0 } or JsonArray { Count: 0 } => path.Length == 0 ? [] : [(path, SettingNames.None)],
        JsonArray names when SettingNames.NameLists.Contains(path[^1])
            && names.All(each => each!.ToString() is not (SettingNames.None or "all")) =>
            [(path, string.Join("; ", names.Select(
                each => NameLists.Quote(AttributeReader.Read(new(each!.GetValue<JsonElement>(), new()))!.Value.Key))))],
        JsonArray list => list.SelectMany((item, index) => Flatten(item, [.. path, index])),
        JsonObject fields => fields.OrderBy(each => FirstFields.Contains(each.Key) ? 0 : 1)
            .SelectMany(each => Flatten(each.Value, [.. path, each.Key], keepsNulls && path.Length == 0)),
        _ => [(path, node.GetValueKind() switch
        {
            JsonValueKind.Number => double.Parse(node.ToJsonString(), CultureInfo.InvariantCulture),
            JsonValueKind.String => node.ToString(),
            _ when path is [.., var parent, _] && SettingNames.IsFree(parent) => node.ToJsonString(),
            var flag => flag == JsonValueKind.True ? "yes" : "no",
        })],
    };

    private ReportTable Settings()
    {
        _root.Remove("line", out var line);
        _root.Remove("timeZone", out var zone);
        foreach (var name in (string[])["$schema", "format", "jobs", "start", ListSource.FieldName])
            _root.Remove(name);
        List<Setting> settings = [.. Flatten(_root, [])];
        settings.InsertRange(settings.Count(each => each.Path is ["kind" or "name"]), Start(zone?.ToString()));
        settings.AddRange(line is null ? [] : Flatten(line, []));
        if (headers.Source?.DueMinutes is { } minutes)
            settings.Add((["orderList", "dueTime"], FormattableString.Invariant($"{minutes / 60:00}:{minutes % 60:00}")));
        settings.AddRange(headers.Map.Count == 0 ? [] : Flatten(headers.Map, ["columns"]));
        return SettingsTable(settings);
    }

    private IEnumerable<Setting> Start(string? zone)
    {
        if (instance.Problem.Orders.Clock is not { } clock)
            yield break;
        var shown = clock.At(0)!.Value;
        var isPlain = shown.Ticks % TimeSpan.TicksPerSecond == 0 && clock.Zone?.IsAmbiguousTime(shown) != true;
        yield return (["start"],
            isPlain ? shown : shown.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture));
        yield return zone is null
            ? ([SettingNames.Offset], shown.ToString("zzz", CultureInfo.InvariantCulture))
            : (["timeZone"], zone);
    }
}
