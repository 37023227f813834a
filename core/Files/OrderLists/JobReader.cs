using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Turns a list's rows into the JSON of jobs.</summary>
internal sealed partial class JobReader
{
    private static readonly string[] Blanks = ["-", "–", "—", "n/a", "null"];
    private readonly Sheet _sheet;
    private readonly Layout _layout;
    private readonly IReadOnlyList<Row> _rows;
    private readonly Reading _reading;
    private readonly HashSet<char> _marks;
    private readonly HashSet<string> _dateOrders;
    private readonly Dictionary<string, Spellings> _spellings = [];

    public JobReader(Sheet sheet, Layout layout, IReadOnlyList<Row> rows, Reading reading)
    {
        (_sheet, _layout, _rows, _reading) = (sheet, layout, rows, reading);
        _marks = Numbers.MarksIn(
            layout.Columns.Where(each => each.Target.Reads is Reads.Duration or Reads.Moment or Reads.Number).SelectMany(Cells));
        _dateOrders = Moments.OrdersIn(layout.Columns.Where(each => each.Target.Reads == Reads.Moment).SelectMany(Cells), reading);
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
                        ", a formula that failed or was saved without its value. Mend it in a spreadsheet program, or type the value.");
                }
                if (!isBroken && read(entry) is { } value)
                    Put(jobs[index], column.Target, value);
                else
                    Unread.Add((index, column.Target.Path));
            }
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

    private IEnumerable<Cell> Cells(Column column) => _rows.Select(row => row[column.Index]).Where(cell => !cell.IsEmpty);

    private bool IsBlank(Entry entry, Target target)
    {
        var isDash = !_layout.IsExport && entry.Cell.Type == CellType.Text && target.Reads is not (Reads.Id or Reads.Anything)
            && Blanks.Contains(entry.Text, StringComparer.OrdinalIgnoreCase);
        if (isDash && _reading.IsNew($"blank {entry.Column}"))
            _reading.Note(entry.Place, $"Read \"{entry.Text}\" as an empty cell.");
        return isDash || entry.Cell.IsEmpty;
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
                return entry => Scaled(Durations.Read(entry, numbers, column.Unit, "columns.duration.unit"), column);
            case Reads.Moment:
                return new Moments(column, _rows, numbers, _dateOrders, _reading).Read;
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
