using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Paths;

/// <summary>Finds the nodes that can change places in any tour at no cost, such as orders for the same product.</summary>
internal static class Twins
{
    /// <summary>All nodes in classes of twins. The first class is the depot alone.</summary>
    public static int[][] Of(TourGraph graph)
    {
        var (marks, prints) = Fingerprints(graph);
        List<List<int>> classes = [[TourGraph.Depot]];
        for (var node = 1; node < graph.Size; node++)
        {
            var index = 1;
            while (index < classes.Count && !AreTwins(node, classes[index][0]))
                index++;
            if (index == classes.Count)
                classes.Add([]);
            classes[index].Add(node);
        }
        return [.. classes.Select(nodes => nodes.ToArray())];

        // The prints of twins differ only by the arcs between the two.
        bool AreTwins(int one, int other) =>
            unchecked(prints[one] - prints[other] == graph.Cost(one,
                other) * (marks[other].Out + marks[other].In - marks[one].Out - marks[one].In))
            && AreAlike(graph, one, other);
    }

    /// <summary>
    /// Bundles twins that follow each other for free, down to about <paramref name="nodes"/> nodes. A class keeps as many
    /// nodes as there is room for, because its jobs may also be of use apart, as bridges between others.
    /// </summary>
    public static TourGraph Bundle(TourGraph graph, int[][] classes, int nodes)
    {
        var keep = 1;
        while (keep < graph.Size && classes.Sum(twins => Kept(twins, keep + 1)) <= nodes)
            keep++;
        return graph.Bundled(classes.Skip(1)
            .SelectMany(twins => twins.Index().GroupBy(twin => twin.Index % Kept(twins, keep), twin => twin.Item)));

        int Kept(int[] twins, int most) => twins.Length > most && graph.Cost(twins[0], twins[1]) == 0 ? most : twins.Length;
    }

    private static ((long Out, long In)[] Marks, long[] Prints) Fingerprints(TourGraph graph)
    {
        unchecked
        {
            var rng = new Rng(1);
            var marks = Enumerable.Range(0, graph.Size).Select(_ => (Out: (long)rng.NextBits(), In: (long)rng.NextBits())).ToArray();
            var prints = new long[graph.Size];
            for (var from = 0; from < graph.Size; from++)
            {
                for (var to = 0; to < graph.Size; to++)
                {
                    var cost = from == to ? 0 : graph.Cost(from, to);
                    prints[from] += cost * marks[to].Out;
                    prints[to] += cost * marks[from].In;
                }
            }
            return (marks, prints);
        }
    }

    private static bool AreAlike(TourGraph graph, int one, int other)
    {
        for (var node = 0; node < graph.Size; node++)
        {
            if (node != one && node != other
                && (graph.Cost(one, node) != graph.Cost(other, node) || graph.Cost(node, one) != graph.Cost(node, other)))
            {
                return false;
            }
        }
        return graph.Cost(one, other) == graph.Cost(other, one);
    }
}
