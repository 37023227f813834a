using System.Text.Json;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>
/// The numbers that a duration's formula looks up by an order's product: a row for each product, or for each product and
/// line, or a column for each line, which the formula calls "rate".
/// </summary>
internal sealed class RateTable
{
    private const int MostKeyColumns = 10;
    private readonly OrderSheet _orders;
    private readonly Row _header;
    private readonly int _by;
    private readonly int _key;
    private readonly int? _lineColumn;
    private readonly Dictionary<string, int> _columnOfLine = [];
    private readonly Dictionary<string, int?> _columnOfName = [];
    private readonly ILookup<string, Row> _rows;

    private RateTable(Sheet sheet, OrderSheet orders, int by)
    {
        (Sheet, _orders, _by, _header) = (sheet, orders, by, HeaderOf(sheet));
        var (rows, products) = (sheet.Below(_header), orders.Values(by).Select(Labels.Fold).ToHashSet());
        var headers = Array.ConvertAll(_header.Cells, cell => Header.Of(cell.Text));
        _key = Enumerable.Range(0, headers.Length)
            .MaxBy(column => rows.Count(row => products.Contains(Labels.Fold(row[column].Text))));
        _rows = rows.ToLookup(row => Labels.Fold(row[_key].Text));
        _lineColumn = Array.FindIndex(headers, header => ErpHeaders.Line.Contains(header.Key)) is var line and >= 0
            && line != _key ? line : null;
        var numeric = NumericColumns(sheet, _header).Where(column => column != _key && column != _lineColumn).ToList();
        var others = numeric.FindAll(column => !Paces.IsCavities(headers[column]) && !Paces.IsFixed(headers[column]));
        Headers = [.. numeric.Select(column => headers[column])];
        if (_lineColumn is { } lines)
        {
            Lines = [.. rows.Select(row => row[lines].Text).Where(name => name.Length > 0).DistinctBy(Labels.Fold)];
        }
        else if (AreLines(others.ConvertAll(column => headers[column])))
        {
            Lines = [.. others.Select(column => LineIn(headers[column]))];
            _columnOfLine = Lines.Zip(others).DistinctBy(each => Labels.Fold(each.First))
                .ToDictionary(each => Labels.Fold(each.First), each => each.Second);
            Headers = [RateHeader(headers[others[0]]), .. numeric.Except(others).Select(column => headers[column])];
        }
    }

    public Sheet Sheet { get; }

    /// <summary>What a formula can name.</summary>
    public IReadOnlyList<Header> Headers { get; }

    /// <summary>The lines that it tells apart.</summary>
    public List<string> Lines { get; } = [];

    private Reading Reading => _orders.Reading;

    /// <summary>
    /// The table that <c>orderList.rates</c> names or holds. Null if there is none, or once its fault is recorded.
    /// </summary>
    public static RateTable? Open(SheetSet sheets, OrderSheet orders)
    {
        var (reading, table) = (orders.Reading, orders.Reading.Line.Root["orderList"]["rates"]["table"]);
        if (reading.Settings.Rates is not { } rates)
            return null;
        var sheet = table.Text() is not null ? reading.Faults.Collect(() => sheets.Fetch(table)) : new Sheet(
            reading.Line.PlaceOf(table.Path), null,
            [.. table.Items().Select((row, index) => new Row(index + 1, [.. row.Items().Select(CellOf)]))]);
        if (sheet?.Rows.Any(row => row.Filled > 1) == false)
        {
            reading.Faults.Add("empty", sheet.Place, "Found no rates. Give a row of headers, then a row for each product.");
        }
        else if (orders.Layout.Find(rates.By) is [var column, ..])
        {
            return sheet is null ? null : new RateTable(sheet, orders, column);
        }
        else
        {
            reading.Faults.Add("missing-column", orders.Sheet.PlaceOf(orders.Layout.Row),
                $"Found no column {Wording.Quote(rates.By)}, which orderList.rates.by in the line file names. "
                + Wording.Suggest(rates.By, [.. orders.Layout.Headers.Select(header => header.Text)]));
        }
        return null;

        static Cell CellOf(Field cell) =>
            cell.Value.ValueKind == JsonValueKind.Number ? new(cell.Label() ?? "", CellType.Number) : Cell.Of(cell.Text() ?? "");
    }

    /// <summary>The list's column whose values are the products of a sheet with numbers, if there is one.</summary>
    public static int? LinkOf(Sheet sheet, OrderSheet orders)
    {
        if (!sheet.Rows.Any(row => row.Filled > 1) || HeaderOf(sheet) is var header && !NumericColumns(sheet, header).Any())
            return null;
        var numeric = NumericColumns(sheet, header).ToList();
        var links =
            from column in Enumerable.Range(0, Math.Min(header.Cells.Length, MostKeyColumns))
            let own = Header.Of(header[column].Text)
            where !ErpHeaders.Line.Contains(own.Key) && !Paces.IsRate(own) && !Paces.IsCycle(own) && !Paces.IsCavities(own)
            where column == 0 || !numeric.Contains(column) || orders.Layout.Find(own.Text).Length > 0
            let matches = orders.Matching(sheet.Below(header).Select(row => row[column]), own.Text)
            where matches.Count == 1
            orderby numeric.Contains(column)
            select (int?)matches[0];
        return links.FirstOrDefault();
    }

