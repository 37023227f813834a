using Lineup.Core.Model;
using Lineup.Core.Solving.Paths;

namespace Lineup.Core.Solving.Bounds;

/// <summary>
/// The jobs in classes of twins, which have the same setups and transition costs to and from all others. A pinned job is
/// alone in its class. The line before the first job is the product <see cref="Count"/>.
/// </summary>
internal sealed class Products
{
    private readonly int[] _setups;
    private readonly double[] _costs;

    private Products(SharedBounds shared, IEnumerable<IEnumerable<int>> classes)
    {
        var (arcs, jobs) = (shared.Deductions.Arcs, shared.Orders.Count);
        (Jobs, Of) = ([.. classes.Select(twins => twins.ToArray())], new int[jobs + 1]);
        foreach (var (product, twins) in Jobs.Append([jobs]).Index())
            Array.ForEach(twins, job => Of[job] = product);
        (_setups, _costs) = (new int[(Count + 1) * Count], new double[(Count + 1) * Count]);
        Array.Fill(_setups, TransitionTable.Forbidden);
        for (var from = 0; from <= jobs; from++)
        {
            for (var to = 0; to < jobs; to++)
            {
                if (from != to && arcs[from, to] is var ticks and not TransitionTable.Forbidden)
                {
                    (_setups[Cell(Of[from], Of[to])], _costs[Cell(Of[from], Of[to])]) =
                        (ticks, shared.Scaled.Changeover(from, to, ticks));
                }
            }
        }
    }

    public int[][] Jobs { get; }

    /// <summary>Each job's product, and last that of the start.</summary>
    public int[] Of { get; }

    public int Count => Jobs.Length;

    public static Products OfTwins(SharedBounds shared)
    {
        var (orders, costs) = (shared.Orders, shared.Scaled.TransitionCosts);
        var (bySetups, byCosts) = (ClassesIn(shared.Setups), costs is null ? null : ClassesIn(costs));
        return new(shared, Enumerable.Range(0, orders.Count).GroupBy(job => (bySetups[job], byCosts?[job])));

        int[] ClassesIn(TransitionTable table)
        {
            var graph = TourGraph.Of(table, orders.Pinned, orders.Closed && orders.Pinned.Length > 0);
            var jobOfNode = graph.OrderOf([.. Enumerable.Range(0, graph.Size)])[orders.Pinned.Length..];
            int[] classOf = [.. Enumerable.Range(0, orders.Count)];
            foreach (var nodes in Twins.Of(graph).Skip(1))
                Array.ForEach(nodes, node => classOf[jobOfNode[node - 1]] = jobOfNode[nodes[0] - 1]);
            return classOf;
        }
    }

    /// <summary>Each job as a product of its own.</summary>
    public static Products OfJobs(SharedBounds shared) => new(shared, Enumerable.Range(0, shared.Orders.Count).Chunk(1));

    /// <summary>Open ticks; forbidden if no job of the one product can come right before a job of the other.</summary>
    public int Setup(int from, int to) => _setups[Cell(from, to)];

    public bool Allows(int from, int to) => Setup(from, to) != TransitionTable.Forbidden;

    /// <summary>As in <see cref="ScaledObjective.Changeover"/>.</summary>
    public double Cost(int from, int to) => _costs[Cell(from, to)];

    private int Cell(int from, int to) => (from * Count) + to;
}
