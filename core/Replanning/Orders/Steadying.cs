namespace Lineup.Core.Replanning;

/// <summary>
/// Looks between the published order and a searched one for the order that is best once each moved job has its price.
/// A search reorders freely, while most of its gain usually comes from a few moves.
/// </summary>
internal sealed class Steadying(IOrderPricer pricer, int[] published, int pinned, double movePrice)
{
    private const long MostSteps = 1_500_000;
    private readonly int[] _publishedPlace = PlacesIn(published);

    private double PriceOf(int[] order) => movePrice * Moves.Count(Array.ConvertAll(order, job => _publishedPlace[job]));

    /// <summary>Takes over one neighbourship of the guide after another, for as long as that pays.</summary>
    public int[] Towards(int[] guide, int[] order)
    {
        var (cost, stepsLeft) = (CostOf(order), MostSteps);
        var guidePlace = PlacesIn(guide);
        for (var gained = true; gained && stepsLeft > 0;)
        {
            gained = false;
            for (var place = pinned; place < guide.Length && stepsLeft > 0; place++)
            {
                foreach (var trial in Joinings(order, place == 0 ? null : guide[place - 1], guide[place], guidePlace))
                {
                    stepsLeft -= trial.Length;
                    if (CostOf(trial) is var other && other < cost - 1e-9)
                        (order, cost, gained) = (trial, other, true);
                }
            }
        }
        return order;
    }

    private static int[] PlacesIn(int[] order)
    {
        var places = new int[order.Length];
        foreach (var (place, job) in order.Index())
            places[job] = place;
        return places;
    }

    /// <summary>The order with the jobs from one place to just before another put in front of a third, outside them.</summary>
    private static int[] Moved(int[] order, int from, int until, int before) => before <= from
        ? [.. order[..before], .. order[from..until], .. order[before..from], .. order[until..]]
        : [.. order[..from], .. order[until..before], .. order[from..until], .. order[before..]];

    // Either job goes to the other, with the run of jobs around it that both orders share.
    private IEnumerable<int[]> Joinings(int[] order, int? first, int second, int[] guidePlace)
    {
        var (behind, at) = (first is null ? 0 : Array.IndexOf(order, first.Value) + 1, Array.IndexOf(order, second));
        if (behind == at)
            yield break;
        var until = at + 1;
        while (until < order.Length && guidePlace[order[until]] == guidePlace[order[until - 1]] + 1)
            until++;
        yield return Moved(order, at, until, behind);

        var from = behind - 1;
        while (from > pinned && guidePlace[order[from]] == guidePlace[order[from - 1]] + 1)
            from--;
        if (from >= pinned)
            yield return Moved(order, from, behind, at);
    }

    private double CostOf(int[] order) =>
        pricer.Estimate(order) is { Violation: 0 } plan ? plan.Cost + PriceOf(order) : double.PositiveInfinity;
}
