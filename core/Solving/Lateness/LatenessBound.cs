using Lineup.Core.Model;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using MemoryPack;

namespace Lineup.Core.Solving.Lateness;

/// <summary>A bound on any line kind's objective: the least makespan, and on top the lateness that no order avoids.</summary>
/// <param name="orders">The jobs.</param>
/// <param name="gaps">Makes the least gaps, when the first slice needs them.</param>
/// <param name="makespanBound">
/// A bound on the makespan's part of the objective alone, which then runs within this one. The incumbent that it gets
/// has lateness in its cost, so it must never give that cost as its value.
/// </param>
[Supports(Valid = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed partial class LatenessBound(OrderBook orders, Func<LeastGaps> gaps, IBound? makespanBound = null) : IBound
{
    private RelaxedLine? _line;

    public string Name => "lateness";

    public double Share { get; init; } = 1;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        var line = _line ??= new RelaxedLine(orders, gaps());
        var (dual, makespan, innerState, innerFinished) = BoundState.Read<Progress>(state)
            ?? new(new CapacityDual { Finished = !orders.Uses(Features.Lateness) }, line.LeastMakespan, null, makespanBound is null);
        dual.Climb(line, innerFinished ? budget : budget.Part(0.5));
        var inner = innerFinished ? new BoundStep(null, Finished: true) : makespanBound!.Advance(innerState, incumbent, budget);
        // Back to whole ticks, so that the sum is rounded exactly as a plan's cost is.
        if (inner.Value is { } value && orders.Objective.Makespan > 0)
            makespan = Math.Max(makespan, (long)Math.Ceiling((value * Ticks.PerMinute / (orders.Objective.Makespan + orders.Objective.SetupTime)) - 0.01));

        var finished = inner.Infeasible || (inner.Finished && dual.Finished);
        return inner with
        {
            Value = orders.Objective.Of(makespan, line.PinnedLateness + dual.Best),
            Finished = finished,
            State = finished ? null : BoundState.Write(new Progress(dual, makespan, inner.State, inner.Finished)),
        };
    }

    [MemoryPackable]
    internal sealed partial record Progress(CapacityDual Dual, long Makespan, byte[]? InnerState, bool InnerFinished);
}
