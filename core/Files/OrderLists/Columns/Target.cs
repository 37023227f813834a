using Lineup.Core.Files.Json;

namespace Lineup.Core.Files.OrderLists;

/// <summary>How a column's cells are read.</summary>
internal enum Reads
{
    Id,
    Duration,
    Moment,
    Number,

    /// <summary>Text whose spelling decides a changeover.</summary>
    Label,

    /// <summary>Numbers if all cells are, else labels.</summary>
    Key,

    /// <summary>Numbers if all cells plainly are, else text. No rule reads it.</summary>
    Anything,
}

/// <summary>A place in a job that a column can fill.</summary>
/// <param name="Section"><c>colors</c>, <c>attributes</c>, or null for a field of the job itself.</param>
/// <param name="Name">The field, coater or attribute.</param>
/// <param name="Reads">How its cells are read.</param>
internal sealed record Target(string? Section, string Name, Reads Reads)
{
    public const string Colors = "colors";
    public const string Attributes = "attributes";

    public Mapping? Mapping { get; init; }

    /// <summary>Whether a transition rule reads it.</summary>
    public bool HasRule { get; init; }

    /// <summary>The keys of other headers that mean it, in tiers, the surest first.</summary>
    public string[][] Synonyms { get; init; } = [];

    public string Path => Section is null ? Name : $"{Section}.{Name}";

    /// <summary>An attribute that no rule reads. A name with the prefix <c>attributes.</c> cannot be taken for a field.</summary>
    public static Target Attribute(string name) =>
        new(Attributes, name.StartsWith($"{Attributes}.", StringComparison.Ordinal) ? name.Split('.', 2)[1] : name, Reads.Anything);

    public static List<Target> AllFor(LineFile line, Field columns)
    {
        // Without an objective that counts lateness, a due date is only the user's own data.
        string[] unused = line.Kind?.InstanceFields.Contains("objective") == false ? ["due"] : [];
        var fields = OrderBookReader.JobFields.Concat(line.Kind?.JobFields ?? []).Except([Colors, Attributes, .. unused]);
        List<Target> targets =
        [
            .. fields.Select(name => new Target(null, name, ReadsOf(name)) { Synonyms = HeaderNames.OfField(name) }),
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

    private static Reads ReadsOf(string field) => field switch
    {
        "id" => Reads.Id,
        "duration" => Reads.Duration,
        "release" or "due" => Reads.Moment,
        "weight" or "width" or "volume" => Reads.Number,
        _ => Reads.Label,
    };
}
