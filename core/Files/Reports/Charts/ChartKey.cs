using Lineup.Core.Model;
using static Lineup.Core.Files.Reports.Figures;

namespace Lineup.Core.Files.Reports;

/// <summary>The head of a chart: its title, the figures that a manager asks for, and what the marks mean.</summary>
internal sealed class ChartKey(ScheduleView view, bool isFolded, double left, double width)
{
    private const string ClosedFill = "#c6cbd2";
    private const double TileWidth = 205;
    private const double LegendTop = 122;
    private const double LegendPitch = 20;

    // Each type has its own texture, so that the chart also reads in black and white.
    private static readonly (string Type, string Ground, string Ink, string Texture)[] Textures =
    [
        (TaskTypes.Transition, "#fdeccb", "#d9932a", "M-1 1l2-2M0 6l6-6M5 7l2-2"),
        (TaskTypes.Stoppage, "#f4c3bd", "#d06b60", "M0 0l6 6M0 6l6-6"),
        (TaskTypes.Cleaning, "#d5ecf8", "#3b93c4", "M0 3h6"),
        (TaskTypes.Wait, "#f1f2f4", "#8a939e", "M2.4 3h1.2"),
    ];

    private delegate void Sign(Svg svg, double x, double y);

    public double Height => LegendTop + 8 + ((Legend().Select(entry => entry.Row).LastOrDefault() + 1) * LegendPitch);

    public static string FillOf(string type) => type == TaskTypes.Downtime ? ClosedFill : $"url(#lineup-{type})";

    public static void DefineTextures(Svg svg)
    {
        svg.Open("defs");
        foreach (var (type, ground, ink, texture) in Textures)
        {
            svg.Open("pattern", ("id", $"lineup-{type}"), ("width", 6), ("height", 6), ("patternUnits", "userSpaceOnUse"));
            svg.Rect(0, 0, 6, 6, ground);
            svg.Path($"{texture}", stroke: ink, width: 0.9);
            svg.Close();
        }
        svg.Close();
    }

    public void Draw(Svg svg)
    {
        svg.Text(left, 36, Svg.Fit(Summary.Title(view.Result), 19, width), new(19, IsBold: true));
        foreach (var (index, (label, figure, remark)) in Tiles().Index())
        {
            var x = left + (index * TileWidth);
            svg.Text(x, 62, label, new(11, Svg.Muted));
            svg.Text(x, 83, Svg.Fit(figure, 18, TileWidth - 10), new(18, IsBold: true));
            svg.Text(x, 99, Svg.Fit(remark, 11, TileWidth), new(11, Svg.Muted));
        }
        foreach (var (sign, text, x, row) in Legend())
        {
            var y = LegendTop + (row * LegendPitch);
            sign?.Invoke(svg, x, y);
            svg.Text(sign is null ? x : x + 24, y + 10, text, new(11, sign is null ? Svg.Muted : null));
        }
    }

    private static Sign Swatch(string fill, double height = 12) =>
        (svg, x, y) => svg.Rect(x, y + ((12 - height) / 2), 18, height, fill, Svg.Muted);

    private IEnumerable<(string, string, string)> Tiles()
    {
        var result = view.Result;
        yield return ("Makespan", Length(result.Makespan), view.Clock is null
            ? Minutes(result.Makespan)
            : $"ends {view.When(result.Makespan)}");
        if (view.Instance.Definition.LineFields is not null && TimeUse.Of(result.Tasks) is var use)
            yield return ("Non-productive", Length(use.Lost), use.Lost > 0 ? use.LostShare(view.Lines.Count > 1) : "");
        if (result.TransitionCost is { } cost)
            yield return ("Transition cost", Number(cost), "");
        if (result.LateJobs is { } late)
        {
            yield return ("Late jobs", Number(late.Count), late.Count == 0
                ? "all on time"
                : $"the latest by {Length(late.Max(job => job.Minutes))}");
        }
        yield return ("Objective", Number(result.Objective), result.LowerBound is { } bound ? $"lower bound {Number(bound)}" : "");
        if (result.Gap is { } gap)
        {
            yield return ("Gap", Percent(gap), result.Status == Result.Optimal
                ? "proven optimal"
                : "no schedule saves more than this");
        }
    }

    private IEnumerable<(Sign? Sign, string Text, double X, int Row)> Legend()
    {
        var (x, row) = (left, 0);
        foreach (var (sign, text) in Entries())
        {
            var length = 24 + Svg.WidthOf(text, 11);
            if (x + length > left + width)
                (x, row) = (left, row + 1);
            yield return (sign, text, x, row);
            x += length + 20;
        }
    }

    private IEnumerable<(Sign?, string)> Entries()
    {
        var result = view.Result;
        var causes = result.NonProductive ?? new Dictionary<string, double>();
        foreach (var (type, minutes) in causes.Where(cause => cause.Key != TaskTypes.Downtime))
            yield return (Swatch(FillOf(type)), $"{char.ToUpperInvariant(type[0])}{type[1..]}, {Length(minutes)}");
        if (causes.TryGetValue(TaskTypes.Downtime, out var closed))
        {
            yield return (Swatch(ClosedFill),
                "Closed" + (view.Lines.Count > 1 ? "" : $", {Length(closed)}") + (isFolded ? " (folded between dashes)" : ""));
        }
        if (result.CrewWork is { Count: > 0 })
            yield return (Swatch(Lanes.CrewFill), "Crew sets up the tank");
        if (result.Groups is { Count: > 0 })
            yield return (Swatch(Lanes.GroupFill), "Group and its load");
        if (view.Instance.Definition.LineFields is not null && view.Jobs.Any(job => job.Pieces.Length > 1))
            yield return ((svg, x, y) => Marks.GoesOn(svg, x, x + 18, y + 7), "Job goes on");
        if (view.Jobs.Any(job => job.Job.FixedStart is not null))
            yield return ((svg, x, y) => Marks.FixedStart(svg, x + 12, y + 2, 11), "Fixed start");
        if (view.Jobs.Any(job => job.Job.LatestEnd is not null))
            yield return ((svg, x, y) => Marks.LatestEnd(svg, x + 16, y, 12), "Latest end of an underlined job");
        if (result.LateJobs is { Count: > 0 })
            yield return ((svg, x, y) => Marks.Late(svg, x + 12, y + 3), "Ends late");
        if (view.Jobs.Any(Lanes.HasDrifted))
            yield return (Swatch(Lanes.PlannedFill, 4), "As planned");
        if (view.Coaters.Any())
            yield return (null, "A coil's bar is as tall as the coil is wide.");
    }
}
