using System.Text.Json.Nodes;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>
/// Reads a line file from a workbook. The sheet Settings has a row for each value. Each list, such as the lines or the
/// coaters, has a sheet with a row for each entry and a column for each value.
/// </summary>
internal sealed class SetupSheets(Reading reading)
{
    public const string Settings = "Settings";
    public const string Lines = "Lines";
    public const string Help = "Help";
    public const string LineHeader = "Line";
    public const string HelpHeader = "Meaning";

    /// <summary>The lists of a line, by the names of their sheets.</summary>
    public static readonly (string Sheet, string[] Path)[] Lists =
    [
        ("Coaters", ["coaters"]), ("Capacities", ["capacities"]), ("Repeat gaps", ["repeatGaps"]),
        ("Changeover rules", [LineFile.Times, "rules"]), ("Cost rules", [LineFile.Costs, "rules"]),
    ];

    private readonly List<LineEdit> _edits = [];
    private readonly Dictionary<string, string> _cells = [];
    private readonly HashSet<string> _filled = [];

    public static bool IsSettings(Sheet sheet) => sheet.Rows is [var first, ..]
        && Header.KeyOf(first[0].Text) is "setting" or "settings" && Header.KeyOf(first[1].Text) == "value";

    public static bool Include(Sheet sheet) => IsSettings(sheet) || (sheet.Rows is [var first, ..]
        && (Is(sheet, Lines) || Lists.Any(list => Is(sheet, list.Sheet)))
        && Header.KeyOf(first[0].Text) is "name" or "line" or "column" or "article"
        && !first.Cells.Any(cell => Header.Of(cell.Text).Stem is "duration" or "quantity" or "qty" or "order"));

    /// <summary>A new Settings sheet takes the place of the line file. A list's sheet alone changes that list.</summary>
    public static void Apply(SheetSet sheets, OrderFiles files, Reading reading)
    {
        var all = sheets.WithRole(SheetRole.Settings).ToList();
        var used = all.FindAll(sheets.Uses);
        if (all.Except(used).FirstOrDefault(sheet => sheet.Rows.Count > 1) is { } unused && !files.Remembers)
        {
            reading.Note(
                unused.File, "The workbook's own settings, lines and calendar were not read, since a line file is given.");
        }
        if (used.Count == 0)
            return;
        if (used.FindAll(IsSettings) is [var one, var other, ..])
            throw new InputException("ambiguous", other.Place, $"Found settings here and in {one.Place}. Give only one of them.");

        var setup = new SetupSheets(reading);
        var line = reading.Line;
        if (used.Find(IsSettings) is { } settings)
        {
            setup.ReadSettings(settings);
            line = LineFile.Blank.With([LineEdit.Remove("line")]);
        }
        if (used.Find(sheet => Is(sheet, Lines) && sheet.Rows.Count > 1) is { } lines)
            setup.ReadList(lines, _ => ["lines"]);
        reading.Faults.ThrowIfAny();
        line = line.With(setup._edits, setup._cells);
        setup._edits.Clear();
        foreach (var (name, path) in Lists)
        {
            if (used.Find(sheet => Is(sheet, name)) is { } sheet)
                setup.ReadList(sheet, own => [.. SectionOf(own, line), .. path]);
        }
        reading.Faults.ThrowIfAny();
        if (line.IsLineKind && !line.Root["line"].IsPresent)
            setup._edits.Insert(0, LineEdit.Set(new JsonObject(), "line"));
        reading.Line = line.With([.. setup._edits, .. used.Exists(IsSettings) ? files.Edits : []], setup._cells);
        sheets.AssignRoles();
    }

    /// <summary>An export is read by the headers that it was written with, whatever the line file says of other lists.</summary>
    public static List<LineEdit> ColumnsOfExport(SheetSet sheets, Sheet orders, Reading reading)
    {
        var setup = new SetupSheets(new Reading(reading.Line));
        if (sheets.All.FirstOrDefault(sheet => sheet.File == orders.File && IsSettings(sheet)) is { } settings)
            setup.ReadSettings(settings);
        // Labels that look alike were different in the plan, and are a warning if that is not meant.
        LineEdit[] exact = reading.Settings.IgnoresCase is null ? [LineEdit.Set("match", "orderList", "letterCase")] : [];
        return [LineEdit.Remove("columns"), .. exact,
            .. setup._edits.Where(edit => edit.Path is ["columns", ..] or ["orderList", "dueTime"])];
    }

