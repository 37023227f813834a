using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>The sheet with the orders: its headers and the rows to plan, as the line file has them at the moment.</summary>
internal sealed class OrderSheet(Sheet sheet, Reading reading)
{
    private readonly Dictionary<int, List<string>> _values = [];
    private State? _state;

    public Sheet Sheet => sheet;

    public Reading Reading => reading;

    public Layout Layout => Now.Layout;

    public IReadOnlyList<Row> Rows => Now.Rows;

    private State Now
    {
        get
        {
            if (_state?.Line != reading.Line)
            {
                _values.Clear();
                _state = Read(new Reading(reading.Line));
            }
            return _state;
        }
    }

    /// <summary>Records which rows were passed over, and the faults of the filter.</summary>
    public void Report() => Read(reading);

    /// <summary>A column's distinct texts, also in rows that the filter leaves out.</summary>
    public List<string> Values(int column)
    {
        var rows = Now.All;
        return _values.TryGetValue(column, out var known)
            ? known
            : _values[column] = [.. rows.Select(row => row[column].Text).Where(text => !Blanks.Include(text)).Distinct()];
    }

    /// <summary>The columns with a header and a value; with keys, those that have one, in the order of the keys.</summary>
    public List<int> Filled(string[]? keys = null) =>
    [
        .. from column in Enumerable.Range(0, Layout.Headers.Length)
           let header = Layout.Headers[column]
           let rank = keys is null ? 0 : Array.FindIndex(keys, key => key == header.Key || key == header.Stem)
           where rank >= 0 && header.Text.Length > 0 && Now.All.Exists(row => !row[column].IsEmpty)
               && !(Layout.IsExport && PlanColumns.Include(header))
           orderby rank
           select column,
    ];

    /// <summary>Those of <see cref="Filled"/> that fill no field.</summary>
    public List<int> Free(string[]? keys = null) => [.. Filled(keys).Except(Layout.Columns.Select(column => column.Index))];

    public bool IsFiltered(int column) => reading.Settings.Filters.Any(filter => Layout.Find(filter.Header).Contains(column));

    /// <summary>The columns whose values best match a table's labels: none, one, or several that match equally well.</summary>
    /// <param name="labels">The table's labels.</param>
    /// <param name="subject">Its name and headers, which may name the column.</param>
    public List<int> Matching(IEnumerable<Cell> labels, string subject)
    {
        var (known, words) = (labels.Select(cell => cell.Text).Distinct().Select(Labels.Fold).ToHashSet(), Header.KeyOf(subject));
        var times = Layout.Columns.Where(column => column.Target.Reads is Reads.Duration or Reads.Moment)
            .Select(column => column.Index);
        var matches =
            from column in Filled().Except(times)
            let count = Values(column).Count(value => known.Contains(Labels.Fold(value)))
            let share = (double)count / Values(column).Count
            let isNamed = Layout.Headers[column].Stem is { Length: > 2 } stem && words.Contains(stem, StringComparison.Ordinal)
            where count > 0 && (isNamed || share >= 0.5)
            group column by (isNamed, share, count);
        return [.. matches.MaxBy(same => same.Key)?.AsEnumerable() ?? []];
    }

    private State Read(Reading into)
    {
        var layout = ListFinder.HeaderOf(sheet, into.Line);
        layout.ReadUnits(sheet, into);
        var all = ListFinder.Orders(sheet, layout, into);
        var rows = layout.IsExport
            ? all
            : into.Settings.Filters.Aggregate(all, (kept, filter) => Filter(kept, filter, layout, into));
        return new State(into.Line, layout, all, rows);
    }

    private List<Row> Filter(List<Row> rows, RowFilter filter, Layout layout, Reading into)
    {
        if (layout.Find(filter.Header) is not [var column, ..])
        {
            into.Faults.Add("missing-column", sheet.PlaceOf(layout.Row),
                $"Found no column {Wording.Quote(filter.Header)}, which orderList.where in the line file names. "
                + Wording.Suggest(filter.Header, [.. layout.Headers.Select(header => header.Text)]));
            return rows;
        }
        var kept = rows.FindAll(row => filter.Keeps(row[column].Text));
        var others = Findings.Quoted(rows.Except(kept).Select(row => row[column].Text).Distinct());
        // On a running line, an empty list would cancel every order.
        if (kept.Count == 0 && rows.Count > 0 && !filter.Excludes)
        {
            into.Faults.Add("empty", sheet.PlaceOf(layout.Row, column, filter.Header),
                $"No row has {Findings.Quoted(filter.Values)}, as orderList.where in the line file asks. The column has "
                + $"{others}.");
        }
        else if (kept.Count < rows.Count)
        {
            into.Note(sheet.Place,
                $"Left out {rows.Count - kept.Count} of {rows.Count} rows, whose {Wording.Quote(filter.Header)} is {others}.");
        }
        return kept;
    }

    private sealed record State(LineFile Line, Layout Layout, List<Row> All, List<Row> Rows);
}
