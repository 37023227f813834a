using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Lateness;

/// <summary>
/// Finds the lateness that no schedule avoids, on a line whose objective has other terms too. It tells a planner whether
/// the plan is late to save setups, or because it must be.
/// </summary>
/// <param name="shared">The line.</param>
/// <param name="alone">A bound for the same line with lateness as its whole objective.</param>
/// <param name="planOf">Prices an order by that objective.</param>
[Supports(Valid = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class LeastLatenessBound(SharedBounds shared, IBound alone, Func<int[], Plan> planOf) : IBound
{
    public static Objective Objective { get; } = new(Makespan: 0, Lateness: 1, SetupTime: 0, TransitionCost: 0);

    public string Name => "least-lateness";

    public double Share => alone.Share;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        var plan = planOf(incumbent.Order);
        if (plan is { Violation: 0, Cost: 0 })
            return new BoundStep(null, Finished: true);
        var step = alone.Advance(state, plan, budget);
        return step.Infeasible ? step : shared.Step(step.Least ?? new(), step.Finished) with { State = step.State };
    }
}
