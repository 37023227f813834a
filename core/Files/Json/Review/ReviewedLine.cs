using System.Text.Json;

namespace Lineup.Core.Files.Json;

/// <summary>
/// A field that some lines have in common, with the jobs that may run on them and the jobs that ran there last.
/// </summary>
internal sealed record SharedField(Field Field, List<Field> Jobs, List<Field> Previous);

/// <summary>A line as its JSON gives it: an entry of <c>lines</c> over <c>line</c>, or <c>line</c> alone.</summary>
internal sealed class ReviewedLine(Field shared, Field entry, List<Field> jobs)
{
    public List<Field> Jobs => jobs;

    public Field this[string name] => entry[name].Value.ValueKind == JsonValueKind.Undefined ? shared[name] : entry[name];

    public static List<ReviewedLine> AllOf(Field root, List<Field> jobs) => root["lines"].Items() is [_, ..] entries
        ? entries.ConvertAll(entry =>
            new ReviewedLine(root["line"], entry, jobs.FindAll(job => MayRun(job, entry["name"].Label()))))
        : [new(root["line"], root["line"], jobs)];

    public static IEnumerable<SharedField> Sharing(List<ReviewedLine> lines, string name) => lines
        .Where(line => line[name].IsPresent)
        .GroupBy(line => line[name].Path)
        .Select(same => new SharedField(
            same.First()[name],
            [.. same.SelectMany(line => line.Jobs).Distinct()],
            [.. same.Select(line => line["previous"]).Where(previous => previous.IsPresent)
                .DistinctBy(previous => previous.Path)]));

    private static bool MayRun(Field job, string? line) => job["durations"].IsPresent
        ? job["durations"][line ?? ""].IsPresent
        : !job["lines"].IsPresent || job["lines"].Items().Exists(each => each.Label() == line);
}
