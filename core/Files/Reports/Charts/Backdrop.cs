using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>Draws the time in a strip in which no job runs, behind the lanes.</summary>
internal sealed class Backdrop(ScheduleView view, Svg svg, Strip strip)
{
    private const double NarrowestLabelled = 10;
    private const string FoldEdge = "#6f7a87";

    public void Draw(LineView line, double top, double height)
    {
        foreach (var task in line.Tasks.Concat(ClosedAfter(line)))
        {
            if (task.Type == TaskTypes.Job || !strip.Shows(task.Start, task.End))
                continue;
            var (x, width) = (strip.X(task.Start), strip.X(task.End) - strip.X(task.Start));
            var isClosed = task.Type == TaskTypes.Downtime;
            svg.Open("g", ("class", task.Type));
            svg.Title($"{(isClosed ? "closed" : task.Type)}{(task.Cause is null ? "" : $" ({task.Cause})")}\n"
                + view.During(task.Start, task.End));
            svg.Rect(x, top, Math.Max(0.3, width), height, ChartKey.FillOf(task.Type));
            if (NameOf(task, line) is { } name && !strip.Folds.Any(fold => fold.From < task.End && fold.To > task.Start))
                Label(name, x, width, top, height);
            svg.Close();
        }
    }

    /// <summary>A band through all lines, which says how long it lasts.</summary>
    public void DrawFolds(double top, double height)
    {
        foreach (var fold in strip.Folds)
        {
            var (x, width) = (strip.X(fold.From), strip.X(fold.To) - strip.X(fold.From));
            string[] names =
            [
                .. view.Lines
                    .SelectMany(line => line.Orders.Calendar.Downtime)
                    .Where(down => Ticks.ToMinutes(down.From) < fold.To && Ticks.ToMinutes(down.To) > fold.From)
                    .Select(down => down.Name).OfType<string>().Distinct(),
            ];
            var why = names.Length == 0 ? "" : $" ({Wording.List(names, 3)})";
            svg.Open("g", ("class", "fold"), ("data-from", Figures.Exact(fold.From)), ("data-to", Figures.Exact(fold.To)));
            svg.Title($"closed{why}\n{view.During(fold.From, fold.To)}");
            svg.Rect(x, top, width, height, ChartKey.FillOf(TaskTypes.Downtime));
            svg.Path($"M{x} {top}v{height}M{x + width} {top}v{height}", stroke: FoldEdge, width: 0.8, dashes: "3 2");
            var (brief, full) = (Figures.Length(fold.Minutes), $"closed {Figures.Length(fold.Minutes)}{why}");
            var text = Svg.WidthOf(full, 9) < height - 12 ? full : brief;
            Label(text, x, width, top, Math.Min(height, Svg.WidthOf(text, 9) + 36));
            svg.Close();
        }
    }

    private static string? NameOf(LineTask task, LineView line) =>
        task.Type == TaskTypes.Downtime && line.Orders.Calendar.Downtime.Any(down => down.Name == task.Cause) ? task.Cause : null;

    private void Label(string text, double x, double width, double top, double height)
    {
        var style = new TextStyle(9, "#303a46", "middle");
        if (Svg.WidthOf(text, 9) < width - 4)
            svg.Text(x + (width / 2), top + Math.Min(30, (height / 2) + 3), text, style);
        else if (width >= NarrowestLabelled)
            svg.Text(x + (width / 2) + 3, top + (height / 2), Svg.Fit(text, 9, height - 4), style with { IsUpright = true });
    }

    // A result has closed time only up to a line's end, but a planner who looks for room needs the rest too.
    private IEnumerable<LineTask> ClosedAfter(LineView line)
    {
        if (!line.Orders.Calendar.Closes)
            yield break;
        var from = line.Makespan;
        foreach (var opening in line.Orders.Calendar.Openings.TakeWhile(_ => from < strip.To))
        {
            if (Ticks.ToMinutes(opening.From) > from)
                yield return new() { Type = TaskTypes.Downtime, Start = from, End = Ticks.ToMinutes(opening.From) };
            from = Math.Max(from, Ticks.ToMinutes(opening.To));
        }
        if (from < strip.To)
            yield return new() { Type = TaskTypes.Downtime, Start = from, End = strip.To };
    }
}
