using System.Text;
using System.Text.RegularExpressions;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Splits CSV and its relatives into cells, as forgivingly as a spreadsheet does, and with its row numbers.</summary>
internal sealed partial class DelimitedText(string file, string text, char delimiter)
{
    private const string Delimiters = "\t;,|";
    private const int SampleRows = 60;
    private int _at;
    private int _row;

    public static Sheet Read(string file, string text, Func<Row, int> recognises)
    {
        text = text.TrimEnd('\x1A'); // the end-of-file mark of old exports
        if (!text.AsSpan().ContainsAnyExcept(Delimiters + "\r\n "))
            return new Sheet(file, null, []);
        var declared = Declaration().Match(text);
        text = text[declared.Length..];
        var delimiter = declared.Success
            ? declared.Groups[1].Value[0]
            : Delimiters.MaxBy(each => Fit(new(file, text, each), recognises));
        return new Sheet(file, null, [.. new DelimitedText(file, text, delimiter).Rows()]) { Delimiter = delimiter };
    }

    /// <summary>
    /// Keeps a spreadsheet from running a user's text as a formula, also one that splits the line at semicolons.
    /// Reading undoes it.
    /// </summary>
    public static string Defuse(string text) => FormulaStart().Replace(text, "'");

    // The right delimiter shows the most known headers, and the most rows of one width.
    private static (int, int) Fit(DelimitedText candidate, Func<Row, int> recognises)
    {
        List<Row> rows = [];
        try
        {
            foreach (var row in candidate.Rows().Take(SampleRows))
                rows.Add(row);
        }
        catch (InputException)
        {
            // The rows so far decide. If this delimiter wins, the full reading reports the fault.
        }
        var widths = rows.Where(row => row.Cells.Length > 1).CountBy(row => row.Cells.Length);
        return (rows.Select(recognises).DefaultIfEmpty().Max(), widths.Select(width => width.Value).DefaultIfEmpty().Max());
    }

    // Exports write ="007" to protect leading zeros.
    private static string Restore(string text) =>
        text is ['=', '"', _, ..] and [.., '"'] ? text[2..^1] : text.Contains('\'') ? Defused().Replace(text, "") : text;

    [GeneratedRegex("""(?<=^|;)(?=['" ]*[-=+@])""")]
    private static partial Regex FormulaStart();

    [GeneratedRegex("""(?<=^|;)'(?=['" ]*[-=+@])""")]
    private static partial Regex Defused();

    [GeneratedRegex("""^"?sep=([^\r\n])"?[,;\t]*(\r\n|\r|\n)""", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();

    private IEnumerable<Row> Rows()
    {
        List<Cell> cells = [];
        for (var total = 0L; _at < text.Length; cells.Clear())
        {
            _row++;
            do
            {
                var cell = Cell.Of(Restore(NextCell(cells.Count).Trim()));
                if (cells.Count < Sheet.MostColumns || !cell.IsEmpty)
                    cells.Add(cell);
                Sheet.RejectPastLimits(file, 0, cells.Count, 0);
            }
            while (_at < text.Length && text[_at++] == delimiter);
            _at += _at < text.Length && text[_at - 1] == '\r' && text[_at] == '\n' ? 1 : 0;
            if (cells.TrueForAll(cell => cell.IsEmpty))
                continue;
            Sheet.RejectPastLimits(file, _row, 0, total += cells.Count);
            yield return new Row(_row, [.. cells]);
        }
    }

    private string NextCell(int column)
    {
        while (_at < text.Length && text[_at] == ' ' && delimiter != ' ')
            _at++;
        if (_at == text.Length || text[_at] != '"')
            return Unquoted();

        var quoted = new StringBuilder();
        do
        {
            var close = text.IndexOf('"', _at + 1);
            if (close < 0)
                throw Unclosed(column);
            quoted.Append(text, _at + 1, close - _at); // with the quote, which counts if another follows
            _at = close + 1;
        }
        while (_at < text.Length && text[_at] == '"');
        var (inside, after) = (quoted.ToString(0, quoted.Length - 1), Unquoted());
        // A stray quote that some later row's quote closes would swallow the orders between them.
        if (inside.AsSpan().ContainsAny('\r', '\n') && !string.IsNullOrWhiteSpace(after))
            throw Unclosed(column);
        return inside + after;
    }

    private string Unquoted()
    {
        var length = text.AsSpan(_at).IndexOfAny(delimiter, '\r', '\n');
        return text[_at..(_at = length < 0 ? text.Length : _at + length)];
    }

    private InputException Unclosed(int column) =>
        new("damaged", $"{file}, row {_row}, column {Sheet.Letters(column)}",
            "Found a quote that is not closed. Close or remove it.");
}
