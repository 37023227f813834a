using System.Text.Json.Nodes;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Reads a from/to table for a transition rule: a grid with "from" down the side, or a row for each pair.</summary>
/// <param name="sheet">The table.</param>
/// <param name="reading">The reading.</param>
/// <param name="spellings">The labels of the rule's attribute.</param>
/// <param name="isNumeric">Whether the jobs have numbers for it, so that 1.50 and 1,5 are one key.</param>
/// <param name="areCosts">Whether it holds costs, and not times.</param>
internal sealed class ChangeoverTable(Sheet sheet, Reading reading, Spellings spellings, bool isNumeric, bool areCosts)
{
    private static readonly string[] Forbidden = ["x", "forbidden", "never", "no", "verboten"];
    private readonly JsonObject _table = [];

    public JsonObject Read()
    {
        if (TableShape.Of(sheet) is not { } shape)
        {
            reading.Faults.Add(
                "empty", sheet.Place, "Found no changeover table. Give a grid, or the columns from, to and minutes.");
        }
        else if (shape.To is { } to)
        {
            ReadPairs(shape, to);
        }
        else
        {
            ReadGrid(shape.Header, shape.From);
        }
        return _table;
    }

    private void ReadPairs(TableShape shape, int to)
    {
        var (header, from, rows) = (shape.Header, shape.From, sheet.Below(shape.Header));
        var best = shape.AmountColumns(sheet, areCosts);
        var time = best[0];
        if (shape.IsGuessed || best.Length > 1)
        {
            reading.Note(
                sheet.Place, $"Read column {Sheet.Letters(from)} as the job before, {Sheet.Letters(to)} as the job after and "
                + $"{Sheet.Letters(time)} as the {(areCosts ? "cost" : "time")}. "
                + $"To read them otherwise, head them from, to and {(areCosts ? "cost" : "minutes")}.");
        }
        var numbers = NumbersOf(rows.Select(row => row[time]));
        foreach (var row in rows)
        {
            Add(At(row, from, header), At(row, to, header), At(row, time, header), numbers,
                Header.Of(header[time].Text).TimeUnit);
        }
    }

    private void ReadGrid(Row header, int side)
    {
        var rows = sheet.Below(header);
        var corner = Header.Of(header[side].Text);
        if (corner.Stem is "tofrom" or "nachvon")
        {
            At(header, side, header)
                .Fault("ambiguous", ", but the rows must be the job before and the columns the job after. Transpose the table.");
        }
        var numbers = NumbersOf(rows.SelectMany(row => row.Cells.Skip(side + 1)));
        foreach (var row in rows)
        {
            // A row with nothing in it still says that the table knows its label.
            if (row.Filled == 1 && !row[side].IsEmpty)
                _table.TryAdd(Key(At(row, side, header)), new JsonObject());
            for (var column = side + 1; column < row.Cells.Length; column++)
                Add(At(row, side, header), At(header, column, header), At(row, column, header), numbers, corner.TimeUnit);
        }
    }

    private Numbers NumbersOf(IEnumerable<Cell> cells) => new(reading.Settings.DecimalMark, Numbers.MarksIn(cells), []);

    private Entry At(Row row, int column, Row header) =>
        new(reading, sheet, row, column, row == header ? "" : header[column].Text);

    private void Add(Entry from, Entry to, Entry time, Numbers numbers, TimeUnit? unit)
    {
        if (time.Cell.IsEmpty)
            return;
        if (from.Cell.IsEmpty || to.Cell.IsEmpty)
        {
            time.Fault("missing", " without both a \"from\" and a \"to\". Add the label, or remove the value.");
            return;
        }
        var (before, after) = (Key(from), Key(to));
        var (isCross, isDash) = (Forbidden.Contains(time.Text, StringComparer.OrdinalIgnoreCase), time.Text is "-" or "–" or "—");
        // People strike out the diagonal to say that nothing changes there.
        if (before == after && (isDash || time.Text is "x" or "X"))
            return;
        if (isDash)
        {
            time.Fault("ambiguous", ", which may mean no time or not allowed. Write 0, or x for a forbidden pair.");
            return;
        }
        var minutes = isCross ? null
            : areCosts ? numbers.Read(time, time.Cell with { Text = time.Text.Trim('€', '$', '£', ' ') }, "a cost")
            : Durations.Read(time, numbers, unit, setting: null);
        if (areCosts && (isCross || minutes < 0))
            time.Fault("out-of-range", ". Give a cost of 0 or more. Only a table of times can forbid a pair.");
        else if (!areCosts && minutes is < 0 or > Limits.Minutes)
            time.Fault("out-of-range", $". Give from 0 to {Limits.Minutes} minutes.");
        else if ((isCross || minutes is not null) && !(_table[before] ??= new JsonObject()).AsObject().TryAdd(after, minutes))
            time.Fault("duplicate", $" as a second time from {Wording.Quote(before)} to {Wording.Quote(after)}. Keep one.");
    }

    private string Key(Entry label) =>
        isNumeric && Numeral.Of(label.Cell).IsNumber && NumbersOf([]).Read(label) is { } number
            ? AttributeValue.Of(number).Key
            : spellings.Read(label);
}
