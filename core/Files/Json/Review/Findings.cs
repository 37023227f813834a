using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>The warnings of a review. They name jobs by id, and by their cells if the instance came from an order list.</summary>
internal sealed class Findings(Field root)
{
    private const int MostWarnings = 50;
    private const int MostNamed = 5;
    private readonly List<string> _warnings = [];
    private readonly ListSource? _source = ListSource.Read(root[ListSource.FieldName]);

    public IReadOnlyList<string> Warnings => _warnings.Count <= MostWarnings
        ? _warnings
        : [.. _warnings.Take(MostWarnings), $"The input has {_warnings.Count - MostWarnings} more warnings. Mend these first."];

    /// <summary>Whether the user has said that labels which look alike are different.</summary>
    public bool HasExactLabels => _source?.ExactLabels == true;

    public static string Quoted(IEnumerable<string> labels) => Some([.. labels], Wording.Quote);

    public static string Some<T>(IReadOnlyCollection<T> items, Func<T, string> name) =>
        string.Join(", ", items.Take(MostNamed).Select(name))
            + (items.Count > MostNamed ? $" and {items.Count - MostNamed} more" : "");

    public void Add(string warning)
    {
        if (!_warnings.Contains(warning))
            _warnings.Add(warning);
    }

    /// <param name="holders">Jobs, or other places of the instance such as <c>line.previous</c>.</param>
    /// <param name="path">The field or attribute that the warning is about.</param>
    public string Name(IReadOnlyCollection<Field> holders, string path) => Some(holders, holder =>
        holder.Path.StartsWith("jobs[", StringComparison.Ordinal) && holder["id"].Text() is { } id
            ? $"job {Wording.Quote(id)}" + (_source?.PlaceOf(id, path) is { } place ? $" ({place})" : "")
            : holder.Path);

    /// <summary>Warns of labels that differ only in letter case, spacing or how a number is written.</summary>
    /// <param name="name">What the labels are, such as <c>base</c>.</param>
    /// <param name="uses">Where each stands.</param>
    /// <param name="effect">What follows from their being different.</param>
    public void AddLookalikes(string name, IEnumerable<LabelUse> uses, string effect)
    {
        foreach (var alike in uses.GroupBy(use => use.Label).GroupBy(same => Labels.Fold(same.Key)))
        {
            if (alike.Count() == 1 || HasExactLabels)
                continue;
            var spellings =
                Some([.. alike], same => $"{Wording.Quote(same.Key)} in {Name([same.First().Holder], same.First().Path)}");
            Add($"One {name} seems to be spelt in several ways: {spellings}. They count as different, {effect}. "
                + "If they are the same, spell them alike.");
        }
    }
}

/// <summary>A label, the job or other place that has it, and its field there.</summary>
internal sealed record LabelUse(string Label, Field Holder, string Path)
{
    public static IEnumerable<LabelUse> In(IEnumerable<Field> holders, string field) =>
        holders.Where(holder => holder[field].Label() is not null)
            .Select(holder => new LabelUse(holder[field].Label()!, holder, field));
}