    public bool Has(string name) =>
        ColumnOf(name) is not null || (_columnOfLine.Count > 0 && Header.Of(name).Stem is "rate" or "cycle");

    /// <summary>Whether it is clear which of its rows and columns hold for the line file's lines.</summary>
    public bool Check()
    {
        var (lines, own) = (Reading.Line.Lines, Reading.Settings.Rates!.Line);
        if (lines.Count > 0 && Lines.FindAll(name => NameLists.LineNamed(name, lines) is null) is [_, ..] foreign
            && Reading.IsNew("rate lines"))
        {
            Reading.Note(
                Sheet.Place, $"The rates for {Wording.List(foreign)} were not used, since the lines are {Wording.List(lines)}.");
        }
        if (lines.Count > 0 || (own is null ? Lines.Count <= 1 : Lines.Count == 0 || NameLists.LineNamed(own, Lines) is not null))
            return true;
        Reading.Faults.Add("ambiguous", Sheet.Place,
            $"Found rates for {Wording.List(Lines)}. Set orderList.rates.line in the line file to one of them, or give "
            + "\"lines\".");
        return false;
    }

    /// <summary>
    /// The cell for an order on a line; null if there is none. A row without a line holds for all that have no row.
    /// </summary>
    public Entry? Find(string name, Row order, string? line)
    {
        var wanted = Labels.Fold(line ?? Lines.FirstOrDefault() ?? "");
        var rows = order[_by].IsEmpty ? [] : _rows[Labels.Fold(order[_by].Text)].ToList();
        if (_lineColumn is { } lines)
        {
            rows = rows.FindAll(row => Labels.Fold(row[lines].Text) == wanted) is [_, ..] own
                ? own
                : rows.FindAll(row => row[lines].IsEmpty);
        }
        if (rows.Count == 0 || (ColumnOf(name) ?? _columnOfLine.GetValueOrDefault(wanted, -1)) is not (var column and >= 0))
            return null;
        if (rows.Find(row => row[column] != rows[0][column]) is { } second && Reading.IsNew(Sheet.PlaceOf(second)))
        {
            new Entry(Reading, Sheet, second, _key, _header[_key].Text)
                .Fault("duplicate", $" again, with other values than in row {rows[0].Number}. Keep one.");
        }
        return new Entry(Reading, Sheet, rows[0], column, _header[column].Text);
    }

    public void ReportMissing(Row order)
    {
        var entry = new Entry(Reading, _orders.Sheet, order, _by, _orders.Layout.Headers[_by].Text);
        if (Reading.IsNew(entry.Place))
            entry.Fault("missing", $", for which {Sheet.Place} has no rate. Add it there, or mend the spelling.");
    }

    private static Row HeaderOf(Sheet sheet)
    {
        var fullest = sheet.Rows.Max(row => row.Filled);
        return sheet.Rows.First(row => row.Filled >= Math.Max(2, fullest - 1));
    }

    private static IEnumerable<int> NumericColumns(Sheet sheet, Row header) =>
        Enumerable.Range(0, header.Cells.Length).Where(column =>
        !header[column].IsEmpty
            && sheet.Rows.Any(row => row.Number > header.Number && Numeral.Of(Numbers.Split(row[column]).Figure).IsNumber));

    private int? ColumnOf(string name) => _columnOfName.TryGetValue(name, out var known) ? known : _columnOfName[name] =
        Layout.Find([.. _header.Cells.Select(cell => Header.Of(cell.Text))], name) is [var column] ? column : null;

    // Columns for lines are alike: all of them are rates, as in "L1 (kg/h)", or none says what it is.
    private bool AreLines(List<Header> headers) =>
        headers.Exists(header => Reading.Line.Lines.Any(line => Paces.Mentions(header.Text, line)))
        || (headers.Count > 1 && headers.TrueForAll(header => LineIn(header).Length > 0)
            && headers.DistinctBy(header => (Paces.IsRate(header), Paces.IsCycle(header), header.Unit)).Count() == 1);

    private string LineIn(Header header) =>
        Reading.Line.Lines.Where(line => Paces.Mentions(header.Text, line)).MaxBy(line => line.Length) ?? string.Join(' ',
            header.Text.Split('(', '[')[0].Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Where(word => !Paces.RateWords.Contains(Header.KeyOf(word)) && !word.Contains('/')));

    // The unit may stand in the headers, above them or in the sheet's name.
    private Header RateHeader(Header first)
    {
        var told = Sheet.Rows.TakeWhile(row => row != _header).SelectMany(row => row.Cells).Select(cell => cell.Text)
            .Concat([_header[_key].Text, Sheet.Title]).Select(Header.Of).Prepend(first)
            .FirstOrDefault(header => (Paces.IsRate(header) || Paces.IsCycle(header)) && Paces.UnitOf(header) is not null);
        return Header.Of(told is null ? "rate" : Paces.IsCycle(told)
            ? $"cycle ({Paces.UnitOf(told)!.Name})"
            : $"rate (per {Paces.UnitOf(told)!.Name})");
    }
}
