using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Finds the orders among a file's sheets, title rows and totals.</summary>
internal static class ListFinder
{
    private const int MostTitleRows = 50;
    private static readonly string[] Totals =
        ["total", "totals", "grandtotal", "sum", "summe", "gesamt", "totale", "合计", "合計", "итого"];

    public static (Sheet Sheet, Layout Layout) Find(IReadOnlyList<Sheet> sheets, Reading reading)
    {
        var found = sheets
            .Where(sheet => sheet.Rows.Count > 0)
            .Select(sheet => (Sheet: sheet, Layout: HeaderOf(sheet, reading.Line)))
            .ToList();
        if (found.Count == 0)
            throw new InputException("empty", sheets[0].File, "The file is empty. Give a row of headers, then a row for each order.");
        if (reading.Settings.Sheet is { } name && sheets[0].Name is not null)
        {
            var named = found.FindAll(each => IsNamed(each.Sheet, name)).Concat(found.FindAll(each => each.Layout.IsExport)).ToList();
            return named.Count > 0 ? named[0] : throw new InputException("unknown-value", sheets[0].File,
                $"No sheet with data is named {Wording.Quote(name)}, as orderList.sheet says. {Wording.Suggest(name, Names(found))}");
        }

        var best = found
            .GroupBy(each => (each.Layout.IsExport, !IsTable(each.Sheet), each.Layout.HasIdAndDuration, !each.Sheet.IsHidden))
            .MaxBy(group => group.Key)!.ToList();
        if (best.Count > 1 && best[0].Layout.HasIdAndDuration)
        {
            throw new InputException("ambiguous", sheets[0].File,
                $"Several sheets hold orders: {Wording.List(Names(best))}. Set orderList.sheet in the line file to one of them.");
        }
        var chosen = best.MaxBy(each => each.Layout.Columns.Count);
        if (found.Count > 1 && !chosen.Layout.IsExport)
        {
            reading.Note(chosen.Sheet.Place,
                "The orders were taken from this sheet. To take another, set orderList.sheet in the line file.");
        }
        return chosen;

        bool IsTable(Sheet sheet) => reading.Line.Rules.Any(rule => IsNamed(sheet, rule["table"].Text()));
    }

    public static bool IsNamed(Sheet sheet, string? name) =>
        sheet.Name is not null && string.Equals(sheet.Name.Trim(), name?.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>The rows below the header, without the header repeated on each page and without a last row of totals.</summary>
    public static List<Row> Orders(Sheet sheet, Layout layout, Reading reading)
    {
        var rows = sheet.Rows.Where(row => row.Number > layout.Row.Number && !layout.Heads(row)).ToList();
        if (rows is [_, .., var last] && IsTotal(last, rows[..^1], layout))
        {
            reading.Note(sheet.PlaceOf(last), "This row was taken for totals, and left out.");
            rows.RemoveAt(rows.Count - 1);
        }
        if (sheet.HiddenRows > 0)
        {
            reading.Note(sheet.Place,
                $"Hidden or filtered rows ({sheet.HiddenRows}) were read like the others. Delete those that are not to be planned.");
        }
        return rows;
    }

    private static Layout HeaderOf(Sheet sheet, LineFile line)
    {
        Layout? best = null;
        foreach (var layout in sheet.Rows.Take(MostTitleRows).Select(row => new Layout(row, line.Targets)))
        {
            if (best is null || (layout.Columns.Count, layout.Row.Filled).CompareTo((best.Columns.Count, best.Row.Filled)) > 0)
                best = layout;
        }
        return best!;
    }

    // An order may be called Total, so the row's duration must also be the sum of the others, or empty.
    private static bool IsTotal(Row row, List<Row> above, Layout layout)
    {
        var id = layout.Columns.FirstOrDefault(column => column.Target.Reads == Reads.Id) is { } ids ? row[ids.Index] : Cell.Empty;
        if (layout.IsExport || !Totals.Contains(Header.KeyOf(id.IsEmpty ? row.Cells.First(cell => !cell.IsEmpty).Text : id.Text)))
            return false;
        if (id.IsEmpty || layout.Columns.FirstOrDefault(column => column.Target.Reads == Reads.Duration) is not { } durations)
            return true;
        return row[durations.Index].IsEmpty
            || ".,".Any(mark => Math.Abs(Size(row, mark) - above.Sum(each => Size(each, mark))) <= Size(row, mark) / 100);

        double Size(Row each, char mark) =>
            (double)(Durations.OnClock(each[durations.Index].Text) ?? Numeral.Of(each[durations.Index]).With(mark) ?? 0);
    }

    private static string[] Names(IEnumerable<(Sheet Sheet, Layout Layout)> found) => [.. found.Select(each => each.Sheet.Name!)];
}
