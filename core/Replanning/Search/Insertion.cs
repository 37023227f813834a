using Lineup.Core.Solving.Search;

namespace Lineup.Core.Replanning;

/// <summary>The quick plan: the orders as they are, with new and changed jobs at their best places.</summary>
/// <param name="pricing">Of the open part.</param>
/// <param name="prices">Counted where a place is chosen; null for none.</param>
internal sealed class Insertion(Pricing pricing, MovePrices? prices)
{
    /// <summary>Jobs run through in all estimates. Past it, only the likeliest places are priced.</summary>
    private const long MostSteps = 1_500_000;
    private const double WorkOfAnAllocation = 0.03;
    private int _mostPlaces;

    /// <param name="kept">Each line's order. The jobs that they lack are new.</param>
    /// <param name="changed">Jobs among them that may go elsewhere.</param>
    /// <param name="budget">For the allocator.</param>
    public (int[][] Orders, Plan Plan) Run(int[][] kept, int[] changed, Budget budget)
    {
        int[] added = [.. Enumerable.Range(0, pricing.Jobs).Except(kept.SelectMany(order => order))];
        int[] incoming = [.. changed.Union(added)];
        int[] turns = incoming.Length > 1 ? [.. incoming, .. incoming] : incoming;
        _mostPlaces = (int)Math.Min(pricing.Jobs + kept.Length, MostSteps / Math.Max(1L, (long)pricing.Jobs * turns.Length));
        int[][][] ranked = [WithAtTheEnd(kept, added)];
        foreach (var job in turns)
            ranked = Ranked(ranked[0], job);
        if (Mended(ranked[0]) is var mended && mended != ranked[0])
            ranked = [mended];

        // Estimates can be wrong about which place is best, so the likeliest get the real allocator.
        (int[][] Orders, Plan Plan)? best = null;
        foreach (var candidate in ranked.TakeWhile(_ => best is null || !budget.IsOver))
        {
            var plan = pricing.Allocate(candidate, budget.Capped(WorkOfAnAllocation));
            if (best is not var (orders, known) || Cost(candidate, plan).CompareTo(Cost(orders, known)) < 0)
                best = (candidate, plan);
            budget.Spend(Math.Max(0.004, pricing.Jobs * 2e-4));
        }
        return best!.Value;
    }

    private (long Violation, double Cost, long SetupTime) Cost(int[][] orders, Plan plan) =>
        (plan.Violation, Math.Round(plan.Cost + (prices?.Of(orders) ?? 0), 9), plan.SetupTime);

    private int[][] WithAtTheEnd(int[][] kept, int[] added)
    {
        List<int>[] orders = [.. kept.Select(order => order.ToList())];
        foreach (var job in added)
            orders.Where((_, line) => pricing.CanRun(line, job)).MinBy(order => order.Count)!.Add(job);
        return [.. orders.Select(order => order.ToArray())];
    }

    /// <summary>
    /// The orders with the job at each place worth pricing, best first. Among equals its own place wins, then the latest.
    /// </summary>
    private int[][][] Ranked(int[][] orders, int job)
    {
        var (line, own) = orders.Find(job);
        if (own < pricing.Pinned[line].Length)
            return [orders];
        int[][][] trials = [orders,
            .. Places(orders, job).Select(place => orders.Relocated(line, own, own + 1, place.Line, place.Before))];
        return trials.Length == 1 ? trials : [.. trials.OrderBy(trial => Cost(trial, pricing.Estimate(trial)))];
    }

    private IEnumerable<(int Line, int Before)> Places(int[][] orders, int job)
    {
        (int Line, int Before)[] all =
        [
            .. from line in Enumerable.Range(0, orders.Length)
               where pricing.CanRun(line, job)
               let pinned = pricing.Pinned[line].Length
               from before in Enumerable.Range(pinned, orders[line].Length + 1 - pinned).Reverse()
               where Ahead(line, before) != job && Behind(line, before) != job
               select (line, before),
        ];
        if (all.Length <= _mostPlaces)
            return all;
        var spread = Enumerable.Range(1, _mostPlaces / 2)
            .Select(step => all[(int)((long)step * all.Length / (_mostPlaces / 2)) - 1]);
        return all.OrderBy(Detour).Take(Math.Max(1, _mostPlaces / 2)).Union(spread);

        int Ahead(int line, int before) => before == 0 ? pricing.Jobs : orders[line][before - 1];

        int? Behind(int line, int before) => before == orders[line].Length ? null : orders[line][before];

        long Detour((int Line, int Before) place) => Ahead(place.Line, place.Before) is var ahead
            && Behind(place.Line, place.Before) is { } behind
            ? pricing.Between(place.Line, ahead, job) + pricing.Between(place.Line, job, behind) - pricing.Between(
                place.Line, ahead, behind)
            : pricing.Between(place.Line, ahead, job);
    }

    // A cancelled job may have stood between two that must not meet.
    private int[][] Mended(int[][] orders)
    {
        int[] stuck =
        [
            .. orders.SelectMany((order, line) => order.Prepend(pricing.Jobs).Zip(order)
                .Where(pair => pricing.Between(line, pair.First, pair.Second) == int.MaxValue))
                .SelectMany(pair => (int[])[pair.Second, pair.First]).Where(job => job < pricing.Jobs).Take(20),
        ];
        return stuck.Aggregate(orders, (before, job) => pricing.Estimate(before).Violation == 0
            ? before
            : Ranked(before, job)[0]);
    }
}
