using Lineup.Core.Kinds.CoilCoating.Bounds.Fifo;
using Lineup.Core.Kinds.CoilCoating.Bounds.Histories;
using Lineup.Core.Kinds.CoilCoating.Bounds.Orders;
using Lineup.Core.Model;
using Lineup.Core.Solving.Lateness;
using Lineup.Core.Solving.Paths;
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
        IBound local = new PathBound(
            "local-setups", () => LocalCosts.Table(line), orders.Pinned, ticks => ObjectiveOf(ticks + beyondCrews.Value));
        IBound[] makespans = line.Count > MostCoilsForHistories ? [local] : [local, new HistoryBound(line, ObjectiveOf)];
        if (orders.Uses(Features.Lateness) && !orders.Uses(Features.Calendar | Features.SetupTime))
            makespans[^1] = WithLateness(makespans[^1]);
        List<IBound> bounds =
        [
            new DurationBound(orders),
            new PathBound("transitions", () => line.Transitions.Table, orders.Pinned, ObjectiveOf) { Share = 0.5 },
            .. makespans,
        ];
        if (FifoBound.Suits(line))
            bounds.Add(new FifoBound(line, ObjectiveOf));
        if (OrderProof.Suits(line))
            bounds.Add(new OrderProof(line, offersPlans));
        return bounds;

        IBound WithLateness(IBound makespan) =>
            new LatenessBound(orders, () => LeastGaps.Of(LocalCosts.Table(line), orders.Pinned), makespan) { Share = makespan.Share };

        double ObjectiveOf(long idleTicks) => line.Clock.LeastObjective(idleTicks);
    }
}
