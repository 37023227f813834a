using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Turns a list's rows into the JSON of jobs.</summary>
internal sealed partial class JobReader
{
    private readonly OrderSheet _orders;
    private readonly RateTable? _rates;
    private readonly Sheet _sheet;
    private readonly Layout _layout;
    private readonly IReadOnlyList<Row> _rows;
    private readonly Reading _reading;
    private readonly HashSet<char> _marks;
    private readonly HashSet<string> _dateOrders;
    private readonly Dictionary<string, Spellings> _spellings = [];

    public JobReader(OrderSheet orders, RateTable? rates)
    {
        var (layout, reading) = (orders.Layout, orders.Reading);
        (_orders, _rates, _sheet, _layout, _rows, _reading) = (orders, rates, orders.Sheet, layout, orders.Rows, reading);
        _marks = Numbers.MarksIn(
            layout.Columns.Where(each => each.Target.Reads is Reads.Duration or Reads.Moment or Reads.Number).SelectMany(Cells));
        _dateOrders =
            Moments.OrdersIn(layout.Columns.Where(each => each.Target.Reads == Reads.Moment).SelectMany(Cells), reading);
    }

    /// <summary>The places in the jobs that stay empty because their cell has a fault, which is already recorded.</summary>
    public HashSet<(int Job, string Path)> Unread { get; } = [];

    /// <summary>The attributes of table rules that were read as numbers.</summary>
    public HashSet<string> NumericKeys { get; } = [];

    public Spellings SpellingsOf(string name) =>
        _spellings.TryGetValue(name, out var known) ? known : _spellings[name] = new(_reading.Line.LabelsFor(name));

    public JsonObject[] Read(IEnumerable<Column> columns)
    {
        JsonObject[] jobs = [.. _rows.Select(_ => new JsonObject())];
        foreach (var column in columns)
        {
            if (MarksEligibility(column))
            {
                ReadEligibility(column, jobs);
                continue;
            }
            var read = ReaderFor(column);
            foreach (var (index, row) in _rows.Index())
            {
                var entry = new Entry(_reading, _sheet, row, column.Index, column.Header.Text);
                if (IsBlank(entry, column.Target))
                    continue;
                var isBroken = column.Target.Reads != Reads.Anything
                    && (entry.Cell.Type == CellType.Error || (entry.Text[0] == '#' && FormulaError().IsMatch(entry.Text)));
                if (isBroken)
                {
                    entry.Fault("wrong-type",
                        ", a formula that failed or was saved without its value. Mend it in a spreadsheet program, or type "
                        + "the value.");
                }
                if (!isBroken && read(entry) is { } value)
                    Put(jobs[index], column.Target, value);
                else
                    Unread.Add((index, column.Target.Path));
            }
        }
        foreach (var target in _layout.Targets.Where(target => target.Mapping?.Formula is not null))
        {
            var computed = new ComputedDurations(_orders, _rates, target);
            foreach (var (index, _) in _rows.Index().Where(each => !computed.Fill(jobs[each.Index], each.Item)))
                Unread.Add((index, target.Path));
        }
        foreach (var target in _layout.Targets.Where(target => target.Mapping?.Fixed is not null))
            Array.ForEach(jobs, job => Put(job, target, JsonValue.Create(target.Mapping!.Fixed!.Value)!));
        if (_reading.Line.Kind!.JobFields.Contains(Target.Colors))
            Array.ForEach(jobs, job => job.TryAdd(Target.Colors, new JsonObject()));
        return jobs;
    }

    private static void Put(JsonObject job, Target target, JsonNode value) =>
        (target.Section is null ? job : (job[target.Section] ??= new JsonObject()).AsObject()).TryAdd(target.Name, value);

    [GeneratedRegex(@"^#(N/A|NV|DIV/0!|(REF|VALUE|NUM|NULL|WERT|BEZUG)!|NAME\?|#{2,})$")]
    private static partial Regex FormulaError();

    [GeneratedRegex(@"^[0-9][.,][0-9]+E\+[0-9]{2}$")]
    private static partial Regex RoundedId();

    private static JsonNode? ReadId(Entry entry)
    {
        if (!RoundedId().IsMatch(entry.Text))
            return entry.Text;
        entry.Fault("wrong-type", ": a spreadsheet has rounded this id. Format the column as text, and enter the ids again.");
        return null;
    }

    private static JsonValue? Scaled(decimal? value, Column column) =>
        value is null ? null : JsonValue.Create(Math.Round(value.Value * (column.Target.Mapping?.Factor ?? 1), 15));

