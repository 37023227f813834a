using System.Text.Json.Nodes;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Reads a from/to table for a transition rule: a grid with "from" down the side, or a row for each pair.</summary>
/// <param name="sheet">The table.</param>
/// <param name="reading">The reading.</param>
/// <param name="spellings">The labels of the rule's attribute.</param>
/// <param name="isNumeric">Whether the jobs have numbers for it, so that 1.50 and 1,5 are one key.</param>
internal sealed class ChangeoverTable(Sheet sheet, Reading reading, Spellings spellings, bool isNumeric)
{
    private static readonly string[] From = ["from", "von", "previous", "before"];
    private static readonly string[] To = ["to", "nach", "next", "after"];
    private static readonly string[] Forbidden = ["x", "forbidden", "never", "no", "verboten"];
    private readonly JsonObject _table = [];

    public JsonObject Read()
    {
        var pairs = sheet.Rows.Take(50).FirstOrDefault(row => Find(row, From) >= 0 && Find(row, To) >= 0 && row.Filled >= 3);
        // A grid's header has a label for each column, so it is at most one cell short of the fullest row.
        var fullest = sheet.Rows.Select(row => row.Filled).DefaultIfEmpty().Max();
        if (pairs is not null)
            ReadPairs(pairs);
        else if (fullest >= 2)
            ReadGrid(sheet.Rows.First(row => row.Filled >= Math.Max(2, fullest - 1) || (fullest == 2 && row[0].IsEmpty)));
        else
            reading.Faults.Add("empty", sheet.Place, "Found no changeover table. Give a grid, or the columns from, to and minutes.");
        return _table;
    }

    private static int Find(Row row, string[] names) => Array.FindIndex(row.Cells, cell => names.Contains(Header.KeyOf(cell.Text)));

    private void ReadPairs(Row header)
    {
        var (from, to) = (Find(header, From), Find(header, To));
        int[] others =
            [.. Enumerable.Range(0, header.Cells.Length).Where(index => index != from && index != to && !header[index].IsEmpty)];
        var time = others
            .OrderBy(index => Header.Of(header[index].Text) is { TimeUnit: not null } or { Key: "duration" or "time" } ? 0 : 1)
            .First();
        var rows = sheet.Rows.Where(row => row.Number > header.Number).ToList();
        var numbers = NumbersOf(rows.Select(row => row[time]));
        foreach (var row in rows)
            Add(At(row, from, header), At(row, to, header), At(row, time, header), numbers, Header.Of(header[time].Text).TimeUnit);
    }

    private void ReadGrid(Row header)
    {
        var rows = sheet.Rows.Where(row => row.Number > header.Number).ToList();
        var side = rows.Select(row => Array.FindIndex(row.Cells, cell => !cell.IsEmpty)).DefaultIfEmpty().Min();
        var corner = Header.Of(header[side].Text);
        if (corner.Stem is "tofrom" or "nachvon")
        {
            At(header, side, header)
                .Fault("ambiguous", ", but the rows must be the job before and the columns the job after. Transpose the table.");
        }
        var numbers = NumbersOf(rows.SelectMany(row => row.Cells.Skip(side + 1)));
        foreach (var row in rows)
        {
            for (var column = side + 1; column < row.Cells.Length; column++)
                Add(At(row, side, header), At(header, column, header), At(row, column, header), numbers, corner.TimeUnit);
        }
    }

    private Numbers NumbersOf(IEnumerable<Cell> cells) => new(reading.Settings.DecimalMark, Numbers.MarksIn(cells), []);

    private Entry At(Row row, int column, Row header) => new(reading, sheet, row, column, row == header ? "" : header[column].Text);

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
        var minutes = isCross ? null : Durations.Read(time, numbers, unit, setting: null);
        if (minutes is < 0 or > Limits.Minutes)
            time.Fault("out-of-range", $". Give from 0 to {Limits.Minutes} minutes.");
        else if ((isCross || minutes is not null) && !(_table[before] ??= new JsonObject()).AsObject().TryAdd(after, minutes))
            time.Fault("duplicate", $" as a second time from {Wording.Quote(before)} to {Wording.Quote(after)}. Keep one.");
    }

    private string Key(Entry label) =>
        isNumeric && Numeral.Of(label.Cell).IsNumber && NumbersOf([]).Read(label) is { } number
            ? AttributeValue.Of(number).Key
            : spellings.Read(label);
}
