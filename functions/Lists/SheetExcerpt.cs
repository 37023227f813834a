using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;

namespace Lineup.Functions.Lists;

/// <summary>A row as it stands in the file. <paramref name="Place"/> is how the paths of its faults begin.</summary>
internal sealed record ExcerptRow(int Number, string Place, IReadOnlyList<string> Cells)
{
    private const int MostColumns = 100;

    public static ExcerptRow Of(Sheet sheet, Row row) =>
        new(row.Number, sheet.PlaceOf(row), [.. row.Cells.Take(MostColumns).Select(cell => Wording.Shorten(cell.Text, 80))]);
}

/// <summary>The header, the first rows and the faulty rows of an order list, to show each fault in place.</summary>
internal sealed record SheetExcerpt(ExcerptRow Header, IReadOnlyList<ExcerptRow> Rows, int Count)
{
    private const int FirstRows = 8;

    /// <summary>Null if no sheet with orders was found.</summary>
    public static SheetExcerpt? Of(Import import) => import.Orders is { } orders
        ? new(ExcerptRow.Of(orders.Sheet, orders.Layout.Row), RowsOf(orders.Sheet, orders.Rows, import), orders.Rows.Count)
        : null;

    public static List<ExcerptRow> RowsOf(Sheet sheet, IEnumerable<Row> rows, Import import)
    {
        var faulty = import.Errors.Select(error => error.Path.Split(", column ")[0]).ToHashSet();
        return [.. rows.Where((row, index) => index < FirstRows || faulty.Contains(sheet.PlaceOf(row)))
            .Select(row => ExcerptRow.Of(sheet, row))];
    }
}
