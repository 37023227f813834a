using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Paths;

/// <summary>Tours for a local search to start from, as nodes in order.</summary>
internal static class TourStarts
{
    private const double PassOver = 0.15;

    /// <summary>The cheapest assignment with its subtours joined: often optimal where transitions are very asymmetric.</summary>
    public static int[] Patched(Neighbours neighbours)
    {
        int[] next = [.. neighbours.Assigned];
        new SubtourPatcher(neighbours).Patch(next);
        return SubtourPatcher.TourOf(next);
    }

    /// <summary>Always on to the nearest node.</summary>
    public static int[] Nearest(TourGraph graph)
    {
        int[] tour = [.. Enumerable.Range(0, graph.Size)];
        for (var place = 1; place < tour.Length; place++)
        {
            var nearest = NearestAfter(graph, tour, place);
            (tour[place], tour[nearest]) = (tour[nearest], tour[place]);
        }
        return tour;
    }

    /// <summary>From a random node on to a near one, now and then passing over the nearest.</summary>
    public static int[] Greedy(Neighbours neighbours, Rng rng)
    {
        int[] tour = [.. Enumerable.Range(0, neighbours.Graph.Size)];
        rng.Shuffle(tour.AsSpan());
        var placeOf = new int[tour.Length];
        for (var place = 0; place < tour.Length; place++)
            placeOf[tour[place]] = place;
        for (var place = 1; place < tour.Length; place++)
        {
            var chosen = -1;
            foreach (var node in neighbours.Of(tour[place - 1]))
                chosen = chosen < 0 && placeOf[node] >= place && !rng.Chance(PassOver) ? placeOf[node] : chosen;
            chosen = chosen < 0 ? NearestAfter(neighbours.Graph, tour, place) : chosen;
            (tour[place], tour[chosen]) = (tour[chosen], tour[place]);
            (placeOf[tour[place]], placeOf[tour[chosen]]) = (place, chosen);
        }
        return tour;
    }

    private static int NearestAfter(TourGraph graph, int[] tour, int place)
    {
        var (nearest, least) = (place, long.MaxValue);
        for (var other = place; other < tour.Length && least > 0; other++)
        {
            if (tour[other] != TourGraph.Depot && graph.Cost(tour[place - 1], tour[other]) is var cost && cost < least)
                (nearest, least) = (other, cost);
        }
        return nearest;
    }
}
