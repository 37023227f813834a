using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>What a sheet is for. In <c>orderList.sheets</c> the names are in lower case.</summary>
internal enum SheetRole
{
    Unknown,
    Orders,
    Changeovers,
    Costs,
    Rates,
    Calendar,
    Settings,

    /// <summary>A part of a workbook of Lineup's own that is only for people to read.</summary>
    Report,
    Ignore,
}

/// <summary>The sheets of all files that were handed in, each with its role.</summary>
internal sealed class SheetSet
{
    private readonly OrderFiles _files;
    private readonly Reading _reading;
    private readonly Dictionary<Sheet, SheetRole> _roles = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<string> _exports;

    public SheetSet(OrderFiles files, Reading reading)
    {
        (_files, _reading) = (files, reading);
        All = [.. files.Files.SelectMany(Open)];
        _exports = [.. All.Where(sheet => sheet.Rows.Take(50).Any(row => PlanColumns.AreIn(row, sheet)))
            .Select(sheet => sheet.File)];
        AssignRoles();
    }

    public IReadOnlyList<Sheet> All { get; }

    /// <summary>By the line file as it is now, else by their headers and shapes.</summary>
    public void AssignRoles()
    {
        foreach (var sheet in All)
            _roles[sheet] = _reading.Settings.RoleOf(sheet) ?? Guess(sheet);
    }

    public SheetRole RoleOf(Sheet sheet) => _roles[sheet];

    public void SetRole(Sheet sheet, SheetRole role) => _roles[sheet] = role;

    public IEnumerable<Sheet> WithRole(params SheetRole[] roles) => All.Where(sheet => roles.Contains(_roles[sheet]));

    /// <summary>Whether what a sheet holds is to be used without asking: it is new, or the line file gives it a role.</summary>
    public bool Uses(Sheet sheet) => _files.IsNew(sheet) || _reading.Settings.RoleOf(sheet) is not null;

    public bool IsInExport(Sheet sheet) => _exports.Contains(sheet.File);

    /// <summary>What a line file calls it. A sheet's name alone still holds when next week's workbook has another.</summary>
    public string NameOf(Sheet sheet) => sheet.Name is null ? sheet.FileName
        : All.Count(other => other.IsCalled(sheet.Name)) == 1 ? sheet.Name
        : $"{sheet.FileName}#{sheet.Name}";

    public List<Sheet> Named(string? name) => [.. All.Where(sheet => sheet.IsCalled(name))];

    /// <summary>Whether the line file names it as a table.</summary>
    public bool IsNamed(Sheet sheet) => _reading.Line.TableNames.Any(name => Named(name).Contains(sheet));

    /// <summary>Gives a sheet another role, and ends its present use.</summary>
    public LineEdit[] RoleEdits(Sheet sheet, SheetRole role)
    {
        var line = _reading.Line;
        List<LineEdit> edits = [LineEdit.Set(role.ToString().ToLowerInvariant(), "orderList", "sheets", NameOf(sheet))];
        if (role == SheetRole.Orders)
        {
            edits.AddRange(WithRole(role).Where(other => other != sheet)
                .Select(other => LineEdit.Remove("orderList", "sheets", NameOf(other))));
        }
        if (role == RoleOf(sheet))
            return [.. edits];
        if (sheet.IsCalled(line.Root["orderList"]["rates"]["table"].Text()))
        {
            edits.Add(LineEdit.Remove("orderList", "rates"));
            edits.Add(LineEdit.Remove("columns", "duration"));
        }
        var calendars = RoleOf(sheet) == SheetRole.Calendar && WithRole(SheetRole.Calendar).Count() == 1
            ? line.Root["lines"].Items().Prepend(line.Root["line"]).Select(each => each["calendar"])
            : [];
        edits.AddRange(
            line.Rules.Reverse().Where(rule => sheet.IsCalled(rule["table"].Text())).Concat(calendars).Select(LineEdit.Removing));
        return [.. edits];
    }

    /// <summary>The sheet with the orders. What is known to be something else is a candidate only if no other has ids.</summary>
    public Sheet FindOrders()
    {
        var own = All.Where(sheet => _files.Orders is null || sheet.File == _files.Orders.Name).ToList();
        var open = own.FindAll(sheet => _reading.Settings.RoleOf(sheet) is null);
        var likely = open.FindAll(sheet => _roles[sheet] == SheetRole.Unknown || sheet.IsCalled(_reading.Settings.Sheet));
        var candidates = own.FindAll(sheet => _roles[sheet] == SheetRole.Orders) is [_, ..] chosen ? chosen
            : likely.Exists(sheet => ListFinder.HasIds(sheet, _reading.Line)) ? likely
            : open.FindAll(sheet => likely.Contains(sheet) || !_files.IsNew(sheet) || ListFinder.HasIds(sheet, _reading.Line));
        if (candidates.Count == 0)
        {
            throw new InputException("missing", All.Count == 0 ? "orders" : All[0].File,
                "Found no order list. Add a file or a sheet with a row of headers, then a row for each order.");
        }
        var sheet = ListFinder.Find(candidates, this, _reading);
        _roles[sheet] = SheetRole.Orders;
        return sheet;
    }

