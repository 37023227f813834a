using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>A stretch of a lane. <paramref name="Share"/> is how much of the lane's height it fills.</summary>
internal sealed record Bar(double Start, double End, string Fill, string Label, string Details, double Share = 1)
{
    public PlannedJob? Job { get; init; }
}

internal enum LaneRole
{
    /// <summary>Something about the jobs, such as a colour or a tank.</summary>
    Detail,

    /// <summary>The jobs by their ids. A line has one such lane, in which the page drags them.</summary>
    Lead,

    /// <summary>The jobs by their ids once more, above details that stand far from the lead lane.</summary>
    Ids,
    LatestEnds,
}

/// <summary>A row of the chart, with its bars in order of time.</summary>
internal sealed record Lane(string Label, double Height, Bar[] Bars)
{
    public LaneRole Role { get; init; }

    /// <summary>A second line for its label.</summary>
    public string? Remark { get; init; }

    /// <summary>Whether it belongs to the lane above it.</summary>
    public bool IsBeneath { get; init; }
}

/// <summary>Lanes that share a line's changeovers and closed time as their background.</summary>
/// <param name="Line">Null for what the lines share.</param>
/// <param name="Lanes">From the top.</param>
internal sealed record Section(LineView? Line, IReadOnlyList<Lane> Lanes)
{
    /// <summary>Whether it stands apart from the section above it.</summary>
    public bool IsApart { get; init; }

    /// <summary>
    /// One section for each line. Coaters take so many lanes that a plant's come after all of its lines' jobs, which then stand
    /// together.
    /// </summary>
    public static List<Section> Of(ScheduleView view)
    {
        var palette = new Palette();
        var lines = view.Lines.Select(line => (Line: line, Lanes: new Lanes(view, line, palette))).ToArray();
        var detailsFollow = lines.Length > 1 && view.Coaters.Any();
        return
        [
            .. lines.Select(each =>
                new Section(each.Line,
                    [.. each.Lanes.Sequence(), .. detailsFollow || IsIdle(each.Line) ? [] : each.Lanes.Details()])),
            .. view.Instance.Problem.Orders.Plant?.SetupCrews is { } crews ? [SetupCrews(view, crews)] : Array.Empty<Section>(),
            .. lines.Where(each => detailsFollow && !IsIdle(each.Line))
                .Select(each => new Section(each.Line, [each.Lanes.Jobs(), .. each.Lanes.Details()]) { IsApart = true }),
        ];

        bool IsIdle(LineView line) => view.IsPlant && line.Jobs.Count == 0;
    }

    private static Section SetupCrews(ScheduleView view, int crews)
    {
        var changes = view.Result.Tasks
            .Where(task => task.Type == TaskTypes.Transition && task.End > task.Start)
            .SelectMany(task =>
                new[] { (Minute: task.Start, Begins: true, task.Line), (Minute: task.End, Begins: false, task.Line) })
            .OrderBy(change => (change.Minute, change.Begins));
        List<Bar> bars = [];
        var (since, served) = (0.0, new List<string>());
        foreach (var (minute, begins, line) in changes)
        {
            if (minute > since && served.Count > 0)
            {
                bars.Add(new(since, minute, Reports.Lanes.CrewFill, "",
                    $"{served.Count} of {crews} at work, on {Wording.List(served)}",
                    Math.Min(1, served.Count / (double)crews)));
            }
            since = minute;
            if (begins)
                served.Add(line!);
            else
                served.Remove(line!);
        }
        return new Section(null, [new Lane(Figures.Count(crews, "setup crew"), crews == 1 ? 12 : 20, [.. bars])]);
    }
}
