using Google.OrTools.Sat;
using Lineup.Core.Model;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.CoilCoating.Exact;

/// <summary>
/// When the coils of <see cref="AllocationModel"/> run. Each start and end lies in one opening, which links its clock time to
/// its open time. The order is timed twice, with no stoppages and with the longest, to limit each variable.
/// </summary>
internal sealed class ClockVariables(CpModel model, CoilLine line)
{
    private const int MostChoices = 20_000;

    private readonly long _longestStoppage = ProductionTime.LongestStoppage(line);
    private readonly ForwardPass _earliest = new(line.Clock);
    private readonly ForwardPass _latest = new(line.Clock);
    private readonly LineCalendar _calendar = line.Orders.Calendar;
    private readonly IntVar?[] _ends = new IntVar?[line.Count];
    private LinearExpr _openTime = LinearExpr.Constant(0);
    private int _previous = line.Count;

    /// <summary>Of the last coil so far.</summary>
    public IntVar End { get; private set; } = model.NewConstant(0);

    public long LatestEnd => _latest.Now;

    /// <summary>Whether the order meets few enough openings for a model.</summary>
    public static bool Suits(CoilLine line, int[] order)
    {
        long[] stoppages = [.. Enumerable.Repeat(ProductionTime.LongestStoppage(line), order.Length)];
        var latest = ForwardPass.Over(line.Clock, order, stoppages).Makespan;
        return order.Length * line.Orders.Calendar.Openings.TakeWhile(opening => opening.From <= latest).Count() <= MostChoices;
    }

    public void Run(int coil, IntVar stoppage)
    {
        var (job, previousEnd) = (line.Clock.Jobs[coil], _earliest.Now);
        _earliest.Transition(coil);
        _latest.Transition(coil);
        _latest.Setup(TaskTypes.Stoppage, _longestStoppage);
        var end = model.NewIntVar(_earliest.Run(coil), _latest.Run(coil), "");
        var (start, openTime) = (end - job.Duration, OpenTimeAt(end, _earliest.Now, _latest.Now, job.Pauses ? 0 : job.Duration));
        if (job.Pauses && _calendar.Closes)
        {
            start = model.NewIntVar(previousEnd, _latest.Now, "");
            model.Add(OpenTimeAt(start, previousEnd, _latest.Now, 0) + job.Duration == openTime);
            model.Add(start <= end);
        }

        model.Add(openTime >= _openTime + line.TransitionTime(_previous, coil) + stoppage + job.Duration);
        if (_calendar.Closes)
            model.Add(start >= End);
        if (job.Deadline < _latest.Now)
            model.Add(end <= job.Deadline);
        foreach (var link in line.Orders.Jobs[coil].After.Where(link => link.Gap > 0 && _ends[link.Job] is not null))
            model.Add(start >= _ends[link.Job]! + link.Gap);
        (End, _ends[coil], _openTime, _previous) = (end, end, openTime, coil);
    }

    /// <summary>Puts a moment within an opening, at least <paramref name="lead"/> ticks after that begins.</summary>
    private LinearExpr OpenTimeAt(LinearExpr moment, long earliest, long latest, long lead)
    {
        if (!_calendar.Closes)
            return moment;
        var (from, to, closed) = (LinearExpr.NewBuilder(), LinearExpr.NewBuilder(), LinearExpr.NewBuilder());
        List<BoolVar> choices = [];
        for (var next = earliest; next <= latest && _calendar.OpeningAt(next) is var opening && opening.From <= latest;)
        {
            choices.Add(model.NewBoolVar(""));
            from.AddTerm(choices[^1], opening.From + lead);
            to.AddTerm(choices[^1], Math.Min(opening.To, latest));
            closed.AddTerm(choices[^1], opening.ClosedBefore);
            next = opening.To + 1;
        }
        model.AddExactlyOne(choices);
        model.Add(moment >= from);
        model.Add(moment <= to);
        return moment - closed;
    }
}
