using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Labels;
using Lineup.Core.Solving.Runs;

namespace Lineup.Core.Kinds.Changeover;

/// <summary>The bounds and exact methods of a changeover line, which is its own relaxation.</summary>
internal static class ChangeoverBounds
{
    private const int MostJobsForSureProofs = 25;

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
        // Hard rules leave few sets of jobs that can come first, and it is the method of choice where nothing else counts.
        if (free <= MostJobsForSureProofs || orders.Uses(Features.HardRules) || !orders.Uses(Features.Lateness))
        {
            var excels = free <= MostJobsForSureProofs || (orders.Uses(Features.HardRules) && !orders.Uses(Features.Lateness));
            yield return new SubsetBound(shared, line.Price) { Share = free <= SharedBounds.FewJobs ? 0 : excels ? 6 : 0.3 };
        }
    }

    // Whether the objective rises with the time in transitions, and with nothing else.
    private static bool IsShortestPath(ChangeoverLine line) =>
        !line.HasDates && !line.Orders.Uses(Features.HardRules | Features.TransitionCosts)
        && (!line.Orders.Uses(Features.Calendar) || TwinDominance.NeverWaits(line.Clock))
        && line.Orders.Objective is not { Makespan: 0, SetupTime: 0 };
}
