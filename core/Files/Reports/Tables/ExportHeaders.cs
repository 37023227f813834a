using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;

namespace Lineup.Core.Files.Reports;

/// <summary>
/// Heads the columns of the jobs' own data. A CSV file has the fields' names, for programs. A workbook has the headers, units
/// and priorities of the list that it came from, and says in its settings which is which.
/// </summary>
internal sealed class ExportHeaders
{
    private readonly HashSet<string> _taken = [];
    private readonly HashSet<string> _fields;
    private readonly Dictionary<string, SourceColumn> _kept = [];
    private readonly bool _isWorkbook;

    public ExportHeaders(ScheduleView view, bool isWorkbook)
    {
        (_isWorkbook, Source) = (isWorkbook, isWorkbook ? ListSource.Read(view.Root[ListSource.FieldName]) : null);
        string[] ofPlant = view.IsPlant ? [PlantColumns.OwnLine, "lines", .. view.Lines.Select(line => line.Name!)] : [];
        _fields = [.. OrderBookReader.JobFields.Concat(view.Instance.Definition.JobFields).Concat(ofPlant).Select(Header.KeyOf)];
        foreach (var (path, column) in Source?.Columns.OrderBy(each => each.Key == "lines").ToList() ?? [])
        {
            var header = Header.Of(column.Header);
            if (header.Key.Length > 0 && !PlanColumns.Include(header) && _taken.Add(header.Key))
                _kept[path] = column;
        }
    }

    /// <summary>Null unless the planner's headers are kept.</summary>
    public ListSource? Source { get; }

    /// <summary>The <c>columns</c> by which the table is read again.</summary>
    public JsonObject Map { get; } = [];

    /// <summary>The header of a column that the plan adds.</summary>
    public string OfPlan(string header) => Source is null ? header
        : header == PlanColumns.Pause(Model.TaskTypes.Transition) ? OfPlan(PlanColumns.Changeover)
        : char.ToUpperInvariant(header[0]) + header[1..];

    /// <summary>Where the list had a column, for keeping their order.</summary>
    public (int, string) PlaceOf(string path) =>
        Source?.Columns.GetValueOrDefault(path) is { } column ? (column.Letters.Length, column.Letters) : (int.MaxValue, "");

    /// <param name="target">What the column holds.</param>
    /// <param name="name">Its header unless the planner has one.</param>
    /// <param name="cells">Times are in minutes.</param>
    public ReportColumn Head(Target target, string name, object?[] cells)
    {
        var key = target.Section is null ? target.Name : target.Path;
        var isSafe = target.Section is null
            || (Header.Of(target.Name) is var own && !PlanColumns.Include(own) && !_fields.Contains(own.Stem)
            && !_fields.Contains(own.Key) && !Target.HardRules.Contains(target.Name.Split(" (")[0]));
        if (_kept.TryGetValue(target.Path, out var column) && Converted(cells, column) is { } converted)
        {
            if (column.Header != target.Name || !isSafe || converted != cells)
                Map[key] = MappingOf(column, cells);
            return new(column.Header, converted);
        }
        if (target.Section == Target.Durations)
            return _isWorkbook ? Labelled(key, $"{target.Label} (min)", name, cells) : new(name, cells);
        if (target.Section is not null)
            return new(isSafe && _taken.Add(Header.KeyOf(name)) ? name : target.Path, cells);
        var isNew = Target.HardRules.Contains(target.Name) || target.Name == "lines";
        return _isWorkbook && (isNew || Source is not null)
            ? Labelled(key, target.Label + name[target.Name.Length..], name, cells)
            : new(name, cells);
    }

    private static JsonNode MappingOf(SourceColumn column, object?[] cells)
    {
        var isPlain = column.Unit is null || column.Unit == Header.Of(column.Header).TimeUnit?.Name
            || !cells.Any(cell => cell is decimal or double);
        var mapping = ListSource.WithoutNulls(new()
        {
            ["header"] = column.Header,
            ["unit"] = isPlain ? null : column.Unit,
            ["factor"] = column.Factor == 1 ? null : column.Factor,
            ["values"] = column.Values is null ? null : ListSource.ObjectOf(column.Values, weight => weight),
        });
        return mapping.Count == 1 ? column.Header : mapping;
    }

    // Null if the cells cannot be written as the list had them.
    private static object?[]? Converted(object?[] cells, SourceColumn column)
    {
        var unit = TimeUnit.Named(column.Unit ?? "") ?? TimeUnit.Minutes;
        if (column.Values is null
            && ((unit == TimeUnit.Minutes && column.Factor == 1) || !cells.Any(cell => cell is decimal or double)))
        {
            return cells;
        }
        var converted = Array.ConvertAll(cells, cell => (cell is double number ? (decimal)number : cell) switch
        {
            decimal amount when column.Values is { } values => values.FirstOrDefault(each => each.Value == amount).Key,
            decimal amount when unit.Seconds > 0 => amount * 60 / unit.Seconds / column.Factor,
            decimal amount when unit == TimeUnit.HoursAndMinutes && column.Factor == 1 && amount >= 0 && amount % 1 == 0 =>
                FormattableString.Invariant($"{(long)amount / 60}:{amount % 60:00}"),
            decimal => null,
            var other => other,
        });
        return converted.Count(cell => cell is null) == cells.Count(cell => cell is null) ? converted : null;
    }

    private ReportColumn Labelled(string key, string label, string name, object?[] cells)
    {
        var header = _taken.Add(Header.KeyOf(label)) ? label : _taken.Add(Header.KeyOf(name)) ? name : $"{label} of the plan";
        Map[key] = header;
        return new(header, cells);
    }
}
