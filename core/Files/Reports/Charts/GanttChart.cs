using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>Draws a schedule as a Gantt chart that stands alone: no script, no style sheet, no outside font.</summary>
internal sealed class GanttChart
{
    private const double PageWidth = 1280;
    private const double Margin = 24;
    private const double Left = 160;
    private const double AxisHeight = 30;
    private const double LaneGap = 6;
    private const double StripGap = 22;
    private const string Grid = "#dfe4ea";
    private readonly ScheduleView _view;
    private readonly Svg _svg;
    private readonly TimeAxis _axis;
    private readonly Strip _strip;
    private readonly double _width;

    private GanttChart(ScheduleView view, Svg svg, TimeAxis axis, int strip, double width)
    {
        (_view, _svg, _axis, _width) = (view, svg, axis, width);
        _strip = new Strip(strip * axis.Span, axis.Span, Left, Plot, IsLast: strip == axis.Strips - 1);
    }

    private double Plot => _width - Left - Margin;

    /// <summary>For paper: under its key, wrapped into strips.</summary>
    public static byte[] Write(ScheduleView view) =>
        Write(view, new TimeAxis(view, PageWidth - Left - Margin), PageWidth, ChartKey.Height);

    /// <summary>For a screen that scrolls, and has a key of its own.</summary>
    public static byte[] WriteInOneStrip(ScheduleView view, double width) =>
        Write(view, new TimeAxis(view, width - Left - Margin, mostStrips: 1), width, keyHeight: 0);

    private static byte[] Write(ScheduleView view, TimeAxis axis, double width, double keyHeight)
    {
        var lanes = new Lanes(view).All();
        var height = lanes.Sum(lane => lane.Height + (lane.IsBeneath ? 1 : LaneGap)) + (LaneGap / 2);
        var pitch = AxisHeight + height + StripGap;
        using var svg = new Svg(width, keyHeight + (axis.Strips * pitch), Summary.Title(view.Result));
        ChartKey.DefineTextures(svg);
        if (keyHeight > 0)
            ChartKey.Draw(svg, view, Margin, width - (2 * Margin));
        for (var strip = 0; strip < axis.Strips; strip++)
        {
            // The page finds strips, lanes and jobs by their data attributes.
            var top = keyHeight + (strip * pitch);
            svg.Open("g", ("data-top", top), ("data-height", pitch), ("data-left", Left));
            new GanttChart(view, svg, axis, strip, width).DrawStrip(lanes, top + AxisHeight, height);
            svg.Close();
        }
        return svg.Finish();
    }

    private double X(double minute) => _strip.X(minute);

    private void DrawStrip(List<Lane> lanes, double top, double height)
    {
        foreach (var (minute, label, day) in _axis.Ticks(_strip.From))
        {
            _svg.Path($"M{X(minute)} {top - 14}v{height + 14}", stroke: Grid);
            if (X(minute) + Svg.WidthOf(label, 10) < _width)
                _svg.Text(X(minute) + 3, top - 5, label, new(Fill: Svg.Muted));
            if (day is not null)
                _svg.Text(Math.Min(X(minute) + 3, _width - 62), top - 17, day, new(IsBold: true));
        }
        foreach (var task in _view.Result.Tasks.Where(task => task.Type != TaskTypes.Job && _strip.Shows(task.Start, task.End)))
        {
            _svg.Open("g", ("class", task.Type));
            _svg.Title($"{task.Type}{(task.Cause is null ? "" : $" ({task.Cause})")}\n{_view.During(task.Start, task.End)}");
            _svg.Rect(X(task.Start), top, Math.Max(0.3, X(task.End) - X(task.Start)), height, ChartKey.FillOf(task.Type));
            _svg.Close();
        }

        var y = top;
        foreach (var (index, lane) in lanes.Index())
        {
            if (!lane.IsBeneath)
            {
                Rule(index == 0 ? y : y + (LaneGap / 2), index == 0 ? Svg.Muted : Grid);
                var label = Svg.Fit(lane.Label, 11, Left - Margin - 4);
                _svg.Open("g", ("data-lane", label));
                _svg.Text(Margin, y + LaneGap + (lane.Height / 2) + 4, label, new(11, IsBold: index == 0));
                _svg.Close();
            }
            y += lane.IsBeneath ? 1 : LaneGap;
            new LanePainter(_view, _svg, _strip, y + lane.Height).Draw(lane, namesJobs: index == 0);
            y += lane.Height;
        }
        Rule(top + height, Svg.Muted);
    }

    private void Rule(double y, string ink) => _svg.Path($"M{Margin} {y}H{Left + Plot}", stroke: ink, width: 0.6);
}
