namespace Lineup.Core.Files.Reports;

/// <summary>A column whose cells are null, text, a number or a clock time.</summary>
internal sealed record ReportColumn(string Header, object?[] Cells)
{
    public static ReportColumn Of<T>(string header, IEnumerable<T> rows, Func<T, object?> cell) =>
        new(header, [.. rows.Select(cell)]);

    public bool IsUsed => Array.Exists(Cells, cell => cell is not null);
}

/// <summary>A sheet of a report.</summary>
internal sealed record ReportTable(string Name, IReadOnlyList<ReportColumn> Columns)
{
    public int Rows => Columns[0].Cells.Length;
}