    /// <summary>Where a row's values go: to the line that it names, or to what all lines share.</summary>
    public static object[] SectionOf(Entry? name, LineFile line)
    {
        if (name is not { Cell.IsEmpty: false } entry)
            return ["line"];
        if (NameLists.LineNamed(entry.Text, line.Lines) is { } known)
            return ["lines", line.Lines.ToList().IndexOf(known)];
        entry.Fault("unknown-line", line.Lines.Count == 0
            ? ", but the plan has only one line. Add a sheet Lines with a column Name, or empty this cell."
            : $", which is no line. {Wording.Suggest(entry.Text, line.Lines)}");
        return ["line"];
    }

    private static bool Is(Sheet sheet, string name) => Header.KeyOf(sheet.Title) == Header.KeyOf(name);

    private void ReadSettings(Sheet sheet)
    {
        foreach (var row in sheet.Rows.Skip(1).Where(row => !row[0].IsEmpty))
        {
            var path = SettingNames.PathOf(row[0].Text);
            Add(new Entry(reading, sheet, row, 1, row[0].Text),
                path is [string first, ..] && SettingNames.OfInstance.Contains(first) ? path : ["line", .. path]);
        }
        // A start without an offset or a time zone is a clock time that never changes.
        var offset = _edits.Find(edit => edit.Path is [SettingNames.Offset])?.Value?.ToString();
        _edits.RemoveAll(edit => edit.Path is [SettingNames.Offset]);
        var start = _edits.FindIndex(edit => edit.Path is ["start"]);
        if (start >= 0 && _edits[start].Value?.ToString() is { } text && !Moments.HasOffset(text)
            && !_edits.Exists(edit => edit.Path is ["timeZone"]))
        {
            _edits[start] = LineEdit.Set(text + (offset ?? "Z"), "start");
        }
    }

    private void ReadList(Sheet sheet, Func<Entry?, object[]> listOf)
    {
        var (header, counts) = (sheet.Rows[0], new Dictionary<string, int>());
        var lineColumn = Is(sheet, Lines) ? -1 : Array.FindIndex(header.Cells, cell => Header.KeyOf(cell.Text) == "line");
        _cells[LineEdit.Remove(listOf(null)).Place] = sheet.Place;
        foreach (var row in sheet.Rows.Skip(1))
        {
            var list = LineEdit.Set(
                new JsonArray(), listOf(lineColumn < 0 ? null : new Entry(reading, sheet, row, lineColumn, LineHeader)));
            var index = counts[list.Place] = counts.GetValueOrDefault(list.Place, -1) + 1;
            if (index == 0)
                _edits.Add(list);
            _cells[$"{list.Place}[{index}]"] = sheet.PlaceOf(row);
            foreach (var (column, cell) in header.Cells.Index()
                .Where(each => each.Index != lineColumn && !each.Item.IsEmpty && each.Item.Text != HelpHeader))
            {
                var path = SettingNames.PathOf(cell.Text);
                Add(new Entry(reading, sheet, row, column, cell.Text),
                    [.. list.Path, index, .. path is ["line"] ? ["name"] : path]);
            }
            // A second tank that the row leaves out is fresh.
            var own = _edits.TakeLast(header.Cells.Length)
                .Where(edit => edit.Place.StartsWith($"{list.Place}[{index}].", StringComparison.Ordinal)).ToList();
            if (own.Exists(edit => edit.Path is [.., "initial", 0, _])
                && !own.Exists(edit => edit.Path is [.., "initial", 1] or [.., "initial", 1, _])
                && own.Exists(edit => edit.Path is [.., "tanks"] && edit.Value?.ToString() == "2"))
            {
                _edits.Add(LineEdit.Set(null, [.. list.Path, index, "initial", 1]));
            }
        }
    }

    private void Add(Entry entry, object[] path)
    {
        var place = LineEdit.Remove(path).Place;
        if (entry.Cell.IsEmpty)
        {
            _cells.TryAdd(place, entry.Place);
        }
        else if (!_filled.Add(place))
        {
            entry.Fault(
                "duplicate", $" for a setting that {_cells.GetValueOrDefault(place, "another cell")} has already. Keep one.");
        }
        else
        {
            _cells[place] = entry.Place;
            _edits.Add(LineEdit.Set(SettingValues.Read(entry, path), path));
        }
    }
}
