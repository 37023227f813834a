using System.Text.Json;
using Lineup.Core.Files.Json;

namespace Lineup.Core.Files.OrderLists;

/// <summary>An order list on a line, as an instance whose jobs are in the order of the rows.</summary>
/// <param name="Instance">Complete in itself: its JSON needs neither file.</param>
/// <param name="Notes">What was taken for granted. The user must get to see them.</param>
internal sealed record OrderList(Instance Instance, IReadOnlyList<string> Notes)
{
    private static readonly string[] Extensions = [".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls"];

    public static bool HasListExtension(string name) =>
        Extensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    /// <param name="list">Delimited text or a workbook.</param>
    /// <param name="line">An instance without jobs, which may have <c>columns</c> and <c>orderList</c>.</param>
    /// <param name="tableFiles">Gives a file that a rule names as its table, or null if there is none of that name.</param>
    /// <exception cref="InputException">With the faults of both files, the list's by sheet, row and column.</exception>
    public static OrderList Read(NamedFile list, NamedFile line, Func<string, byte[]?>? tableFiles = null)
    {
        var reading = new Reading(ReadLine(line), new Faults());
        var sheets = SheetFile.Open(list, reading, row => new Layout(row, reading.Line.Targets).Columns.Count);
        var (sheet, layout) = ListFinder.Find(sheets, reading);
        layout.ReadUnits(sheet, reading);
        var rows = ListFinder.Orders(sheet, layout, reading);
        if (reading.Line.Kind!.MostJobs is var most && rows.Count > most)
            throw new InputException("limit", sheet.Place, $"Found {rows.Count} orders, past the limit of {most}. Give fewer.");

        var review = new ColumnReview(sheet, layout, rows, reading);
        var columns = review.Complete();
        if (layout.Columns.Count == 0)
            reading.Faults.ThrowIfAny();
        var reader = new JobReader(sheet, layout, rows, reading);
        var jobs = reader.Read(columns);
        var transitions = new LineTransitions(sheets, jobs, reading, line.Name);
        transitions.FetchTables(reader, layout.IsExport, tableFiles);
        transitions.ReorderMatrix(job => sheet.PlaceOf(rows[job]));

        var faults = new Faults();
        var source = new ListSource(
            (sheet with { File = Path.GetFileName(sheet.File) }).Place,
            columns.ToDictionary(each => each.Target.Path, each => new SourceColumn(Sheet.Letters(each.Index), each.Header.Text)),
            jobs.Zip(rows).Where(each => each.First["id"] is not null).DistinctBy(each => each.First["id"]!.ToString())
                .ToDictionary(each => each.First["id"]!.ToString(), each => each.Second.Number),
            reading.Settings.IgnoresCase == false);
        var instance = faults.Collect(
            () => Instance.Parse(InstanceText.Compose(reading.Line.Root, jobs, transitions.Replacements, list.Name, source)));
        new FaultPlaces(sheet, layout, rows, reading, line.Name).Relocate(faults.Listed, columns, reader.Unread, review);
        FaultGroups.ThrowIfAny(reading.Faults);
        return new OrderList(instance!, reading.Notes);
    }

    private static LineFile ReadLine(NamedFile file)
    {
        try
        {
            var faults = new Faults();
            var line = new LineFile(JsonText.Parse(file.Bytes), faults);
            // Without a kind no column has a meaning. The instance's reader says what is wrong.
            var isObject = line.Root.Value.ValueKind == JsonValueKind.Object;
            if (line.Kind is null)
                Instance.Parse(isObject ? InstanceText.Compose(line.Root, [], [], file.Name) : file.Bytes);
            faults.ThrowIfAny();
            return line;
        }
        catch (InputException refused)
        {
            throw new InputException(
                [.. refused.Errors.Select(error => error with { Path = FaultPlaces.In(file.Name, error.Path) })]);
        }
    }
}
