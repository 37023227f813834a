using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;
using Lineup.Functions.Http;

namespace Lineup.Functions.App;

/// <summary>A row as it stands in the file. <paramref name="Place"/> is how the paths of its faults begin.</summary>
internal sealed record ExcerptRow(int Number, string Place, IReadOnlyList<string> Cells);

/// <summary>The header, the first rows and the faulty rows of a refused order list, to show each fault in place.</summary>
internal sealed record SheetExcerpt(ExcerptRow Header, IReadOnlyList<ExcerptRow> Rows, int Count)
{
    private const int FirstRows = 8;
    private const int MostColumns = 100;

    /// <summary>Null if the file cannot be opened at all.</summary>
    public static SheetExcerpt? Around(IReadOnlyList<InputError> errors, Upload upload) =>
        upload.Orders is { } file ? new Faults().Collect(() => Around(errors, file, upload.Line)) : null;

    private static SheetExcerpt Around(IReadOnlyList<InputError> errors, NamedFile orders, NamedFile line)
    {
        var reading = new Reading(new LineFile(JsonText.Parse(line.Bytes), new()), new());
        var sheets = SheetFile.Open(orders, reading, row => new Layout(row, reading.Line.Targets).Columns.Count);
        var (sheet, layout) = ListFinder.Find(sheets, reading);
        var faulty = errors.Select(error => error.Path.Split(", column ")[0]).ToHashSet();
        var rows = ListFinder.Orders(sheet, layout, reading);
        var wanted = rows.Where((row, index) => index < FirstRows || faulty.Contains(sheet.PlaceOf(row)));
        return new SheetExcerpt(Shown(layout.Row), [.. wanted.Select(Shown)], rows.Count);

        ExcerptRow Shown(Row row) =>
            new(row.Number, sheet.PlaceOf(row), [.. row.Cells.Take(MostColumns).Select(cell => Wording.Shorten(cell.Text, 80))]);
    }
}
