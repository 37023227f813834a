using Lineup.Core.Files.Json;

namespace Lineup.Core.Files.OrderLists;

/// <summary>How a column's cells are read.</summary>
internal enum Reads
{
    Id,
    Duration,
    Moment,
    Number,
    Flag,

    /// <summary>Ids, each with an optional least gap.</summary>
    Predecessors,

    /// <summary>The name of one line.</summary>
    Line,

    /// <summary>The names of several.</summary>
    Lines,

    /// <summary>Text whose spelling decides a changeover.</summary>
    Label,

    /// <summary>Numbers if all cells are, else labels.</summary>
    Key,

    /// <summary>Numbers if all cells plainly are, else text. No rule reads it.</summary>
    Anything,
}

/// <summary>A place in a job that a column can fill.</summary>
/// <param name="Section"><c>colors</c>, <c>durations</c>, <c>attributes</c>, or null for a field of the job itself.</param>
/// <param name="Name">The field, coater, line or attribute.</param>
/// <param name="Reads">How its cells are read.</param>
internal sealed record Target(string? Section, string Name, Reads Reads)
{
    public const string Colors = "colors";
    public const string Attributes = "attributes";
    public const string Durations = "durations";
    public static readonly string[] CommonFields = ["id", "duration", "release", "due", "weight"];
    public static readonly string[] HardRules = ["latestEnd", "fixedStart", "after", PlantColumns.AfterGap, "pauses"];

    public Mapping? Mapping { get; init; }

    /// <summary>Whether a transition rule reads it.</summary>
    public bool HasRule { get; init; }

    /// <summary>The keys of other headers that mean it, in tiers, the surest first.</summary>
    public string[][] Synonyms { get; init; } = [];

    /// <summary>
    /// Whether only its exact name, as a header, fills it unasked. Other spellings have been the planner's own data.
    /// </summary>
    public bool IsOptIn { get; init; }

    /// <summary>What a planner calls it.</summary>
    public string Label => Section == Durations ? $"Duration on {Name}" : Section == Colors
        ? $"Colour in {Name}"
        : Section is not null ? Name : Name switch
        {
            "id" => "Order",
            "release" => "Earliest start",
            "due" => "Due date",
            "weight" => "Weight of lateness",
            "latestEnd" => "Must end by",
            "fixedStart" => "Fixed start",
            "after" => "After orders",
            PlantColumns.AfterGap => "Least gap",
            "pauses" => "May pause",
            "lines" => "Eligible lines",
            _ => SettingNames.LabelOf(Name),
        };

    public string Path => Section is null ? Name : $"{Section}.{Name}";

    /// <summary>An attribute that no rule reads. A name with the prefix <c>attributes.</c> cannot be taken for a field.</summary>
    public static Target Attribute(string name) =>
        new(Attributes, name.StartsWith($"{Attributes}.", StringComparison.Ordinal)
            ? name.Split('.', 2)[1]
            : name, Reads.Anything);

    /// <summary>Those of a kind's job fields that have a column of their own.</summary>
    public static IEnumerable<string> KindFields(IEnumerable<string> fields) =>
        fields.Except([Colors, Attributes, Durations, "lines", .. CommonFields, .. HardRules]);

    public static List<Target> AllFor(LineFile line, Field columns)
    {
        // Without an objective that counts lateness, a due date is only the user's own data.
        var fields = CommonFields.Except(line.IsLineKind ? [] : ["due"]).Concat(KindFields(line.Kind?.JobFields ?? []));
        var ruled = line.Rules.Select(rule => rule["attribute"].Text());
        List<Target> targets =
        [
            .. fields.Select(name => new Target(null, name, ReadsOf(name)) { Synonyms = HeaderNames.OfField(name) }),
            .. HardRules.Where(name => line.IsLineKind && !ruled.Contains(name))
                .Select(name => new Target(null, name, ReadsOf(name)) { IsOptIn = true }),
            .. OfPlant(line.Lines),
            .. line.Coaters.Select(
                name => new Target(Colors, name, Reads.Label) { Synonyms = HeaderNames.OfCoater(name, line.Coaters.Count == 1) }),
        ];
        foreach (var rules in line.Rules.GroupBy(rule => rule["attribute"].Text()))
        {
            if (rules.Key is not { } name || targets.Exists(target => target.Section is null && target.Name == name))
                continue;
            var reads = rules.Any(rule => rule["steps"].IsPresent) ? Reads.Number : Reads.Key;
            targets.Add(new(Attributes, name, reads) { HasRule = true, Synonyms = HeaderNames.OfAttribute(name) });
        }
        foreach (var (name, entry) in columns.Entries())
        {
            var index = targets.FindIndex(target => target.Name == name || target.Path == name);
            if (index < 0)
            {
                index = targets.Count;
                targets.Add(Attribute(name));
            }
            targets[index] = targets[index] with { Mapping = Mapping.Read(entry, targets[index].Reads) };
        }
        return targets;
    }

    private static IEnumerable<Target> OfPlant(IReadOnlyList<string> lines) => lines.Count == 0 ? [] :
    [
        new(null, PlantColumns.OwnLine, Reads.Line) { Synonyms = [ErpHeaders.Line] },
        new(null, "lines", Reads.Lines) { Synonyms = [ErpHeaders.EligibleLines] },
        .. lines.Distinct().Select(name => new Target(Durations, name, Reads.Duration) { Synonyms = HeaderNames.OfLine(name) }),
    ];

    private static Reads ReadsOf(string field) => field switch
    {
        "id" => Reads.Id,
        "duration" or PlantColumns.AfterGap => Reads.Duration,
        "after" => Reads.Predecessors,
        "pauses" => Reads.Flag,
        "release" or "due" or "latestEnd" or "fixedStart" => Reads.Moment,
        "weight" or "width" or "volume" => Reads.Number,
        _ => Reads.Label,
    };
}