    // A label that the line file does not weigh may still be a usual word, such as next week's first "Low".
    private static JsonNode? ReadLevel(Entry entry, Column column, Numbers numbers, IReadOnlyDictionary<string, decimal> values)
    {
        var level = values.Keys.FirstOrDefault(each => Labels.Fold(each) == Labels.Fold(entry.Text));
        if (level is not null)
            return values[level];
        if (values.All(each => Priorities.WeightOf(each.Key) == each.Value) && Priorities.WeightOf(entry.Text) is { } usual)
            return usual;
        if (Numeral.Of(entry.Cell).IsNumber && !values.Keys.Any(each => Numeral.Of(each).IsNumber))
            return numbers.Read(entry);
        entry.Fault(
            "unknown-value", $". Use one of {Wording.List([.. values.Keys])}, or add it to columns.{column.Target.Name}.values.");
        return null;
    }

    // Beside a column of durations, a line's column may only have crosses.
    private bool MarksEligibility(Column column) =>
        column.Target is { Section: Target.Durations, Mapping: null } && !_layout.IsExport
        && _layout.IsFilled(_layout.Targets.First(target => target.Path == "duration"))
        && _layout.Columns.Where(each => each.Target.Section == Target.Durations).ToList() is var all
        && all.TrueForAll(each => each.Header.Key == Header.KeyOf(each.Target.Name)) && all.SelectMany(Cells).Any()
        && all.SelectMany(Cells).All(cell => Blanks.Include(cell.Text) || Flags.Of(cell.Text) is not null);

    private void ReadEligibility(Column column, JsonObject[] jobs)
    {
        if (_reading.IsNew("crosses"))
        {
            _reading.Note(
                _sheet.PlaceOf(_layout.Row), "The lines' columns hold only crosses, so they say where each order may run.");
        }
        foreach (var (job, row) in jobs.Zip(_rows))
        {
            var lines = (job["lines"] ??= new JsonArray()).AsArray();
            if (Flags.Of(row[column.Index].Text) == true && !lines.Any(line => line!.ToString() == column.Target.Name))
                lines.Add((JsonNode)column.Target.Name);
        }
    }

    private IEnumerable<Cell> Cells(Column column) => _rows.Select(row => row[column.Index]).Where(cell => !cell.IsEmpty);

    private bool IsBlank(Entry entry, Target target)
    {
        var isDash = !_layout.IsExport && entry.Cell.Type == CellType.Text && target.Reads is not (Reads.Id or Reads.Anything)
            && !entry.Cell.IsEmpty && Blanks.Include(entry.Text);
        if (isDash && _reading.IsNew($"blank {entry.Column}"))
            _reading.Note(entry.Place, $"Read \"{entry.Text}\" as an empty cell.");
        return isDash || entry.Cell.IsEmpty;
    }

    // An order that the filter leaves out is done, or on another line, so this plan cannot wait for it.
    private Func<Entry, JsonNode?> PredecessorReader(Numbers numbers)
    {
        var column = _layout.ColumnOf("id");
        HashSet<string> ids = [.. column is null ? [] : _orders.Values(column.Index)];
        HashSet<string> leftOut = [.. column is null ? [] : ids.Except(Cells(column).Select(cell => cell.Text))];
        return entry =>
        {
            var after = NameLists.ReadPredecessors(entry, ids, numbers);
            if (after.RemoveAll(link => leftOut.Contains((link is JsonObject ? link["job"] : link)!.ToString())) > 0)
                _reading.Note(entry.Place, "This order does not wait for those of its predecessors that the filter leaves out.");
            return after;
        };
    }

    private Func<Entry, JsonNode?> ReaderFor(Column column)
    {
        var target = column.Target;
        var mark = _layout.IsExport && _sheet.Delimiter == ',' ? '.' : _reading.Settings.DecimalMark;
        var numbers = new Numbers(mark, Numbers.MarksIn(Cells(column)), _marks);
        var reads = target.Reads;
        if (reads is Reads.Key or Reads.Anything
            && (target.Mapping is { Factor: not 1 } || Cells(column).All(cell => numbers.IsPlain(cell, _sheet))))
        {
            NumericKeys.Add(target.Name);
            reads = Reads.Number;
        }
        switch (reads)
        {
            case Reads.Id:
                return ReadId;
            case Reads.Duration:
                return entry => Scaled(Durations.Read(entry, numbers, column.Unit, $"columns.{target.Name}.unit"), column);
            case Reads.Moment:
                return new Moments(column, _rows, numbers, _dateOrders, _reading).Read;
            case Reads.Flag:
                return entry => Flags.Read(entry);
            case Reads.Predecessors:
                return PredecessorReader(numbers);
            case Reads.Line:
                return entry => NameLists.ReadLine(entry, entry.Text, target.Name);
            case Reads.Lines:
                return NameLists.ReadLines;
            case Reads.Number when target.Mapping?.Values is { } values:
                return entry => ReadLevel(entry, column, numbers, values);
            case Reads.Number:
                return entry => Scaled(numbers.Read(entry), column);
            case Reads.Label or Reads.Key:
                var spellings = SpellingsOf(target.Section == Target.Colors ? "color" : target.Name);
                return entry => spellings.Read(entry);
            default:
                return entry => entry.Text;
        }
    }
}
