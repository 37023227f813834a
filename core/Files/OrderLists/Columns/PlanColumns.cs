using System.Globalization;
using System.Text.RegularExpressions;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>
/// The columns that an exported schedule adds to the jobs' own. A list that has them is read as such an export.
/// </summary>
internal static partial class PlanColumns
{
    public const string Position = "position";
    public const string StartsAt = "start";
    public const string EndsAt = "end";
    public const string Start = "start (min)";
    public const string End = "end (min)";
    public const string Duration = "duration (min)";
    public const string Late = "late (min)";
    public const string CrewWork = "crew work";
    public const string Changeover = "changeover (min)";
    public const string Cost = "changeover cost";
    public const string PlannedStart = "planned start";
    public const string PlannedEnd = "planned end";
    public const string Reported = "reported";
    public const string Sequence = "Sequence";
    public const string LineSheet = "Line ";
    public const string Tank = "tank: ";
    public const string Group = "group: ";

    private static readonly string[] Marks = Array.ConvertAll([Position, Start, End], Header.KeyOf);

    private static readonly string[] Keys = Array.ConvertAll(
    [
        Position, StartsAt, EndsAt, Start, End, Late, CrewWork, Changeover, Cost, PlannedStart, PlannedEnd, Reported,
        .. TaskTypes.All.Select(Pause),
    ], Header.KeyOf);

    /// <summary>The minutes of one type of task since the job before.</summary>
    public static string Pause(string type) => $"{type} (min)";

    /// <summary>The sheet that holds the table at a path, such as <c>line.transitions.rules[0].table</c>.</summary>
    public static string TableSheet(string path)
    {
        var numbers = path.Split('[', ']').Where((_, place) => place % 2 == 1)
            .Select(index => int.Parse(index, CultureInfo.InvariantCulture) + 1);
        var byOrder = path.EndsWith("matrix", StringComparison.Ordinal) ? " by order" : "";
        var sort = path.Contains(LineFile.Costs, StringComparison.Ordinal) ? "Costs" : "Changeovers";
        return $"{sort}{byOrder} {string.Join('.', numbers)}".TrimEnd();
    }

    /// <summary>Whether a sheet of an export is read only if its settings name it.</summary>
    public static bool IsReport(string? sheet) => sheet is "Summary" or "Non-productive" or "Crew work"
        || (sheet is not null && (sheet.StartsWith(LineSheet, StringComparison.Ordinal) || TableName().IsMatch(sheet)));

    /// <summary>In a workbook the id and the duration may have the planner's own headers.</summary>
    public static bool AreIn(Row row, Sheet? sheet)
    {
        if (!row.Cells.Any(cell => cell.Text.StartsWith("pos", StringComparison.OrdinalIgnoreCase)))
            return false;
        var keys = row.Cells.Select(cell => Header.KeyOf(cell.Text)).ToHashSet();
        return keys.IsSupersetOf(Marks) && (sheet?.Name == Sequence || keys.IsSupersetOf(["id", Header.KeyOf(Duration)]));
    }

    public static bool Include(Header header) => Keys.Contains(header.Key)
        || header.Text.StartsWith(Tank, StringComparison.OrdinalIgnoreCase)
        || header.Text.StartsWith(Group, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"^(Changeovers|Costs) ([0-9.]+|by order( [0-9]+)?)$")]
    private static partial Regex TableName();
}
