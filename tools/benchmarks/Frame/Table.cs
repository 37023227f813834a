using Lineup.Core.Files.Reports;

namespace Lineup.Benchmarks;

/// <summary>A Markdown table whose rows are printed as they come.</summary>
internal sealed class Table
{
    public Table(string title, params string[] columns)
    {
        Console.WriteLine($"\n### {title}\n");
        Row(columns);
        Row([.. columns.Select((_, index) => index == 0 ? "---" : "--:")]);
    }

    public int Rows { get; private set; } = -2;

    public static string Percent(double? share) => share is { } known ? $"{100 * known:0.00}%" : "";

    public static string Seconds(double seconds) => $"{seconds:0.00}";

    public void Row(params IEnumerable<object?> cells)
    {
        Rows++;
        Console.WriteLine($"| {string.Join(" | ", cells.Select(Text))} |");
    }

    private static string? Text(object? cell) => cell switch
    {
        null or double.NaN => "",
        bool yes => yes ? "yes" : "no",
        double number => Figures.Number(number),
        int or long => $"{cell:N0}",
        _ => cell.ToString(),
    };
}
