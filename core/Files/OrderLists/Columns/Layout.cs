using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>A column of the list and the place in a job that it fills.</summary>
internal sealed record Column(Target Target, int Index, Header Header)
{
    public TimeUnit? Unit => Target.Mapping?.Unit ?? (Target.Reads is Reads.Duration or Reads.Moment ? Header.TimeUnit : null);
}

/// <summary>What each column would mean if a row were the header.</summary>
internal sealed class Layout
{
    private const int NamedRank = 2;
    private readonly List<Column> _columns = [];
    private readonly List<(Target Target, int[] Indices)> _ties = [];
    private Row? _units;

    public Layout(Row row, IReadOnlyList<Target> targets, Sheet? sheet = null)
    {
        Row = row;
        Headers = [.. row.Cells.Select(cell => Header.Of(cell.Text))];
        IsExport = PlanColumns.AreIn(row, sheet);
        // An export has the fields' own names, or says which headers it has.
        Targets = IsExport ? [.. targets.Select(target => target with { Synonyms = [] })] : targets;

        foreach (var target in Targets.Where(target => target.Mapping?.Header is not null))
            Take(target, Find(target.Mapping!.Header!));
        var mapped = _columns.Select(column => column.Header).ToHashSet(ReferenceEqualityComparer.Instance);
        var open = Targets.Where(target => target.Mapping is null or { Header: null, IsOff: false, Fixed: null, Formula: null })
            .ToList();
        open.RemoveAll(target => Take(target, Ranked(target, NamedRank, header => !mapped.Contains(header))));
        foreach (var target in open)
        {
            Take(target,
                Ranked(target, int.MaxValue, header => !_columns.Exists(column => ReferenceEquals(column.Header, header))));
        }
        // A lot's number may be its article too.
        foreach (var target in open.Where(target => target.Reads == Reads.Id && !IsFilled(target)))
            Take(target, Ranked(target, int.MaxValue, _ => true));
    }

    public Row Row { get; }

    public Header[] Headers { get; }

    public bool IsExport { get; }

    public IReadOnlyList<Target> Targets { get; }

    /// <summary>The columns that were recognised.</summary>
    public IReadOnlyList<Column> Columns => _columns;

    public bool HasDuration =>
        Targets.Any(target => (target.Path == "duration" || target.Section == Target.Durations) && IsFilled(target));

    public bool HasIdAndDuration => HasDuration && Targets.Where(target => target.Reads == Reads.Id).All(IsFilled);

    /// <summary>The columns that a line file may mean by a header: those that it fits best.</summary>
    public static int[] Find(Header[] headers, string name)
    {
        var (text, key) = (Cell.Of(name).Text, Header.Of(name).Key);
        return Best(headers, header => header.Text == text ? 0 : key.Length == 0 ? null : header.Key == key
            ? 1
            : header.Stem == key ? 2 : null);
    }

    public int[] Find(string name) => Find(Headers, name);

    public Column? ColumnOf(string path) => _columns.Find(column => column.Target.Path == path);

    public bool IsFilled(Target target) =>
        target.Mapping is { Fixed: not null } or { Formula: not null } || _columns.Exists(column => column.Target == target);

    /// <summary>Whether a row repeats the headers or their units, as on each page of a printed list.</summary>
    public bool Heads(Row row) =>
        row.Cells.SequenceEqual(Row.Cells) || (_units is not null && row.Cells.SequenceEqual(_units.Cells));

    /// <summary>Takes a row of units right under the headers as a part of them.</summary>
    public void ReadUnits(Sheet sheet, Reading reading)
    {
        if (IsExport || sheet.Rows.FirstOrDefault(row => row.Number > Row.Number) is not { } next || !UnitRow.Is(next, _columns))
            return;
        _units = next;
        reading.Note(sheet.PlaceOf(next), "This row was read as the units of the columns.");
        for (var index = 0; index < Headers.Length; index++)
        {
            if (UnitRow.UnitIn(next[index]) is { Length: > 0 } unit)
                Headers[index] = Headers[index] with { Unit = unit };
        }
        for (var place = 0; place < _columns.Count; place++)
            _columns[place] = _columns[place] with { Header = Headers[_columns[place].Index] };
        _columns.RemoveAll(
            column => column.Target is { Path: "weight", Mapping: null } && Numbers.IsUnit(column.Header.Unit ?? ""));
    }

    public string Describe(int index) => $"{Sheet.Letters(index)} ({Wording.Shorten(Headers[index].Text)})";

    public void ReportTies(string place, Reading reading)
    {
        foreach (var (target, indices) in _ties)
        {
            reading.Questions.Add(new(place, $"Which column is \"{target.Label}\"?",
                [.. indices.Select(
                    index => new Choice(Describe(index), false, LineEdit.Set(Headers[index].Text, "columns", target.Name)))]));
            reading.Faults.Add("ambiguous", place,
                $"The columns {string.Join(" and ", indices.Take(5).Select(Describe))} may each be the {target.Name}. "
                + $"Rename one, or set columns.{target.Name} in the line file to the right header.");
        }
    }

    private int[] Ranked(Target target, int worst, Func<Header, bool> isFree)
    {
        var key = Header.KeyOf(target.Name);
        return Best(Headers, header =>
            header.RankFor(target, key) is { } rank && rank <= worst && isFree(header)
                && !(IsExport && PlanColumns.Include(header))
                ? rank
                : null);
    }

    private static int[] Best(Header[] headers, Func<Header, int?> rank)
    {
        var ranks = Array.ConvertAll(headers, header => rank(header));
        return ranks.Min() is { } best ? [.. Enumerable.Range(0, ranks.Length).Where(index => ranks[index] == best)] : [];
    }

    private bool Take(Target target, int[] indices)
    {
        if (indices.Length > 1)
            _ties.Add((target, indices));
        if (indices.Length > 0)
            _columns.Add(new Column(target, indices[0], Headers[indices[0]]));
        return indices.Length > 0;
    }
}
