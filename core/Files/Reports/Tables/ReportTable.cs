namespace Lineup.Core.Files.Reports;

/// <summary>A column whose cells are null, text, a number, a day or a clock time.</summary>
internal sealed record ReportColumn(string Header, object?[] Cells)
{
    /// <summary>Whether a workbook keeps it out of sight, since it is there for programs.</summary>
    public bool IsHidden { get; init; }

    public bool IsUsed => Array.Exists(Cells, cell => cell is not null);

    public static ReportColumn Of<T>(string header, IEnumerable<T> rows, Func<T, object?> cell) =>
        new(header, [.. rows.Select(cell)]);

    public static IEnumerable<ReportColumn> Used(params IEnumerable<ReportColumn> columns) => columns.Where(column => column.IsUsed);
}

/// <summary>A sheet of a report.</summary>
internal sealed record ReportTable(string Name, IReadOnlyList<ReportColumn> Columns)
{
    /// <summary>Whether it is a list, whose rows a planner may want to filter.</summary>
    public bool HasFilter { get; init; }

    public int Rows => Columns[0].Cells.Length;
}
