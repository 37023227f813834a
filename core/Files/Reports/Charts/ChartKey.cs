using Lineup.Core.Model;
using static Lineup.Core.Files.Reports.Figures;

namespace Lineup.Core.Files.Reports;

/// <summary>The head of a chart: its title, the figures that a manager asks for, and what the marks mean.</summary>
internal static class ChartKey
{
    public const double Height = 150;
    public const string LateInk = "#b3261e";
    private const double TileWidth = 215;

    // Each type has its own texture, so that the chart also reads in black and white.
    private static readonly (string Type, string Ground, string Ink, string Texture)[] Textures =
    [
        (TaskTypes.Transition, "#fdeccb", "#d9932a", "M-1 1l2-2M0 6l6-6M5 7l2-2"),
        (TaskTypes.Stoppage, "#f4c3bd", "#d06b60", "M0 0l6 6M0 6l6-6"),
        (TaskTypes.Cleaning, "#d5ecf8", "#3b93c4", "M0 3h6"),
        (TaskTypes.Wait, "#f1f2f4", "#8a939e", "M2.4 3h1.2"),
    ];

    public static string FillOf(string type) => $"url(#lineup-{type})";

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

    public static void Draw(Svg svg, ScheduleView view, double left, double width)
    {
        svg.Text(left, 36, Svg.Fit(Summary.Title(view.Result), 19, width), new(19, IsBold: true));
        foreach (var (index, (label, figure, remark)) in Tiles(view).Index())
        {
            var x = left + (index * TileWidth);
            svg.Text(x, 62, label, new(11, Svg.Muted));
            svg.Text(x, 83, Svg.Fit(figure, 18, TileWidth - 10), new(18, IsBold: true));
            svg.Text(x, 99, Svg.Fit(remark, 11, TileWidth), new(11, Svg.Muted));
        }
        Legend(svg, view, left, 122);
    }

    public static void LateMark(Svg svg, double x, double y) => svg.Path($"M{x - 4} {y}h8l-4 7z", LateInk);

    private static string Length(double minutes) =>
        minutes < 120 ? Minutes(Math.Round(minutes, minutes < 1 ? 3 : 1)) : $"{Number(Math.Round(minutes / 60, 1))} h";

    private static IEnumerable<(string, string, string)> Tiles(ScheduleView view)
    {
        var result = view.Result;
        yield return ("Makespan", Length(result.Makespan), view.Clock is null
            ? Minutes(result.Makespan)
            : $"ends {view.When(result.Makespan)}");
        if (view.Line.IsPresent && result.NonProductive?.Values.Sum() is { } idle)
        {
            yield return ("Non-productive", Length(idle), idle > 0
                ? $"{Percent(Math.Round(idle / result.Makespan, 3))} of the makespan"
                : "");
        }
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

    private static void Legend(Svg svg, ScheduleView view, double x, double y)
    {
        foreach (var (type, minutes) in view.Result.NonProductive ?? new Dictionary<string, double>())
            Entry(FillOf(type), $"{char.ToUpperInvariant(type[0])}{type[1..]}, {Length(minutes)}");
        if (view.Result.CrewWork is { Count: > 0 })
            Entry(Lanes.CrewFill, "Crew sets up the tank");
        if (view.Result.Groups is { Count: > 0 })
            Entry(Lanes.GroupFill, "Group and its load");
        if (view.Result.LateJobs is { Count: > 0 })
            Entry(null, "Ends late");
        if (view.Coaters.Any())
            svg.Text(x, y + 10, "A coil's bar is as tall as the coil is wide.", new(11, Svg.Muted));

        void Entry(string? fill, string text)
        {
            if (fill is null)
                LateMark(svg, x + 12, y + 3);
            else
                svg.Rect(x, y, 18, 12, fill, Svg.Muted);
            svg.Text(x + 24, y + 10, text, new(11));
            x += 44 + Svg.WidthOf(text, 11);
        }
    }
}
