using Lineup.Core.Solving.Graphs;

namespace Lineup.Core.Kinds.CoilCoating.Bounds.Histories;

/// <summary>
/// Looks for groups of classes that the paths enter less than once on average, because they circle inside them.
/// </summary>
internal static class SubtourSeparation
{
    private const double Enough = 0.95;

    /// <summary>The least entered first.</summary>
    public static IEnumerable<int[]> Find(HistoryGraph graph, double[] flows, int classes)
    {
        var between = new double[classes + 1, classes];
        for (var node = 0; node < graph.Histories.Length; node++)
        {
            for (var step = graph.First[node]; step < graph.First[node + 1]; step++)
                between[graph.Histories[node].Class, graph.Steps[step].Class] += flows[step];
        }
        int[][] candidates = [.. Enumerable.Range(0, classes).SelectMany(seed => GrownFrom(seed, between, classes))
            .Distinct(SameItems<int>.Comparer)];
        if (candidates.Length == 0)
            return [];
        var entries = new Entries(graph, candidates, classes).Count(flows);
        return candidates.Zip(entries).Where(each => each.Second < Enough).OrderBy(each => each.Second)
            .Select(each => each.First);
    }

    // Adds the class that is most tied to the group, and offers the few groups on the way with the least flow from outside.
    private static IEnumerable<int[]> GrownFrom(int seed, double[,] between, int classes)
    {
        var (ties, inside) = (new double[classes], new bool[classes]);
        List<int> members = [];
        List<(int Size, double Inflow)> groups = [];
        var inflow = 0.0;
        for (var next = seed; members.Count < classes - 1;)
        {
            inflow -= ties[next];
            members.Add(next);
            inside[next] = true;
            var added = next;
            next = -1;
            for (var other = 0; other <= classes; other++)
            {
                inflow += between[other, added];
                if (other == classes || inside[other])
                    continue;
                ties[other] += between[other, added] + between[added, other];
                next = next < 0 || ties[other] > ties[next] ? other : next;
            }
            if (members.Count > 1)
                groups.Add((members.Count, inflow));
        }
        return groups.OrderBy(group => group.Inflow).Take(4).Select(group => members.Take(group.Size).Order().ToArray());
    }
}
