using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating.Exact;

/// <summary>The pairs of a coater's users that may follow each other on a tank.</summary>
internal sealed record TankLinks(CoaterChain Chain, (int From, int To)[] Pairs)
{
    /// <summary>Just the tanks of one allocation.</summary>
    public static TankLinks[] Of(CoilLine line, Allocation allocation) =>
        [.. CoaterChain.All(line, allocation.Order).Select(chain => new TankLinks(chain, [.. chain.Links(allocation)]))];

    /// <summary>The tanks of every allocation that leaves at most so much work to stoppages, and of some others.</summary>
    public static TankLinks[] Within(CoilLine line, int[] order, long leastWork, double mostWork, Budget budget)
    {
        var chains = CoaterChain.All(line, order);
        var relaxed =
            CrewRelaxation.Tuned(
                chains, Math.Min(line.Crews, chains.Length), ProductionTime.Starts(line, order), leastWork, budget);
        return [.. chains.Zip(
            relaxed.Subproblems, (chain, own) =>
                new TankLinks(chain, own.LinksWithin((mostWork * (1 + 1e-9)) + 1 - relaxed.Bound)))];
    }
}
