using Lineup.Core.Model;
using Lineup.Core.Solving.Paths;

namespace Lineup.Core.Solving.General;

/// <summary>
/// For each job on one line, the few jobs that best follow it or precede it: by setup and cost, and by how well their time
/// windows meet. Each list is made when it is first needed, the same by any thread.
/// </summary>
internal sealed class NeighbourLists(SearchLine line, int jobs)
{
    private const int Width = 12;
    private const int MostJobsReduced = 300;

    /// <summary>How much a tick between two jobs' dates counts against a tick of setup.</summary>
    private const double DateWeight = 0.005;

    private readonly int[]?[] _lists = new int[]?[2 * jobs];
    private readonly double[]?[] _least = new double[]?[2];

    public int[] Of(int job, bool following, IGreedyAllocator? allocator) =>
        _lists[(2 * job) + (following ? 1 : 0)] ??= Rank(job, following, allocator);

    /// <summary>The mean of the cheapest arcs into the jobs, which every order pays. 0 on a long line.</summary>
    public double LeastArc(IGreedyAllocator? allocator) => (_least[1] ??= LeastCosts(following: true, allocator)).DefaultIfEmpty().Average();

    private int[] Rank(int job, bool following, IGreedyAllocator? allocator)
    {
        // Every job needs one arc in and one out, so only the excess over its best one counts.
        var least = _least[following ? 1 : 0] ??= LeastCosts(following, allocator);
        PriorityQueue<int, double> worstFirst = new(Width + 1);
        foreach (var (local, other) in line.Eligible.Index())
        {
            var (from, to) = following ? (job, other) : (other, job);
            if (other == job || Cost(from, to, allocator) is not (var cost and < double.PositiveInfinity))
                continue;
            var rank = cost - least[local] + DateDistance(from, to) + (Neighbours.Scramble(from, to) / (double)uint.MaxValue);
            if (worstFirst.Count < Width)
                worstFirst.Enqueue(other, -rank);
            else
                worstFirst.EnqueueDequeue(other, -rank);
        }
        return [.. worstFirst.UnorderedItems.OrderByDescending(each => each.Priority).Select(each => each.Element)];
    }

    private double[] LeastCosts(bool following, IGreedyAllocator? allocator)
    {
        var least = new double[line.Eligible.Length];
        foreach (var (local, job) in line.Eligible.Length <= MostJobsReduced ? line.Eligible.Index() : [])
        {
            least[local] = line.Eligible.Where(other => other != job)
                .Select(other => following ? Cost(other, job, allocator) : Cost(job, other, allocator))
                .Where(double.IsFinite).DefaultIfEmpty().Min();
        }
        return least;
    }

    private double Cost(int from, int to, IGreedyAllocator? allocator)
    {
        var (arc, earlier, later) = (line.ArcOf(from, to, allocator), line.Jobs[from], line.Jobs[to]);
        if (arc.Violation > 0 || earlier.Release + earlier.Duration + later.Duration > later.Deadline)
            return double.PositiveInfinity;
        foreach (var link in line.Problem.Orders.Jobs[line.LocalOf[from]].After)
        {
            if (link.Job == line.LocalOf[to])
                return double.PositiveInfinity;
        }
        return arc.Setup + arc.Cost + Math.Max(0, later.Release - earlier.Deadline - arc.Setup);
    }

    private double DateDistance(int one, int other) => line.Jobs[one].Due == LineCalendar.Never || line.Jobs[other].Due == LineCalendar.Never
        ? 0
        : DateWeight * Math.Abs(line.Jobs[one].Due - line.Jobs[other].Due);
}
