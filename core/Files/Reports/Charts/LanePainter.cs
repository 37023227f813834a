using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>
/// Draws the part of a lane that lies in a strip: its bars, standing on <paramref name="floor"/>, and their labels.
/// </summary>
internal sealed class LanePainter(ScheduleView view, Svg svg, Strip strip, double floor)
{
    private const double NarrowestOutlined = 1.5;
    private const double NarrowestInACrowd = 6;
    private const int MostDetails = 12;

    public void Draw(Lane lane)
    {
        if (lane.Role == LaneRole.LatestEnds)
        {
            DrawLatestEnds(lane);
            return;
        }
        var namesJobs = lane.Role != LaneRole.Detail;

        // Narrow bars in a crowd are drawn as one, which keeps the chart of 100,000 jobs a size that opens.
        var bars = Join(
            lane.Bars.Where(bar => strip.Shows(bar.Start, bar.End)),
            (held, next) => lane.Bars.Length > Limits.LineJobs && strip.X(next.End) - strip.X(held.Start) < NarrowestInACrowd
                ? held with { End = next.End, Label = "", Details = "Several jobs", Job = null }
                : null);
        foreach (var bar in bars)
            DrawBar(bar, lane, namesJobs);

        svg.Open("g", ("pointer-events", "none"));
        // A run of one colour needs its name once, and has more room for it than each of its jobs.
        var runs = Join(bars, (held, next) => held.Label == next.Label && held.End == next.Start && held.Job is not null
            ? held with { End = next.End, Share = Math.Min(held.Share, next.Share) }
            : null);
        foreach (var run in runs.Where(run => run.Label.Length > 0))
            DrawLabel(run, lane, namesJobs);
        if (namesJobs)
            JoinPieces(lane);
        svg.Close();
    }

    private static List<Bar> Join(IEnumerable<Bar> bars, Func<Bar, Bar, Bar?> join)
    {
        List<Bar> joined = [];
        foreach (var bar in bars)
        {
            if (joined.Count > 0 && join(joined[^1], bar) is { } both)
                joined[^1] = both;
            else
                joined.Add(bar);
        }
        return joined;
    }

    // A word can lose its end, and "RAL 9010" is known as 9010, but a number that is cut short is another number.
    private static string? Brief(string label, double room)
    {
        if (!label.Any(char.IsDigit))
            return room >= 24 ? Svg.Fit(label, 9, room - 3) : null;
        var code = label[(label.LastIndexOfAny([' ', '-', '_']) + 1)..];
        return char.IsLetter(label[0]) && code.Any(char.IsDigit) && Svg.WidthOf(code, 9) <= room ? code : null;
    }

    // Ids differ at their ends.
    private static string Tail(string label, double room)
    {
        var skipped = Math.Max(0, label.Length - 40);
        while (skipped < label.Length
            && (Svg.WidthOf(label[skipped..], 9) > room - (skipped > 0 ? 9 : 0) || char.IsLowSurrogate(label[skipped])))
        {
            skipped++;
        }
        return skipped == 0 ? label : $"…{label[skipped..]}";
    }

    private (double X, double Width, double Height) Measure(Bar bar, Lane lane) =>
        (strip.X(bar.Start), Math.Max(0.5, strip.X(bar.End) - strip.X(bar.Start)), Math.Max(2, lane.Height * bar.Share));

    private void DrawBar(Bar bar, Lane lane, bool namesJobs)
    {
        var (x, width, height) = Measure(bar, lane);
        svg.Open("g", [("data-job", bar.Job?.Id), .. lane.Role == LaneRole.Lead ? LeadData(bar) : []]);
        svg.Title(string.Join('\n', Details(bar, namesJobs).Where(line => !string.IsNullOrEmpty(line))));
        svg.Rect(x, floor - height, width, height, bar.Fill, width < NarrowestOutlined ? null : Svg.Muted);
        if (namesJobs && bar.Job is { } job)
        {
            if (job.Job.LatestEnd is not null)
                svg.Path($"M{x} {floor - 1.5}h{width}", stroke: Marks.RuleInk, width: 3);
            if (job.Job.FixedStart is not null && bar.Start == job.Start && bar.Start >= strip.From)
                Marks.FixedStart(svg, x, floor - height, height);
            if (job.Late is not null && bar.End == job.End && strip.HoldsEnd(bar.End))
                Marks.Late(svg, x + width - Math.Min(width / 2, 6), floor - height - 5);
        }
        svg.Close();
    }

