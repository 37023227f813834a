using Lineup.Core.Kinds.CoilCoating.Bounds.Fifo;
using Lineup.Core.Kinds.CoilCoating.Bounds.Histories;
using Lineup.Core.Kinds.CoilCoating.Bounds.Orders;
using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Runs;

namespace Lineup.Core.Kinds.CoilCoating.Bounds;

/// <summary>The lower bounds that a coil run works on.</summary>
internal static class CoilBounds
{
    private const int MostCoilsForHistories = 600;

    /// <param name="line">The line.</param>
    /// <param name="offersPlans">Whether a better plan found on the way, with tanks of any rule, may replace the run's.</param>
    public static IReadOnlyList<IBound> For(CoilLine line, bool offersPlans = true)
    {
        var orders = line.Orders;
        var beyondCrews = new Lazy<long>(() => LocalCosts.BeyondCrews(line));
        var localCosts = new Lazy<TransitionTable>(() => LocalCosts.Table(line));
        var shared = new SharedBounds(orders, () => localCosts.Value);
        IBound local = shared.Path("local-setups", () => localCosts.Value, () => beyondCrews.Value);
        IBound[] setups = line.Count > MostCoilsForHistories ? [local] : [local, new HistoryBound(line, shared)];
        if (orders.Uses(Features.Lateness | Features.HardRules | Features.TransitionCosts))
            setups[^1] = shared.WithOtherTerms(setups[^1]);
        var transitions = shared.Path("transitions", () => line.Transitions.Table, share: 0.5);
        List<IBound> bounds = [shared.Instant, transitions, .. setups, .. shared.OverTime()];
        if (FifoBound.Suits(line))
            bounds.Add(new FifoBound(line, ticks => shared.ObjectiveOf(new(SetupTime: ticks))));
        if (OrderProof.Suits(line))
            bounds.Add(new OrderProof(line, offersPlans));
        return bounds;
    }
}
