using System.Numerics;
using Google.OrTools.Sat;
using Lineup.Benchmarks.Peers.Sequencing;
using Lineup.Core.Kinds.Filling;
using Lineup.Core.Solving.Search;

namespace Lineup.Benchmarks.Peers.Filling;

/// <summary>The whole problem: the order of the lots, and the pause before each. Node k is the hint's k-th lot.</summary>
internal sealed class LineModel
{
    private readonly CleaningModel _cleanings;
    private readonly CapacityModel[] _capacities;

    /// <param name="hint">The schedule to start from. No longer one is looked for.</param>
    /// <param name="cuts">What may change.</param>
    /// <param name="rng">Picks the arc that is given up if that costs nothing, so that the search crosses plateaus.</param>
    public LineModel(Decisions hint, Cuts cuts, Rng rng)
    {
        (Line, Hint, Lots) = (hint.Line, hint, [.. hint.Order.Select(lot => hint.Line.Lots[lot])]);
        var times = Timetable.Of(hint);
        Unit = CommonDivisor(times);
        Horizon = times.End[^1] / Unit;
        (Cuts, Circuit) = (cuts, new Circuit(Model, Lots.Length, cuts.Allow));
        var slack = Horizon - (Line.Orders.TotalDuration / Unit);
        Pauses = [.. times.Start.Zip(times.End.Prepend(0), (start, free) => Model.Whole(0, slack, (start - free) / Unit))];
        Changeovers = [.. Lots.Select((_, node) => Circuit.ByPredecessor(node, from => Changeover(from, node)))];
        foreach (var (node, pause) in Pauses.Index())
            Model.Add(pause.Value >= Changeovers[node]);
        _cleanings = new CleaningModel(this);
        _capacities = [.. Line.Capacities.Select((_, capacity) => new CapacityModel(this, capacity))];
        KeepReleasesAndRepeatGaps(times);
        var makespan = LinearExpr.Sum(Pauses.Select((pause, node) => pause.Value + Span(node)));
        Model.Minimize((2 * makespan) + rng.Pick([.. Circuit.HintedArcs.Where(arc => cuts.Before(arc.To))]).Taken);
    }

    public HintedModel Model { get; } = new();

    public FillingLine Line { get; }

    public Decisions Hint { get; }

    /// <summary>By node.</summary>
    public Lot[] Lots { get; }

    public Cuts Cuts { get; }

    public Circuit Circuit { get; }

    /// <summary>The ticks in one step of the model's time.</summary>
    public long Unit { get; }

    /// <summary>The hint's makespan, in steps.</summary>
    public long Horizon { get; }

    /// <summary>By node: from the end of the lot before to its start.</summary>
    public Hinted[] Pauses { get; }

    /// <summary>By node.</summary>
    public LinearExpr[] Changeovers { get; }

    /// <summary>From a lot's start to its end.</summary>
    public LinearExpr Span(int node) => (Lots[node].Duration / Unit) + (Line.CleaningTime / Unit * _cleanings.Stops[node].Value);

    public long HintedSpan(int node) => Line.Span(Lots[node], Hint.Stops[Hint.Order[node]]) / Unit;

    /// <summary>Makes what a lot receives at least what the lot before it leaves.</summary>
    public void HandOn(Hinted[] received, Hinted[] left, long atStart)
    {
        foreach (var arc in Enumerable.Range(0, Lots.Length).SelectMany(Circuit.Into))
        {
            var value = arc.From == Circuit.Depot ? Hinted.Constant(atStart) : left[arc.From];
            Model.Add(received[arc.To].Value >= value.Value).OnlyEnforceIf(arc.Taken);
        }
    }

    public Plan Read(Func<IntVar, long> solution)
    {
        var decisions = new Decisions(Line, [.. Circuit.Order(solution).Select(node => Hint.Order[node])]);
        _cleanings.Read(solution, decisions);
        foreach (var capacity in _capacities)
            capacity.Read(solution, decisions);
        return decisions.ToPlan();
    }

    private long Changeover(int from, int to) =>
        Line.Changeover(from == Circuit.Depot ? Line.Previous : Lots[from].Product, Lots[to].Product) / Unit;

    // Only these rules need the clock; the others look no further than the pauses and spans along the arcs.
    private void KeepReleasesAndRepeatGaps(Timetable times)
    {
        Hinted[] starts = [.. Lots.Select((lot, node) => Model.Whole(lot.Release / Unit, Horizon, times.Start[node] / Unit))];
        Hinted[] ends = [.. times.End.Select(end => Model.Whole(0, Horizon, end / Unit))];
        for (var node = 0; node < Lots.Length; node++)
        {
            Model.Add(ends[node].Value == starts[node].Value + Span(node));
            foreach (var arc in Circuit.Into(node))
            {
                var free = arc.From == Circuit.Depot ? Hinted.Constant(0) : ends[arc.From];
                Model.Add(starts[node].Value == free.Value + Pauses[node].Value).OnlyEnforceIf(arc.Taken);
            }
        }
        foreach (var nodes in Lots.Index().Where(lot => lot.Item.Repeat >= 0).GroupBy(lot => lot.Item.Repeat, lot => lot.Index))
        {
            var gap = Line.Repeats[nodes.Key].Gap / Unit;
            Model.AddNoOverlap([.. nodes.Select(node =>
                Model.NewIntervalVar(starts[node].Value, Span(node) + gap, ends[node].Value + gap, ""))]);
        }
    }

    private long CommonDivisor(Timetable times)
    {
        var (product, sort, packaging) = Line.Rules.Changeovers;
        long[] all =
        [
            product, sort, packaging, Line.CleaningTime, Line.SinceLast, Line.NeedsCleaning ? Line.Interval : 0,
            .. Line.Repeats.Select(repeat => repeat.Gap),
            .. Line.Capacities.SelectMany(capacity => new[] { capacity.Gap, capacity.ByVolume ? 0 : capacity.Limit }),
            .. Lots.SelectMany(lot => lot.Capacities.Select(index => Line.Capacities[index].GapAfter(lot.Volume))),
            .. Lots.SelectMany(lot => new[] { lot.Duration, lot.Release }), .. times.Start,
        ];
        return Math.Max(1, all.Aggregate((one, other) => (long)BigInteger.GreatestCommonDivisor(one, other)));
    }
}
