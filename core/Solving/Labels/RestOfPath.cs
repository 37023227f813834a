using Lineup.Core.Model;
using Lineup.Core.Solving.Paths;

namespace Lineup.Core.Solving.Labels;

/// <summary>
/// Bounds the length of a path that starts at one job of a set and visits the others: by the duals of the cheapest
/// assignment, by the shortest arc into each job, and for a few jobs by a spanning tree.
/// </summary>
internal sealed class RestOfPath
{
    private const long AssignmentSteps = 20_000_000;
    private const int MostJobsForTrees = 32;
    private readonly TransitionTable _table;
    private readonly long[] _entering, _both;
    private readonly long _ending;
    private long _byDuals, _byShortest, _byTree;

    public RestOfPath(TransitionTable table)
    {
        var (graph, jobs) = (TourGraph.Of(table, []), Enumerable.Range(0, table.Count));
        var prices = new Assignment(graph, AssignmentSteps).Prices;
        (_table, _ending, _entering) = (table, prices[TourGraph.Depot], prices[1..]);
        _both = [.. jobs.Select(job => _entering[job]
            + Enumerable.Range(0, graph.Size).Where(to => to != job + 1).Min(to => graph.Cost(job + 1, to) - prices[to]))];
        ShortestInto = [.. jobs.Select(to => jobs.Where(from => from != to && table[from, to] != TransitionTable.Forbidden)
            .Select(from => (long)table[from, to]).DefaultIfEmpty().Min())];
    }

    /// <summary>For each job, the shortest arc from another.</summary>
    public long[] ShortestInto { get; }

    public void Prepare(ReadOnlySpan<int> jobs)
    {
        (_byDuals, _byShortest, _byTree) = (_ending, 0, _table.Count <= MostJobsForTrees ? SpanningTree(jobs) : 0);
        foreach (var job in jobs)
            (_byDuals, _byShortest) = (_byDuals + _both[job], _byShortest + ShortestInto[job]);
    }

    public long LeastFrom(int first) =>
        Math.Max(_byTree, Math.Max(Math.Min(_byDuals - _entering[first], TourGraph.Penalty), _byShortest - ShortestInto[first]));

    // Prim's method. A path is a spanning tree, in which each pair costs at least the shorter of its two arcs.
    private long SpanningTree(ReadOnlySpan<int> jobs)
    {
        Span<int> outside = stackalloc int[jobs.Length], distance = stackalloc int[jobs.Length];
        jobs.CopyTo(outside);
        distance.Fill(TransitionTable.Forbidden);
        var length = 0L;
        for (int left = jobs.Length - 1, joined = jobs[^1]; left > 0;)
        {
            var nearest = 0;
            for (var index = 0; index < left; index++)
            {
                distance[index] =
                    Math.Min(distance[index], Math.Min(_table[joined, outside[index]], _table[outside[index], joined]));
                nearest = distance[index] < distance[nearest] ? index : nearest;
            }
            (joined, length, left) = (outside[nearest], length + distance[nearest], left - 1);
            (outside[nearest], distance[nearest]) = (outside[left], distance[left]);
        }
        return length;
    }
}
