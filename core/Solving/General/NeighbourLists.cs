using System.Runtime.CompilerServices;
using Lineup.Core.Model;
using Lineup.Core.Solving.Paths;

namespace Lineup.Core.Solving.General;

/// <summary>
/// For each job on one line, the few jobs that best follow it or precede it: by setup and cost, and by how well their time
/// windows meet. Each list is made when it is first needed, the same by any thread.
/// </summary>
internal sealed class NeighbourLists(SearchLine line, int jobs, int lines)
{
    private const int Width = 12;
    private const int MostJobsReduced = 300;

    /// <summary>How much a tick between two jobs' dates counts against a tick of setup.</summary>
    private const double DateWeight = 0.005;

    /// <summary>How many jobs are looked at for one list. On many long lines, looking at all would take seconds.</summary>
    private readonly int _candidates = Math.Max(120, 2400 / lines);

    private readonly int[]?[] _lists = new int[]?[2 * jobs];
    private readonly double[]?[] _least = new double[]?[2];

    // The line's jobs by their local indices, like jobs together and those by due time.
    private int[] ByLikeness => field ??= [.. Enumerable.Range(0, line.Eligible.Length)
        .OrderBy(local => (line.Problem.Orders.Transitions.Lookup.Columns[local], line.Clock.Jobs[local].Due))];

    public int[] Of(int job, bool following, IGreedyAllocator? allocator) =>
        _lists[(2 * job) + (following ? 1 : 0)] ??= Rank(job, following, allocator);

    /// <summary>The mean of the cheapest arcs into the jobs, which every order pays. 0 on a long line.</summary>
    public double LeastArc(IGreedyAllocator? allocator) =>
        (_least[1] ??= LeastCosts(following: true, allocator)).DefaultIfEmpty().Average();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Rank(int job, bool following, IGreedyAllocator? allocator)
    {
        // Every job needs one arc in and one out, so only the excess over its best one counts.
        var least = _least[following ? 1 : 0] ??= LeastCosts(following, allocator);
        PriorityQueue<int, double> worstFirst = new(Width + 1);
        var count = Math.Min(_candidates, line.Eligible.Length);
        var first = Math.Clamp(Array.IndexOf(ByLikeness, line.LocalOf[job]) - (count / 2), 0, line.Eligible.Length - count);
        foreach (var local in ByLikeness.AsSpan(first, count))
        {
            var other = line.Eligible[local];
            var (from, to) = following ? (job, other) : (other, job);
            if (other == job || Cost(from, to, allocator) is not (var cost and < double.PositiveInfinity))
                continue;
            var rank = cost - least[local] + DateDistance(from, to) + (Neighbours.Scramble(from, to) / (double)uint.MaxValue);
            if (worstFirst.Count < Width)
                worstFirst.Enqueue(other, -rank);
            else
                worstFirst.EnqueueDequeue(other, -rank);
        }
        var best = new int[worstFirst.Count];
        for (var place = best.Length - 1; place >= 0; place--)
            best[place] = worstFirst.Dequeue();
        return best;
    }

    private double[] LeastCosts(bool following, IGreedyAllocator? allocator)
    {
        var least = new double[line.Eligible.Length];
        foreach (var (local, job) in line.Eligible.Length <= Math.Min(MostJobsReduced, _candidates) ? line.Eligible.Index() : [])
        {
            least[local] = line.Eligible.Where(other => other != job)
                .Select(other => following ? Cost(other, job, allocator) : Cost(job, other, allocator))
                .Where(double.IsFinite).DefaultIfEmpty().Min();
        }
        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Cost(int from, int to, IGreedyAllocator? allocator)
    {
        var arc = line.ArcOf(from, to, allocator);
        ref readonly var earlier = ref line.Jobs[from];
        ref readonly var later = ref line.Jobs[to];
        if (arc.Violation > 0 || earlier.Release + earlier.Duration + later.Duration > later.Deadline)
            return double.PositiveInfinity;
        foreach (var link in line.Clock.Precedences.Predecessors[line.LocalOf[from]])
        {
            if (link.Job == line.LocalOf[to])
                return double.PositiveInfinity;
        }
        return arc.Setup + arc.Cost + Math.Max(0, later.Release - earlier.Deadline - arc.Setup);
    }

    private double DateDistance(int one, int other) => line.Jobs[one].Due == LineCalendar.Never
        || line.Jobs[other].Due == LineCalendar.Never
        ? 0
        : DateWeight * Math.Abs(line.Jobs[one].Due - line.Jobs[other].Due);
}
