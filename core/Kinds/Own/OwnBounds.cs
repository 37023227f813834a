using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Lateness;
using Lineup.Core.Solving.Paths;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Own;

/// <summary>The lower bounds that hold whatever a rule does, since it can only add time between the jobs.</summary>
internal static class OwnBounds
{
    public static IEnumerable<IBound> For(OwnLine line)
    {
        var (orders, transitions) = (line.Orders, line.Transitions);
        yield return new DurationBound(orders);
        IBound? makespan = line.LeastPause > 0 ? new Pauses(ObjectiveOf(0)) : null;
        if (makespan is not null)
            yield return makespan;
        if (transitions is not null)
            makespan = new PathBound("transitions", () => transitions.Table, orders.Pinned, ObjectiveOf);
        if (orders.Uses(Features.Lateness) || (orders.Uses(Features.Releases) && transitions is not null))
            yield return new LatenessBound(orders, Gaps, makespan);
        else if (transitions is not null)
            yield return makespan!;
        if (AllOrders.Fits(orders))
            yield return new AllOrders(line);

        double ObjectiveOf(long transitionTicks) => line.Clock.LeastObjective(line.LeastPause + transitionTicks);

        LeastGaps Gaps() => transitions is null ? LeastGaps.None(orders.Count) : LeastGaps.Of(transitions.Table, orders.Pinned);
    }

    [Supports(Valid = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
    private sealed class Pauses(double value) : IBound
    {
        public string Name => "pauses";

        public double Share => 0;

        public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget) => new(value, Finished: true);
    }
}
