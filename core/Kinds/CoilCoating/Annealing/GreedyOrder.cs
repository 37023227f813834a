using Lineup.Core.Solving.Search;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.CoilCoating.Annealing;

/// <summary>First orders for the search.</summary>
internal static class GreedyOrder
{
    /// <summary>
    /// Always goes on with the class of coils that suits best, from a random first one. If asked, and the coils have dates,
    /// it sorts by date instead.
    /// </summary>
    public static int[] Of(CoilLine line, ArcCosts arcs, Rng rng, bool byDate = false)
    {
        var orders = line.Orders;
        var waiting = Enumerable.Range(0, arcs.Members.Length).ToArray();
        rng.Shuffle(waiting.AsSpan());
        var previous = arcs.ClassOf[orders.Pinned.LastOrDefault(line.Count)];
        for (var done = 0; done < waiting.Length; previous = waiting[done++])
        {
            var row = arcs.Expected.AsSpan(previous * waiting.Length, waiting.Length);
            var best = done;
            for (var other = done + 1; other < waiting.Length; other++)
                best = row[waiting[other]] < row[waiting[best]] ? other : best;
            (waiting[done], waiting[best]) = (waiting[best], waiting[done]);
        }

        var order = waiting.SelectMany(like => arcs.Members[like]);
        return line.Allowed([.. byDate ? order.OrderBy(coil => Urgency(line.Clock.Jobs[coil])) : order]);
    }

    private static long Urgency(in JobTiming job) => Math.Max(job.Release, Math.Min(job.Due, job.Deadline));
}
