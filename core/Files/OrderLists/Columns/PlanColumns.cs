using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>The columns that an exported schedule adds to the jobs' own. A list that has them is read as such an export.</summary>
internal static class PlanColumns
{
    public const string Position = "position";
    public const string StartsAt = "start";
    public const string EndsAt = "end";
    public const string Start = "start (min)";
    public const string End = "end (min)";
    public const string Duration = "duration (min)";
    public const string Late = "late (min)";
    public const string CrewWork = "crew work";
    public const string Tank = "tank: ";
    public const string Group = "group: ";

    private static readonly string[] Marks = [.. new[] { Position, "id", Start, End, Duration }.Select(Header.KeyOf)];

    private static readonly string[] Keys =
        Array.ConvertAll([Position, StartsAt, EndsAt, Start, End, Late, CrewWork, .. TaskTypes.All.Select(Pause)], Header.KeyOf);

    /// <summary>The minutes of one type of task since the job before.</summary>
    public static string Pause(string type) => $"{type} (min)";

    /// <summary>The sheet that holds a rule's from/to table.</summary>
    public static string TableSheet(int rule) => $"Changeovers {rule + 1}";

    public static bool AreIn(IReadOnlyCollection<Header> headers) => Marks.All(mark => headers.Any(header => header.Key == mark));

    public static bool Include(Header header) => Keys.Contains(header.Key)
        || header.Text.StartsWith(Tank, StringComparison.OrdinalIgnoreCase)
        || header.Text.StartsWith(Group, StringComparison.OrdinalIgnoreCase);
}
