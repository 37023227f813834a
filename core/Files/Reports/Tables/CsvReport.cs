using System.Globalization;
using System.Text;
using Lineup.Core.Files.OrderLists;

namespace Lineup.Core.Files.Reports;

/// <summary>Writes a table as CSV in UTF-8, with the byte-order mark by which Excel knows that.</summary>
internal static class CsvReport
{
    public static byte[] Write(ReportTable table)
    {
        var text = new StringBuilder("\uFEFF");
        text.AppendJoin(',', table.Columns.Select(column => Text(column.Header))).Append("\r\n");
        for (var row = 0; row < table.Rows; row++)
            text.AppendJoin(',', table.Columns.Select(column => Text(column.Cells[row]))).Append("\r\n");
        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private static string Text(object? cell) => cell switch
    {
        null => "",
        string text => Quote(DelimitedText.Defuse(Figures.Printable(text))),
        DateTimeOffset moment => moment.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture)!,
    };

    private static string Quote(string text) => text.AsSpan().ContainsAny(',', '"', ';') ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
}
