using System.Text.RegularExpressions;

namespace Lineup.Core.Files.OrderLists;

/// <summary>The instance's reader speaks of <c>jobs[3].width</c>. This finds the cell that the planner must mend.</summary>
internal sealed partial class FaultPlaces(Sheet sheet, Layout layout, IReadOnlyList<Row> rows, Reading reading)
{
    public void Relocate(IEnumerable<InputError> errors, List<Column> columns, HashSet<(int Job, string Path)> unread,
        ColumnReview review)
    {
        foreach (var (code, fullPath, text) in errors)
        {
            var message = JobPath().Replace(text, other => JobOf(other) is { } job ? $"row {rows[job].Number}" : other.Value);
            var place = JobPath().Match(fullPath);
            if (place.Index > 0 || JobOf(place) is not { } index)
            {
                reading.Faults.Add(code, reading.Line.PlaceOf(fullPath), message);
                continue;
            }
            var path = fullPath[place.Length..].TrimStart('.');
            path = path.StartsWith("after[", StringComparison.Ordinal) || path.StartsWith("lines[", StringComparison.Ordinal)
                ? path[..5]
                : path;
            if (unread.Contains((index, path)) || (path == "duration"
                && unread.Any(each => each.Job == index && each.Path.StartsWith(Target.Durations, StringComparison.Ordinal))))
            {
                continue;
            }
            var target = layout.Targets.FirstOrDefault(each => each.Path == path);
            if (columns.Find(each => each.Target.Path == path) is { } column)
            {
                reading.Faults.Add(code, sheet.PlaceOf(rows[index], column.Index, column.Header.Text), message);
            }
            else if (target is null or { Mapping.Formula: not null }
                || (path == "duration" && target.Mapping?.Fixed is null && layout.HasDuration))
            {
                reading.Faults.Add(code, sheet.PlaceOf(rows[index]), message);
            }
            else if (target.Mapping?.Fixed is null)
            {
                review.Require(target);
            }
            else if (reading.IsNew($"fixed {path}"))
            {
                reading.Faults.Add(code, reading.Line.PlaceOf($"columns.{target.Name}"), message);
            }
        }
    }

    [GeneratedRegex(@"jobs\[([0-9]+)\]")]
    private static partial Regex JobPath();

    private int? JobOf(Match path) => int.TryParse(path.Groups[1].Value, out var job) && job < rows.Count ? job : null;
}
