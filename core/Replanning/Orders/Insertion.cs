using Lineup.Core.Solving.Search;

namespace Lineup.Core.Replanning;

/// <summary>The quick plan: the order as it is, with new and changed jobs at their best places.</summary>
/// <param name="pricer">The kind's prices.</param>
/// <param name="jobs">The number of jobs.</param>
/// <param name="pinned">How many of the first jobs stay first.</param>
internal sealed class Insertion(IOrderPricer pricer, int jobs, int pinned)
{
    /// <summary>Jobs run through in all estimates. Past it, only the likeliest places are priced.</summary>
    private const long MostSteps = 1_500_000;
    private const double WorkOfAnAllocation = 0.03;
    private int _mostPlaces;

    public Plan Run(int[] kept, int[] added, int[] changed, Budget budget)
    {
        int[] incoming = [.. changed, .. added];
        _mostPlaces = (int)Math.Min(jobs + 1,
            MostSteps / Math.Max(1L, (long)jobs * (incoming.Length > 1 ? 2 * incoming.Length : 1)));
        var order = kept;
        foreach (var job in incoming.SkipLast(1))
            order = Ranked(order, job)[0];
        if (incoming.Length > 1)
            order = incoming.Aggregate(Ranked(order, incoming[^1])[0], (before, job) => Ranked(before, job)[0]);
        var ranked = incoming.Length == 0 ? [order] : Ranked(order, incoming[^1]);
        if (Mended(ranked[0]) is var mended && mended != ranked[0])
            ranked = [mended];

        // Estimates can be wrong about which place is best, so the likeliest get the real allocator.
        Plan? best = null;
        foreach (var candidate in ranked.TakeWhile(_ => best is null || !budget.IsOver))
        {
            var plan = pricer.Allocate(candidate, budget.Capped(WorkOfAnAllocation));
            best = plan.Beats(best) ? plan : best;
            budget.Spend(Math.Max(0.004, jobs * 2e-4));
        }
        return best!;
    }

    /// <summary>
    /// Orders with the job at each place worth pricing, best first. Among equals its own place wins, then the latest.
    /// </summary>
    private int[][] Ranked(int[] order, int job)
    {
        var own = Array.IndexOf(order, job);
        if (own >= 0 && own < pinned)
            return [order];
        int[] others = own < 0 ? order : [.. order[..own], .. order[(own + 1)..]];
        var places = Places(others, job);
        int[][] orders = [.. (own < 0 ? places : places.Prepend(own).Distinct())
            .Select(place => (int[])[.. others[..place], job, .. others[place..]])];
        return orders.Length == 1 ? orders : [.. orders.OrderBy(pricer.Estimate, Plan.BestFirst)];
    }

    private IEnumerable<int> Places(int[] others, int job)
    {
        var count = others.Length + 1 - pinned;
        var all = Enumerable.Range(pinned, count).Reverse();
        if (count <= _mostPlaces)
            return all;
        var spread = Enumerable.Range(0, _mostPlaces / 2).Select(step => pinned + (int)((long)step * count / (_mostPlaces / 2)));
        return all.OrderBy(Detour).Take(Math.Max(1, _mostPlaces / 2)).Union(spread);

        long Detour(int place)
        {
            var before = place == 0 ? jobs : others[place - 1];
            return pricer.Between(before, job) + (place == others.Length
                ? 0
                : pricer.Between(job, others[place]) - pricer.Between(before, others[place]));
        }
    }

    // A cancelled job may have stood between two that must not meet.
    private int[] Mended(int[] order)
    {
        int[] stuck = [.. order.Prepend(jobs).Zip(order).Where(pair => pricer.Between(pair.First, pair.Second) == int.MaxValue)
            .SelectMany(pair => (int[])[pair.Second, pair.First]).Where(job => job < jobs).Take(20)];
        return stuck.Aggregate(order, (before, job) => pricer.Estimate(before).Violation == 0 ? before : Ranked(before, job)[0]);
    }
}
