using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Reads each line's order from delimited text with a row for each job, such as an exported schedule.</summary>
internal static class LineSequenceTable
{
    private const string Place = "sequence";
    private const string Fix = "Give a first row that calls one column \"line\" and one \"id\".";

    /// <summary>Null for text with one id a row.</summary>
    /// <exception cref="InputException">It is not clear which columns are meant, or a row lacks its line or its id.</exception>
    public static Dictionary<string, IReadOnlyList<string>>? Read(string text, OrderBook orders)
    {
        var names = orders.Plant!.Lines.Select(line => line.Name).ToHashSet();
        if (text.Split(['\n', '\r'], StringSplitOptions.TrimEntries).Any(orders.IndexOf.ContainsKey))
            return null;
        var rows = DelimitedText.Read(Place, text,
            row => row.Cells.Count(cell => IsKnown(cell.Text) || cell.Text is "line" or "id")).Rows;
        if (rows.All(row => row.Filled < 2))
            return null;

        var header = rows[0].Cells.Any(cell => IsKnown(cell.Text)) ? null : rows[0];
        Row[] body = [.. rows.Skip(header is null ? 0 : 1)];
        var line = ColumnOf("line", names.Contains, except: -1);
        var id = ColumnOf("id", orders.IndexOf.ContainsKey, except: line);
        if (body.FirstOrDefault(row => row[line].IsEmpty || row[id].IsEmpty) is { } gap)
        {
            throw new InputException("missing", $"{Place}, row {gap.Number}",
                $"Found no {(gap[line].IsEmpty ? "line" : "id")}. Give each row a line and an id.");
        }
        return body.GroupBy(row => row[line].Text, row => row[id].Text)
            .ToDictionary(ids => ids.Key, IReadOnlyList<string> (ids) => [.. ids]);

        bool IsKnown(string cell) => names.Contains(cell) || orders.IndexOf.ContainsKey(cell);

        // By its header, else by its cells. Positions and ids can both be the numbers from 1, so a tie is never guessed.
        int ColumnOf(string name, Func<string, bool> fits, int except)
        {
            var best = Enumerable.Range(0, rows.Max(row => row.Cells.Length))
                .Where(column => column != except)
                .GroupBy(column => (IsNamed: name.Equals(header?[column].Text, StringComparison.OrdinalIgnoreCase),
                    Fitting: body.Select(row => row[column].Text).Count(fits)))
                .MaxBy(columns => columns.Key)!;
            return best.Count() == 1 && best.Key != (false, 0)
                ? best.First()
                : throw new InputException("missing-column", Place, $"It is not clear which column has each job's {name}. {Fix}");
        }
    }
}
