using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Lateness;

/// <summary>
/// The lateness and the waits that no order avoids, if each job comes with the least setup that can precede it.
/// </summary>
[Supports(Valid = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class LatenessBound(SharedBounds shared) : IBound
{
    public string Name => "lateness";

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        var line = shared.Relaxed;
        if (!line.Admits(line.Least.Makespan))
            return BoundStep.NoSchedule;
        var dual = BoundState.Read<CapacityDual>(state) ?? new CapacityDual { Finished = !shared.Orders.Uses(Features.Lateness) };
        dual.Climb(line, budget);
        return shared.Step(line.Least.And(new(Lateness: line.CertainLateness + dual.Best)), dual.Finished) with
        {
            State = dual.Finished ? null : BoundState.Write(dual),
        };
    }
}
