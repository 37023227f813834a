using System.Numerics;
using Google.OrTools.Sat;
using Lineup.Benchmarks.Peers.Sequencing;
using Lineup.Core.Kinds.CoilCoating;
using Lineup.Core.Model;

namespace Lineup.Benchmarks.Peers.Coils;

/// <summary>The whole problem: the order, the tanks and the crews' work. Node k is the hint's k-th coil.</summary>
internal sealed class SetupModel
{
    private readonly CoaterModel[] _coaters;
    private readonly CrewModel _crews;

    public SetupModel(CoilLine line, Allocation hint)
    {
        (Line, Hint) = (line, hint);
        Unit = line.Coaters.SelectMany(coater => new long[] { coater.ColorChange, coater.RollerChange }).Concat(line.Durations)
            .Aggregate((long)Ticks.PerMinute, (one, other) => (long)BigInteger.GreatestCommonDivisor(one, other));
        Production = line.Orders.TotalDuration / Unit;
        Circuit = new Circuit(Model, line.Count, (_, _) => true);
        _coaters = [.. line.Coaters.Select((_, coater) => new CoaterModel(this, coater))];
        _crews = new CrewModel(this);
        Model.Minimize(LinearExpr.Sum(Enumerable.Range(0, line.Count).Select(LostBefore).ToList()));
        _crews.ShareCrews();
    }

    public HintedModel Model { get; } = new();

    public CoilLine Line { get; }

    public Allocation Hint { get; }

    public Circuit Circuit { get; }

    /// <summary>The ticks in one step of the model's time.</summary>
    public long Unit { get; }

    /// <summary>All coils' durations, in steps.</summary>
    public long Production { get; }

    /// <summary>In steps.</summary>
    public long Duration(int node) => Line.Durations[Hint.Order[node]] / Unit;

    public Allocation Read(Func<IntVar, long> solution)
    {
        var (nodes, tanks, inUse) = (Circuit.Order(solution), new int[Line.Count], 0);
        foreach (var (place, node) in nodes.Index())
        {
            foreach (var (index, coater) in _coaters.Index())
                inUse ^= coater.Switches[node] is { } switches ? (int)solution(switches) << index : 0;
            tanks[place] = inUse;
        }
        return new Allocation([.. nodes.Select(node => Hint.Order[node])], tanks, _crews.Work(solution, nodes));
    }

    /// <summary>The transition and the stoppage, in ticks.</summary>
    private LinearExpr LostBefore(int node)
    {
        var coil = Hint.Order[node];
        var (left, hint, most) = (LinearExpr.NewBuilder(), 0L, 0L);
        foreach (var (index, coater) in _coaters.Index())
        {
            if (coater.Setups[node] is not { } setup)
                continue;
            var work = _crews.Offer(node, index, setup.Length, setup.Idle);
            left.Add(setup.Length - work.Value);
            hint += setup.Hint - work.Hint;
            most += (Line.Coaters[index].ColorChange + Line.Coaters[index].RollerChange) / Unit;
        }
        var stopped = Model.Whole(0, most, hint);
        Model.Add(stopped.Value == left);

        // Redundant, but it is all that the linear relaxation knows of the tanks.
        Model.Add(stopped.Value >= Circuit.ByPredecessor(node, from => from == Circuit.Depot ? 0 : Unavoidable(from, coil)));
        var transition = Circuit.ByPredecessor(
            node, from => Line.Transitions.Table[from == Circuit.Depot ? Line.Count : Hint.Order[from], coil]);
        return transition + (Line.Stoppage(Unit) * stopped.Value);
    }

    private long Unavoidable(int from, int coil) => Enumerable.Range(0, _coaters.Length)
        .Where(coater => !Line.Coaters[coater].IsShuttle && Line.Content(coil, coater) != CoilLine.Nothing)
        .Sum(coater => Line.Setup(coater, Line.Content(Hint.Order[from], coater), Line.Content(coil, coater)) / Unit);
}
