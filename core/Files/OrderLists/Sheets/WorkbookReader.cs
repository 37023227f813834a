using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Reads an Excel workbook's values, row by row.</summary>
internal static class WorkbookReader
{
    static WorkbookReader() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static List<Sheet> Read(NamedFile file)
    {
        try
        {
            var survey = new WorkbookSurvey(file);
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(file.Bytes));
            List<Sheet> sheets = [];
            for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
                sheets.Add(ReadSheet(file.Name, reader, survey));
            return sheets.Count > 0 ? sheets : throw new InvalidDataException("It has no sheet.");
        }
        catch (Exception failure) when (failure is not InputException)
        {
            // What a damaged file makes the zip, XML and workbook readers throw is not documented.
            throw new InputException("damaged", file.Name,
                $"The workbook is damaged or cut short ({failure.Message.TrimEnd('.')}). Save it again.");
        }
    }

    private static Sheet ReadSheet(string file, IExcelDataReader reader, WorkbookSurvey survey)
    {
        List<Row> rows = [];
        var (hidden, total) = (0, 0L);
        var cells = new Cell[survey.Columns];
        for (var number = 1; number <= survey.Rows && reader.Read(); number++)
        {
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = survey.Failures.TryGetValue((reader.Name, number, column), out var failure) ? failure
                    : column < reader.FieldCount ? CellAt(reader, column) : Cell.Empty;
            }
            var width = Array.FindLastIndex(cells, cell => !cell.IsEmpty) + 1;
            if (width == 0)
                continue;
            Sheet.RejectPastLimits(file, number, width, total += width);
            rows.Add(new Row(number, cells[..width]));
            hidden += reader.RowHeight == 0 ? 1 : 0;
        }
        FillDown(rows, reader.MergeCells ?? []);
        return new Sheet(file, reader.Name, rows) { IsHidden = reader.VisibleState != "visible", HiddenRows = hidden };
    }

    // A cell merged over several rows holds for each of them.
    private static void FillDown(List<Row> rows, CellRange[] merges)
    {
        var placeOf = rows.Index().ToDictionary(each => each.Item.Number - 1, each => each.Index);
        foreach (var merge in merges.Where(
            merge => placeOf.ContainsKey(merge.FromRow) && merge.FromColumn is >= 0 and < Sheet.MostColumns))
        {
            var (first, column) = (placeOf[merge.FromRow], merge.FromColumn);
            for (var place = first + 1; place < rows.Count && rows[place].Number - 1 <= merge.ToRow; place++)
            {
                var row = rows[place];
                if (!row[column].IsEmpty)
                    break;
                Cell[] cells = [.. row.Cells, .. Enumerable.Repeat(Cell.Empty, Math.Max(0, column + 1 - row.Cells.Length))];
                cells[column] = rows[first][column];
                rows[place] = row with { Cells = cells };
            }
        }
    }

    private static Cell CellAt(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => Cell.Empty,
        string text => Cell.Of(text),
        bool flag => new(flag ? "true" : "false"),
        TimeSpan span => Elapsed(span),
        // A time without a date counts from day 0 of the workbook's calendar, of which there are two.
        DateTime { Year: <= 1900 } time => Elapsed(time - new DateTime(1899, 12, 31)),
        DateTime { Year: 1904 } time => Elapsed(time - new DateTime(1904, 1, 1)),
        DateTime date => new(date.ToString(
            date.TimeOfDay == TimeSpan.Zero && !Format(reader, column).Contains('h', StringComparison.OrdinalIgnoreCase)
                ? "yyyy-MM-dd"
                : "yyyy-MM-dd HH:mm:ss.FFF",
            CultureInfo.InvariantCulture)),
        var number => Number(Convert.ToDouble(number, CultureInfo.InvariantCulture), Format(reader, column)),
    };

    private static string Format(IExcelDataReader reader, int column) => reader.GetNumberFormatString(column) ?? "";

    private static Cell Elapsed(TimeSpan span) => span < TimeSpan.Zero
        ? new($"-{Elapsed(-span).Text}")
        : new(FormattableString.Invariant(
            $"{(long)span.TotalHours}:{span.Minutes:00}:{span.Seconds + (span.Milliseconds / 1000m):00.###}"));

    // A spreadsheet shows 15 digits, and a format such as 00000 is how it keeps an id's leading zeros.
    private static Cell Number(double value, string format)
    {
        var padded = format.Length > 1 && !format.AsSpan().ContainsAnyExcept('0');
        var text = double.IsInteger(value) && Math.Abs(value) < 1e15
            ? ((long)value).ToString(padded ? format : null, CultureInfo.InvariantCulture)
            : value.ToString("G15", CultureInfo.InvariantCulture);
        return new(text, CellType.Number);
    }
}
