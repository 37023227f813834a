using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>
/// Draws a schedule as a Gantt chart that stands alone: no script, no style sheet, no outside font. The page finds strips, lines,
/// lanes and jobs by their data attributes.
/// </summary>
internal sealed class GanttChart(ScheduleView view, Svg svg, TimeAxis axis, Strip strip, double width)
{
    private const double PageWidth = 1280;
    private const double Margin = 24;
    private const double Left = 160;
    private const double AxisHeight = 30;
    private const double LaneGap = 6;
    private const double CompactLaneGap = 3;
    private const double SectionGap = 14;
    private const double StripGap = 22;
    private const string Grid = "#dfe4ea";

    /// <summary>For paper: under its key, wrapped into strips.</summary>
    public static byte[] Write(ScheduleView view, ClosedTime closedTime)
    {
        var axis = new TimeAxis(view, closedTime, Left, PageWidth - Left - Margin);
        return Write(view, axis, PageWidth, new ChartKey(view, axis.IsFolded, Margin, PageWidth - (2 * Margin)));
    }

    /// <summary>For a screen that scrolls, and has a key of its own.</summary>
    public static byte[] WriteInOneStrip(ScheduleView view, double width, ClosedTime closedTime) =>
        Write(view, new TimeAxis(view, closedTime, Left, width - Left - Margin, mostStrips: 1), width, key: null);

    private static byte[] Write(ScheduleView view, TimeAxis axis, double width, ChartKey? key)
    {
        var sections = Section.Of(view);
        var height = sections.Sum(section => GapAbove(section) + HeightOf(section, view));
        var (keyHeight, pitch) = (key?.Height ?? 0, AxisHeight + height + StripGap);
        using var svg = new Svg(width, keyHeight + (axis.Strips.Count * pitch), Summary.Title(view.Result));
        ChartKey.DefineTextures(svg);
        key?.Draw(svg);
        foreach (var (index, strip) in axis.Strips.Index())
        {
            var top = keyHeight + (index * pitch);
            var corners =
                strip.Corners.Select(minute => $"{Figures.Exact(minute)}:{Figures.Exact(Math.Round(strip.X(minute), 2))}");
            svg.Open("g", ("data-top", top), ("data-height", pitch), ("data-left", Left),
                ("data-axis", string.Join(' ', corners)));
            new GanttChart(view, svg, axis, strip, width).DrawStrip(sections, top + AxisHeight, height);
            svg.Close();
        }
        return svg.Finish();
    }

    private static double GapAbove(Section section) => section.IsApart ? SectionGap : 0;

    private static double GapAbove(Lane lane, ScheduleView view) => lane.IsBeneath ? 1
        : view.Lines.Count > 1 && lane.Role is LaneRole.Detail or LaneRole.LatestEnds ? CompactLaneGap
        : LaneGap;

    private static double HeightOf(Section section, ScheduleView view) =>
        section.Lanes.Sum(lane => GapAbove(lane, view) + lane.Height) + (view.Lines.Count > 1 ? LaneGap : LaneGap / 2);

    private void DrawStrip(List<Section> sections, double top, double height)
    {
        foreach (var (minute, label, day) in axis.Ticks(strip))
        {
            var x = strip.X(minute);
            svg.Path($"M{x} {top - 14}v{height + 14}", stroke: Grid);
            if (x + Svg.WidthOf(label, 10) < width)
                svg.Text(x + 3, top - 5, label, new(Fill: Svg.Muted));
            if (day is not null)
                svg.Text(Math.Min(x + 3, width - 62), top - 17, day, new(IsBold: true));
        }

        List<(Section Section, double Top, double Height)> placed = [];
        foreach (var section in sections)
        {
            var y = placed is [.., var above] ? above.Top + above.Height : top;
            placed.Add((section, y + GapAbove(section), HeightOf(section, view)));
        }
        var backdrop = new Backdrop(view, svg, strip);
        foreach (var each in placed.Where(each => each.Section.Line is not null))
            backdrop.Draw(each.Section.Line!, each.Top, each.Height);
        backdrop.DrawFolds(top, height);
        foreach (var each in placed)
            DrawSection(each.Section, each.Top, each.Height);

        if (view.Record?.Now is { } now && strip.Shows(now, now))
        {
            svg.Open("g", ("data-now", Figures.Exact(now)));
            svg.Title($"now: {view.When(now)}");
            Marks.Now(svg, strip.X(now), top - 3, height + 6);
            svg.Text(strip.X(now), top + height + 13, "now", new(Fill: Marks.NowInk, Anchor: "middle", IsBold: true));
            svg.Close();
        }
    }

    private void DrawSection(Section section, double top, double height)
    {
        var row = section.Lanes[0].Role == LaneRole.Lead
            ? view.Lines.TakeWhile(line => !ReferenceEquals(line, section.Line)).Count()
            : (int?)null;
        svg.Open("g", ("data-row", row), ("data-line", section.Line?.Name), ("data-y", top), ("data-row-height", height));
        Rule(top, Svg.Muted);
        var y = top;
        foreach (var (index, lane) in section.Lanes.Index())
        {
            var gap = GapAbove(lane, view);
            if (!lane.IsBeneath && index > 0 && view.Lines.Count == 1)
                Rule(y + (gap / 2), Grid);
            y += gap;
            if (!lane.IsBeneath)
                DrawLabel(lane, y + (lane.Height / 2));
            new LanePainter(view, svg, strip, y += lane.Height).Draw(lane);
        }
        Rule(top + height, Svg.Muted);
        svg.Close();
    }

    private void DrawLabel(Lane lane, double middle)
    {
        var isHeading = lane.Role is LaneRole.Lead or LaneRole.Ids;
        var isMinor = lane.Role == LaneRole.LatestEnds || (!isHeading && view.Lines.Count > 1);
        var style = isMinor ? new TextStyle(10, Svg.Muted) : new(view.IsPlant && isHeading ? 12 : 11, IsBold: isHeading);
        var label = Svg.Fit(lane.Label, style.Size!.Value, Left - Margin - 4);
        svg.Open("g", ("data-lane", label));
        if (label != lane.Label)
            svg.Title(Wording.Shorten(lane.Label, 200));
        svg.Text(Margin, middle + (lane.Remark is null ? 4 : -2), label, style);
        if (lane.Remark is { } remark)
            svg.Text(Margin, middle + 12, Svg.Fit(remark, 10, Left - Margin - 4), new(10, Svg.Muted));
        svg.Close();
    }

    private void Rule(double y, string ink) => svg.Path($"M{Margin} {y}H{strip.Right}", stroke: ink, width: 0.6);
}
