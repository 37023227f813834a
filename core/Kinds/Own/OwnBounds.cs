using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Own;

/// <summary>The lower bounds that hold whatever a rule does, since it can only add time between the jobs.</summary>
internal static class OwnBounds
{
    public static IEnumerable<IBound> For(OwnLine line)
    {
        var (orders, transitions) = (line.Orders, line.Transitions);
        var shared = new SharedBounds(orders, transitions is null ? null : () => transitions.Table);
        IBound? pauses = line.LeastPause > 0 ? new Pauses(shared, line.LeastPause) : null;
        var path = transitions is null ? null : shared.Path("transitions", () => transitions.Table, () => line.LeastPause);
        var combined = path is not null || orders.Uses(Features.Lateness | Features.TransitionCosts)
            ? shared.WithOtherTerms(path ?? pauses)
            : null;
        var allOrders = AllOrders.Fits(orders) ? new AllOrders(line) : null;
        return new[] { shared.Instant, pauses, combined, allOrders }.OfType<IBound>().Concat(shared.OverTime());
    }

    [Supports(Valid = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
    private sealed class Pauses(SharedBounds shared, long ticks) : IBound
    {
        public string Name => "pauses";

        public double Share => 0;

        public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget) =>
            shared.Step(new(SetupTime: ticks), finished: true);
    }
}