    // What the page needs to drag a job, also to another line.
    private (string, object?)[] LeadData(Bar bar)
    {
        if (bar.Job is not { } job || view.Jobs.Count > Limits.LineJobs)
            return [("data-lead", "")];
        var rows = Enumerable.Range(0, view.Lines.Count).Where(row => view.Lines[row].Orders.IndexOf.ContainsKey(job.Id));
        return
        [
            ("data-lead", ""),
            ("data-line", job.Line),
            ("data-start", Figures.Exact(bar.Start)),
            ("data-end", Figures.Exact(bar.End)),
            ("data-piece", job.Pieces.Length > 1 ? PieceOf(bar, job) : null),
            ("data-fixed", job.Job.FixedStart is null ? null : ""),
            ("data-eligible", view.IsPlant ? string.Join(' ', rows) : null),
        ];
    }

    private static int PieceOf(Bar bar, PlannedJob job) => Array.FindIndex(job.Pieces, piece => piece.Start == bar.Start) + 1;

    // Only across the line's own pauses: where other jobs run in between, the dots would cross their bars.
    private void JoinPieces(Lane lane)
    {
        foreach (var (before, after) in lane.Bars.Zip(lane.Bars.Skip(1)))
        {
            if (ReferenceEquals(before.Job, after.Job) && after.Start > before.End && strip.Shows(before.End, after.Start))
                Marks.GoesOn(svg, strip.X(before.End), strip.X(after.Start), floor - lane.Height + 4);
        }
    }

    private void DrawLatestEnds(Lane lane)
    {
        var freeFrom = strip.Left;
        foreach (var bar in lane.Bars.Where(bar => strip.HoldsEnd(bar.End)))
        {
            var x = strip.X(bar.End);
            svg.Open("g", ("data-latest-end", bar.Job!.Id));
            svg.Title(bar.Details);
            Marks.LatestEnd(svg, x, floor - lane.Height, lane.Height);
            if (x - 9 - Svg.WidthOf(bar.Label, 9) is var left && left >= freeFrom)
            {
                svg.Rect(left, floor - lane.Height + 1, x - 7 - left, lane.Height - 2, "#fff");
                svg.Text(x - 8, floor - 3, bar.Label, new(9, Marks.RuleInk, "end"));
            }
            svg.Close();
            freeFrom = x + 2;
        }
    }

    private void DrawLabel(Bar bar, Lane lane, bool namesJobs)
    {
        var (x, width, height) = Measure(bar, lane);
        var size = lane.Height < 12 ? 8 : namesJobs ? 10 : 9;
        var (middle, baseline) = (x + (width / 2), floor - (height / 2) + (size * 0.35));
        var style = new TextStyle(size, Palette.InkOn(bar.Fill), "middle");
        if (height < size)
            (baseline, style) = (floor - height - 2, style with { Fill = null });

        var fits = Svg.WidthOf(bar.Label, size) <= width - 3;
        if (!fits && namesJobs && width >= 9)
            svg.Text(middle + 3, floor - (height / 2), Tail(bar.Label, height), style with { Size = 9, IsUpright = true });
        if ((fits ? bar.Label : namesJobs || bar.Job is null ? null : Brief(bar.Label, width - 3)) is not { } label)
            return;
        // Covers the seams between the jobs of a run, which would cross the letters.
        if (!namesJobs && bar.Job is not null && height >= size + 2 && Svg.WidthOf(label, size) is var length)
            svg.Rect(middle - (length / 2), baseline - size + 1, length, size + 1, bar.Fill);
        svg.Text(middle, baseline, label, style);
    }

    private IEnumerable<string?> Details(Bar bar, bool inFull) =>
    [
        bar.Job?.Id,
        bar.Details,
        view.During(bar.Start, bar.End),
        .. inFull && bar.Job is { } whole ? Timing(bar, whole) : [],
        bar.Job?.Late is { } late ? $"{Figures.Minutes(late)} late" : null,
        .. inFull && bar.Job is { } job ? Fields(job) : [],
    ];

    private IEnumerable<string?> Timing(Bar bar, PlannedJob job) =>
    [
        job.Pieces.Length > 1
            ? $"piece {PieceOf(bar, job)} of {job.Pieces.Length}; {Figures.Minutes(job.Minutes)} in all"
            : null,
        job.Line is { } line ? $"line: {Wording.Shorten(line)}" : null,
        Lanes.HasDrifted(job) ? $"planned for {view.During(job.Progress!.PlannedStart, job.Progress.PlannedEnd)}" : null,
        job.Job.FixedStart is { } start ? $"fixed start: {view.When(Ticks.ToMinutes(start))}" : null,
        job.Job.LatestEnd is { } end ? $"latest end: {view.When(Ticks.ToMinutes(end))}" : null,
        job.Job.After.Length > 0
            ? $"after: {Wording.List([.. job.Job.After.Select(link => view.Instance.JobIds[link.Job])], 5)}"
            : null,
    ];

    private IEnumerable<string?> Fields(PlannedJob job) => view.Instance.Definition.JobFields
        .Except([Target.Colors])
        .Union(job.Job.Attributes.Keys)
        .Take(MostDetails)
        .Select(name => job[name] is { } value ? $"{Wording.Shorten(name)}: {Wording.Shorten(value.Key)}" : null);
}
