using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Labels;
using Lineup.Core.Solving.Lateness;
using Lineup.Core.Solving.Runs;

namespace Lineup.Core.Kinds.Changeover;

/// <summary>The bounds and exact methods of a changeover line, which is its own relaxation.</summary>
internal static class ChangeoverBounds
{
    private const int MostJobsForSureProofs = 25;
    private const double SmallShare = 0.3;

    public static IEnumerable<IBound> For(ChangeoverLine line)
    {
        var orders = line.Orders;
        var shared = new SharedBounds(orders, () => line.Table);
        var transitions = shared.Path("transitions", () => line.Table, planOf: line.Price);
        yield return shared.Instant;
        if (IsShortestPath(line))
        {
            yield return transitions;
            yield break;
        }
        var free = orders.Count - orders.Pinned.Length;
        var isCheapestPath = orders.Uses(Features.TransitionCosts) && !line.HasDates
            && !orders.Uses(Features.HardRules | Features.Calendar);
        yield return isCheapestPath ? shared.CheapestPath(line.Price) : shared.WithOtherTerms(transitions);
        if (orders.Count is 0 or > OrderDeductions.MostJobs)
            yield break;
        foreach (var bound in shared.OverTime(line.Price))
            yield return bound;
        if (orders.Uses(Features.Lateness) && (orders.Objective.Makespan > 0 || orders.Uses(Features.SetupTerms)))
            yield return LeastLateness(shared, free);
        // Hard rules leave few sets of jobs that can come first, and it is the method of choice where nothing else counts.
        if (free <= MostJobsForSureProofs || orders.Uses(Features.HardRules) || !orders.Uses(Features.Lateness))
        {
            var excels = free <= MostJobsForSureProofs || (orders.Uses(Features.HardRules) && !orders.Uses(Features.Lateness));
            yield return new SubsetBound(shared, line.Price)
            {
                Share = free <= SharedBounds.FewJobs ? 0 : excels ? 6 : SmallShare,
            };
        }
    }

    private static LeastLatenessBound LeastLateness(SharedBounds shared, int free)
    {
        var line = new ChangeoverLine(shared.Orders with { Objective = LeastLatenessBound.Objective });
        var alone = new SharedBounds(line.Orders, () => line.Table);
        IBound bound = free > MostJobsForSureProofs
            ? new JobTimeBound(alone) { Share = SmallShare }
            : new SubsetBound(alone, line.Price) { Share = free <= SharedBounds.FewJobs ? 0 : SmallShare };
        return new(shared, bound, line.Price);
    }

    // Whether the objective rises with the time in transitions, and with nothing else.
    private static bool IsShortestPath(ChangeoverLine line) =>
        !line.HasDates && !line.Orders.Uses(Features.HardRules | Features.TransitionCosts)
        && (!line.Orders.Uses(Features.Calendar) || TwinDominance.NeverWaits(line.Clock))
        && line.Orders.Objective is not { Makespan: 0, SetupTime: 0 };
}