    /// <summary>The table that a field of the line file names: a sheet, a file, or <c>FILE#SHEET</c>.</summary>
    public Sheet Fetch(Field table)
    {
        var name = table.Text()!;
        if (Named(name) is [var own, ..])
            return own;
        var parts = name.Split('#', 2);
        var file = All.Where(sheet => sheet.FileName.Equals(Path.GetFileName(parts[0]), StringComparison.OrdinalIgnoreCase))
            .ToList();
        var candidates = _files.Beside?.Invoke(parts[0]) is { } bytes ? SheetFile.Open(new(parts[0], bytes), _reading, _ => 0)
            : file.Count > 0 ? file : null;
        if (candidates?.Where(sheet => parts.Length == 1 || sheet.IsCalled(parts[1])).ToList() is [var only])
            return only;
        // An export's copy stands in only for a table that is not at hand, since the planner may have edited that since.
        if (candidates is null && Named(PlanColumns.TableSheet(table.Path)).Find(IsInExport) is { } copy)
            return copy;
        string[] names = [.. (candidates ?? All).Select(sheet => sheet.Name).OfType<string>()];
        var fix = candidates is null
            ? "which is neither a sheet of the list nor a file given with the line. Mend the name"
            : $"which is not one sheet. Write \"{parts[0]}#SHEET\"";
        throw new InputException("unknown-value", _reading.Line.PlaceOf(table.Path),
            $"Found {Wording.Quote(name)}, {fix}." + (names.Length == 0 ? "" : $" The sheets are: {Wording.List(names)}."));
    }

    /// <summary>A whole file was handed in for a purpose, so it is never passed over in silence.</summary>
    public void ReportUnread()
    {
        foreach (var sheet in All.Where(sheet => _roles[sheet] is not (SheetRole.Orders or SheetRole.Ignore) && !IsNamed(sheet)))
        {
            var isFile = All.Count(other => other.File == sheet.File) == 1;
            var isUnread = _roles[sheet] == SheetRole.Unknown
                || (_roles[sheet] == SheetRole.Rates && !_reading.Offers.Exists(offer => offer.Id == "rates"));
            if (sheet.Rows.Count < 2 ? !isFile : !isUnread)
                continue;
            var text = sheet.Rows.Count < 2
                ? "The file has no rows below its headers"
                : "This is not the order list, nor a changeover table, a calendar or a rate table for its products";
            if (isFile && Uses(sheet))
                _reading.Faults.Add("unlinked", sheet.Place, $"{text}. Mend it, or leave it out.");
            else
                _reading.Note(sheet.Place, $"{text}, so it was not read.");
        }
    }

    private IReadOnlyList<Sheet> Open(NamedFile file)
    {
        try
        {
            return SheetFile.Open(file, _reading, row => new Layout(row, _reading.Line.Targets).Columns.Count);
        }
        catch (InputException refused) when (_files.Orders is not null && file != _files.Orders && !_files.New.Contains(file))
        {
            _reading.Note(file.Name, $"The file was not read. {refused.Errors[0].Message}");
            return [];
        }
    }

    private SheetRole Guess(Sheet sheet)
    {
        var line = _reading.Line;
        if (sheet.IsCalled(line.Root["orderList"]["rates"]["table"].Text()))
            return SheetRole.Rates;
        var tables = line.Rules.Select(rule => rule["table"]).Concat(line.Changeovers.Select(each => each["matrix"]));
        if (tables.Where(table => sheet.IsCalled(table.Text())).ToList() is [_, ..] uses)
            return uses.TrueForAll(LineFile.IsOfCosts) ? SheetRole.Costs : SheetRole.Changeovers;
        if (SetupSheets.Include(sheet))
            return SheetRole.Settings;
        if (IsInExport(sheet) ? PlanColumns.IsReport(sheet.Name) : sheet.Name == SetupSheets.Help
            && All.Any(SetupSheets.IsSettings))
        {
            return SheetRole.Report;
        }
        if (All.Count == 1 && !_files.IsNew(sheet) && !_files.Remembers)
            return SheetRole.Unknown;
        if (CalendarSheet.Of(sheet, _reading) is not null)
            return SheetRole.Calendar;
        if (TableShape.Of(sheet) is not { } shape || !shape.IsEvident(sheet))
            return SheetRole.Unknown;
        return shape.HoldsCostsOnly(sheet) ? SheetRole.Costs : SheetRole.Changeovers;
    }
}
