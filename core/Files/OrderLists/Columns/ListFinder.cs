using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Finds the orders among a file's sheets, title rows and totals.</summary>
internal static class ListFinder
{
    private const int MostTitleRows = 50;
    private static readonly string[] Totals =
        ["total", "totals", "grandtotal", "sum", "summe", "gesamt", "totale", "合计", "合計", "итого"];

    public static Sheet Find(List<Sheet> candidates, SheetSet sheets, Reading reading)
    {
        var found = candidates
            .Where(sheet => sheet.Rows.Count > 0)
            .Select(sheet => (Sheet: sheet, Layout: HeaderOf(sheet, reading.Line)))
            .ToList();
        var file = candidates[0].File;
        if (found.Count == 0)
            throw new InputException("empty", file, "The file is empty. Give a row of headers, then a row for each order.");
        if (reading.Settings.Sheet is { } name && candidates.Exists(sheet => sheet.Name is not null)
            && reading.Settings.RoleOf(candidates[0]) is null)
        {
            var named = found.FindAll(each => each.Sheet.IsCalled(name)).Concat(found.FindAll(each => each.Layout.IsExport))
                .ToList();
            return named.Count > 0 ? named[0].Sheet : throw new InputException("unknown-value", file,
                $"No sheet with data is named {Wording.Quote(name)}, as orderList.sheet says. "
                + $"{Wording.Suggest(name, Names(found))}");
        }

        var best = found
            .GroupBy(each =>
                (each.Layout.IsExport, !sheets.IsNamed(each.Sheet), each.Layout.HasIdAndDuration || SeemsComplete(each.Layout),
                HasIds(each.Layout), !each.Sheet.IsHidden))
            .MaxBy(group => group.Key)!.ToList();
        // Beside a sheet that can be read as it is, one that would need an offer is no rival.
        best = best.FindAll(each => each.Layout.HasIdAndDuration) is [_, ..] complete ? complete : best;
        if (best.Count > 1 && (best[0].Layout.HasIdAndDuration || SeemsComplete(best[0].Layout)))
        {
            reading.Questions.Add(new(file, "Which sheet holds the orders to plan?", [.. best.Select(each => new Choice(
                sheets.NameOf(each.Sheet), false,
                [.. best.SelectMany(
                    other => sheets.RoleEdits(other.Sheet, other == each ? SheetRole.Orders : SheetRole.Ignore).Take(1))]))]));
            throw new InputException("ambiguous", file,
                $"Several sheets hold orders: {Wording.List(Names(best))}. Give only one, or set orderList.sheet in the line "
                + "file to it.");
        }
        var chosen = best.MaxBy(each => each.Layout.Columns.Count);
        if (found.Count > 1 && !chosen.Layout.IsExport && chosen.Sheet.Name is not null)
        {
            reading.Note(chosen.Sheet.Place,
                "The orders were taken from this sheet. To take another, set orderList.sheet in the line file.");
        }
        return chosen.Sheet;

        string[] Names(IEnumerable<(Sheet Sheet, Layout Layout)> some) => [.. some.Select(each => sheets.NameOf(each.Sheet))];
    }

    public static bool HasIds(Sheet sheet, LineFile line) => sheet.Rows.Count > 0 && HasIds(HeaderOf(sheet, line));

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
                $"Hidden or filtered rows ({sheet.HiddenRows}) were read like the others. Delete those that are not to "
                + "be planned.");
        }
        return rows;
    }

    public static Layout HeaderOf(Sheet sheet, LineFile line)
    {
        Layout? best = null;
        foreach (var layout in sheet.Rows.Take(MostTitleRows).Select(row => new Layout(row, line.Targets, sheet)))
        {
            if (layout.IsExport)
                return layout;
            if (best is null || (layout.Columns.Count, layout.Row.Filled).CompareTo((best.Columns.Count, best.Row.Filled)) > 0)
                best = layout;
        }
        return best!;
    }

    private static bool HasIds(Layout layout) => layout.IsExport || layout.ColumnOf("id") is not null
        || layout.Headers.Any(header => ErpHeaders.OfField("id").Any(tier => tier.Keys.Contains(header.Key)));

    private static bool SeemsComplete(Layout layout) =>
        HasIds(layout)
            && layout.Headers.Any(header => ErpHeaders.IsDuration(header) || ErpHeaders.Quantity.Contains(header.Stem));

    // An order may be called Total, so the row's duration must also be the sum of the others, or empty.
    private static bool IsTotal(Row row, List<Row> above, Layout layout)
    {
        var id = layout.Columns.FirstOrDefault(column => column.Target.Reads == Reads.Id) is { } ids
            ? row[ids.Index]
            : Cell.Empty;
        if (layout.IsExport || !Totals.Contains(Header.KeyOf(id.IsEmpty ? row.Cells.First(cell => !cell.IsEmpty).Text : id.Text)))
            return false;
        if (id.IsEmpty || layout.Columns.FirstOrDefault(column => column.Target.Reads == Reads.Duration) is not { } durations)
            return true;
        return row[durations.Index].IsEmpty
            || ".,".Any(mark => Math.Abs(Size(row, mark) - above.Sum(each => Size(each, mark))) <= Size(row, mark) / 100);

        double Size(Row each, char mark) =>
            (double)(Durations.OnClock(each[durations.Index].Text) ?? Numeral.Of(each[durations.Index]).With(mark) ?? 0);
    }
}
