namespace Lineup.Core.Files.OrderLists;

/// <summary>Knows a row of units under the headers, such as "h" under "Run time".</summary>
internal static class UnitRow
{
    private static readonly string[] Others =
        ["pcs", "pc", "pieces", "stk", "st", "ea", "units", "g", "%", "date", "text", "eur", "usd"];

    public static string UnitIn(Cell cell) => cell.Text.Trim('(', ')', '[', ']', ' ', '-', '–') is var text
        && text.StartsWith("in ", StringComparison.OrdinalIgnoreCase) ? text[3..] : text;

    /// <summary>
    /// No order is lost: the row has no digit, and a unit of time where an order has its duration, or else no id.
    /// </summary>
    public static bool Is(Row row, IReadOnlyList<Column> columns)
    {
        string Under(Reads reads) =>
            columns.FirstOrDefault(each => each.Target.Reads == reads) is { } column ? UnitIn(row[column.Index]) : "";
        return !row.Cells.Any(cell => cell.Text.Any(char.IsAsciiDigit))
            && (TimeUnit.Named(Under(Reads.Duration)) is not null
                || (Under(Reads.Id).Length == 0 && Under(Reads.Duration).Length == 0 && row.Cells.Select(UnitIn).Any(IsUnit)));
    }

    private static bool IsUnit(string text) =>
        TimeUnit.Named(text) is not null || Numbers.IsUnit(text) || Others.Contains(text, StringComparer.OrdinalIgnoreCase);
}
