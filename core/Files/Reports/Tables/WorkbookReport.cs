using System.Drawing;
using System.Globalization;
using Lineup.Core.Model;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Lineup.Core.Files.Reports;

/// <summary>Writes tables as an Excel workbook. Text is stored as text, so none of it is ever a formula.</summary>
internal static class WorkbookReport
{
    private const int LongestCell = 32_000;
    private const int WidestColumn = 70;

    // The library is asynchronous for files and sockets. Writing to memory, it never waits.
    public static byte[] Write(IEnumerable<ReportTable> tables) => WriteAsync([.. tables]).GetAwaiter().GetResult();

    private static async Task<byte[]> WriteAsync(List<ReportTable> tables)
    {
        using var bytes = new MemoryStream();
        var options = new SpreadCheetahOptions
        {
            DefaultDateTimeFormat = NumberFormat.Custom("yyyy-mm-dd hh:mm"),
            DocumentProperties = null,
            WriteCellReferenceAttributes = true,
        };
        using (var book = await Spreadsheet.CreateNewAsync(bytes, options).ConfigureAwait(false))
        {
            var heading =
                book.AddStyle(new Style { Font = { Bold = true }, Fill = { Color = Color.FromArgb(0xE4, 0xE9, 0xF0) } });
            var day = book.AddStyle(new Style { Format = NumberFormat.Custom("yyyy-mm-dd") });
            var prose = book.AddStyle(new Style { Alignment = { WrapText = true, Vertical = VerticalAlignment.Top } });
            StyledCell Styled(object? cell) => cell switch
            {
                null => default,
                string text => new(Text(text), text.Length > WidestColumn ? prose : null),
                DateTimeOffset moment => new(moment.DateTime, null),
                DateOnly date => new(date.ToDateTime(default), day),
                _ => new(Convert.ToDouble(cell, CultureInfo.InvariantCulture), null),
            };
            foreach (var table in tables)
            {
                await book.StartWorksheetAsync(table.Name, Look(table)).ConfigureAwait(false);
                await book.AddHeaderRowAsync(table.Columns.Select(column => Text(column.Header)).ToArray(), heading)
                    .ConfigureAwait(false);
                for (var row = 0; row < table.Rows; row++)
                {
                    await book.AddRowAsync(table.Columns.Select(column => Styled(column.Cells[row])).ToArray())
                        .ConfigureAwait(false);
                }
            }
            await book.FinishAsync().ConfigureAwait(false);
        }
        PageSetup.AddTo(bytes, tables);
        return bytes.ToArray();
    }

    private static WorksheetOptions Look(ReportTable table)
    {
        var look = new WorksheetOptions { FrozenRows = 1 };
        if (table.HasFilter)
            look.AutoFilter = new($"A1:{OrderLists.Sheet.Letters(table.Columns.Count - 1)}{table.Rows + 1}");
        foreach (var (index, column) in table.Columns.Index())
        {
            var longest = column.Cells.Max(
                cell => (int?)(cell switch { string text => text.Length, DateTimeOffset => 16, DateOnly => 10, _ => 7 }));
            // A filter's button covers the end of its header.
            look.Column(index + 1).Width =
                Math.Min(Math.Max(longest ?? 14, column.Header.Length + (table.HasFilter ? 2 : 0)) + 2, WidestColumn);
            look.Column(index + 1).Hidden = column.IsHidden;
        }
        return look;
    }

    private static string Text(string text) => Figures.Printable(Wording.Shorten(text, LongestCell));
}
