namespace Lineup.Core.Replanning;

/// <summary>
/// Path relinking between the published orders and searched ones, with each move priced. A free search reorders everything,
/// while most of its gain usually comes from a few moves.
/// </summary>
internal sealed class PathRelinking(Pricing pricing, MovePrices prices)
{
    private const long MostSteps = 2_000_000;

    /// <summary>Takes over one pair of neighbours of the guide after another, for as long as that pays.</summary>
    public int[][] Towards(int[][] guide, int[][] orders)
    {
        var (cost, trialsLeft) = (CostOf(orders), Math.Max(MostSteps / pricing.EstimateSteps, 100));
        var follower = new int[pricing.Jobs];
        foreach (var order in guide)
        {
            foreach (var (place, job) in order.Index())
                follower[job] = place + 1 < order.Length ? order[place + 1] : -1;
        }
        for (var gained = true; gained && trialsLeft > 0;)
        {
            gained = false;
            foreach (var (line, order) in guide.Index())
            {
                for (var place = pricing.Pinned[line].Length; place < order.Length && trialsLeft > 0; place++)
                {
                    foreach (var trial in Joinings(orders, place == 0 ? (line, -1) : orders.Find(order[place - 1]),
                        order[place], follower))
                    {
                        trialsLeft--;
                        if (CostOf(trial) is var other && other.CompareTo((cost.Violation, cost.Cost - 1e-9)) < 0)
                            (orders, cost, gained) = (trial, other, true);
                    }
                }
            }
        }
        return orders;
    }

    // Either job goes to the other, with the run of jobs around it that both orders share.
    private IEnumerable<int[][]> Joinings(int[][] orders, (int Line, int Place) first, int second, int[] follower)
    {
        var ((line, at), behind) = (orders.Find(second), first.Place + 1);
        if ((line, at) == (first.Line, behind) || behind < pricing.Pinned[first.Line].Length)
            yield break;
        var until = at + 1;
        while (until < orders[line].Length && follower[orders[line][until - 1]] == orders[line][until])
            until++;
        if (orders[line][at..until].All(job => pricing.CanRun(first.Line, job)))
            yield return orders.Relocated(line, at, until, first.Line, behind);

        var (from, pinned) = (first.Place, pricing.Pinned[first.Line].Length);
        while (from > pinned && follower[orders[first.Line][from - 1]] == orders[first.Line][from])
            from--;
        if (from >= pinned && orders[first.Line][from..behind].All(job => pricing.CanRun(line, job)))
            yield return orders.Relocated(first.Line, from, behind, line, at);
    }

    private (long Violation, double Cost) CostOf(int[][] orders) =>
        pricing.Estimate(orders) is var plan ? (plan.Violation, plan.Cost + prices.Of(orders)) : default;
}
