using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;

namespace Lineup.Core.Files.OrderLists;

/// <summary>
/// What an order list's reader must know of an instance without jobs. Only <c>columns</c> and <c>orderList</c> are
/// checked here; the rest is, with the jobs, as any instance.
/// </summary>
internal sealed class LineFile
{
    public const string Times = "transitions";
    public const string Costs = "transitionCosts";
    public static readonly string[] OwnFields = ["columns", "orderList"];

    public LineFile(JsonElement source, Faults faults)
    {
        Root = new Field(source, new Faults());
        var strict = new Field(source, faults);
        Kind = Instance.KindFormats.FirstOrDefault(kind => kind.Name == Root["kind"].Text());
        Settings = ListSettings.Read(strict["orderList"]);
        Clock = ClockReader.Read(Root);
        Lines = [.. Root["lines"].Items().Select(line => line["name"].Label() ?? "")];
        Coaters = [.. Sections.SelectMany(line => line["coaters"].Items()).Select(each => each["name"].Text()).OfType<string>()
            .Distinct()];
        Rules = [.. Changeovers.SelectMany(changeovers => changeovers["rules"].Items())];
        Targets = Target.AllFor(this, strict["columns"]);
    }

    /// <summary>What stands in for a line file that was not given.</summary>
    public static LineFile Blank { get; } = new(JsonElement.Parse("""{"format": 1, "kind": "changeover", "line": {}}"""), new());

    /// <summary>The file's JSON. Faults found through it go nowhere.</summary>
    public Field Root { get; }

    public IKindFormat? Kind { get; }

    public ListSettings Settings { get; }

    public Model.Clock? Clock { get; }

    /// <summary>The names in <c>lines</c>; none for a single line.</summary>
    public IReadOnlyList<string> Lines { get; }

    public IReadOnlyList<string> Coaters { get; }

    /// <summary>Those of times and of costs, on every line.</summary>
    public IReadOnlyList<Field> Rules { get; }

    /// <summary>What the list's columns can fill.</summary>
    public IReadOnlyList<Target> Targets { get; }

    /// <summary>Whether the kind has a line, and with it due dates, changeovers, a calendar and hard rules.</summary>
    public bool IsLineKind => Kind?.InstanceFields.Contains("line") != false;

    /// <summary>Each <c>transitions</c> and <c>transitionCosts</c>.</summary>
    public IEnumerable<Field> Changeovers =>
        Sections.SelectMany(line => new[] { line[Times], line[Costs] }).Where(each => each.IsPresent);

    /// <summary>The files and sheets that it names.</summary>
    public IEnumerable<string> TableNames =>
        Rules.Select(rule => rule["table"]).Concat(Changeovers.Select(each => each["matrix"]))
        .Append(Root["orderList"]["rates"]["table"]).Select(name => name.Text()).OfType<string>();

    /// <summary>The headers that the line file spells out.</summary>
    public IEnumerable<string> Headers => Targets.Select(target => target.Mapping?.Header ?? target.Name);

    private string Name { get; init; } = "the settings";

    /// <summary>The cells from which its values came, by their paths.</summary>
    private Dictionary<string, string> Cells { get; init; } = [];

    private IEnumerable<Field> Sections => Root["lines"].Items().Prepend(Root["line"]);

    public static bool IsOfCosts(Field field) => field.Path.Contains(Costs, StringComparison.Ordinal);

    /// <exception cref="InputException">It has no kind, or its <c>columns</c> or <c>orderList</c> have faults.</exception>
    public static LineFile Parse(NamedFile file, IReadOnlyList<LineEdit> edits)
    {
        var unread = new LineFile(default, new()) { Name = file.Name };
        return unread.Checked(() => Edited(JsonText.Parse(file.Bytes), edits), []);
    }

    /// <param name="edits">The changes.</param>
    /// <param name="cells">The cells that they come from, by their paths.</param>
    public LineFile With(IReadOnlyList<LineEdit> edits, IEnumerable<KeyValuePair<string, string>>? cells = null) =>
        edits.Count == 0 && cells is null
        ? this
        : Checked(() => Edited(Root.Value, edits), (cells ?? []).UnionBy(Cells, cell => cell.Key).ToDictionary());

    /// <summary>Where the user must mend the value at a path.</summary>
    public string PlaceOf(string path)
    {
        for (var known = path; known.Length > 0; known = known[..Math.Max(0, known.LastIndexOfAny(['.', '[']))])
        {
            if (Cells.TryGetValue(known, out var cell))
                return cell;
        }
        return path == "$" ? Name : $"{Name}: {path}";
    }

    /// <summary>
    /// The values that the line file uses for a label, such as the colours in its tanks or the rows of a table.
    /// </summary>
    public IEnumerable<string> LabelsFor(string name) =>
    [
        .. Sections.SelectMany(line => Labels(line, name, isWanted: false)),
        .. from rule in Rules
           where rule["attribute"].Text() == name
           from row in rule["table"].Entries()
           from label in row.Field.Entries().Select(cell => cell.Name).Prepend(row.Name)
           select label,
    ];

    private static JsonElement Edited(JsonElement source, IReadOnlyList<LineEdit> edits)
    {
        if (edits.Count == 0 || source.ValueKind != JsonValueKind.Object)
            return source;
        try
        {
            var root = JsonObject.Create(source)!;
            foreach (var edit in edits)
                edit.Apply(root);
            return JsonText.Parse(System.Text.Encoding.UTF8.GetBytes(root.ToJsonString()));
        }
        catch (ArgumentException)
        {
            throw new InputException("duplicate", "$", "Found a field twice in one object. Keep one.");
        }
    }

    private static IEnumerable<string> Labels(Field field, string name, bool isWanted) => field.Value.ValueKind switch
    {
        JsonValueKind.String when isWanted => [field.Value.GetString()!],
        JsonValueKind.Array when !field.Path.EndsWith(".matrix", StringComparison.Ordinal) =>
            field.Items().SelectMany(item => Labels(item, name, isWanted)),
        JsonValueKind.Object =>
            field.Entries()
                .SelectMany(each => Labels(each.Field, name, isWanted || each.Name == name || each.Name == name + "s")),
        _ => [],
    };

    private LineFile Checked(Func<JsonElement> read, Dictionary<string, string> cells)
    {
        var places = this;
        try
        {
            var faults = new Faults();
            var line = places = new LineFile(read(), faults) { Name = Name, Cells = cells };
            // Without a kind no column has a meaning. The instance's reader says what is wrong.
            if (line.Root.Value.ValueKind != JsonValueKind.Object)
                Instance.Read(line.Root.Value);
            if (line.Kind is null)
                Instance.Parse(InstanceText.Compose(line.Root, [], [], Name).Span);
            faults.ThrowIfAny();
            return line;
        }
        catch (InputException refused)
        {
            throw new InputException([.. refused.Errors.Select(error => error with { Path = places.PlaceOf(error.Path) })]);
        }
    }
}
