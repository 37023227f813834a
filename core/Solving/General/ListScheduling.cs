using Lineup.Core.Model;
using Lineup.Core.Timing;

namespace Lineup.Core.Solving.General;

/// <summary>
/// Builds orders from a list of all jobs: each in turn goes to the end of a line, as soon as its predecessors have.
/// </summary>
internal static class ListScheduling
{
    /// <summary>
    /// The jobs by their earliest hard or soft limit, which their predecessors inherit, and then like jobs together.
    /// </summary>
    public static int[] ByUrgency(SearchSpace space)
    {
        var jobs = Enumerable.Range(0, space.Orders.Count).ToArray();
        JobTiming[] timings = [.. jobs.Select(job => space.Lines[space.LinesOf[job][0]].Jobs[job])];
        var counts = space.Features.HasFlag(Features.Lateness);
        long[] limits =
            [.. timings.Select(job => Math.Min(job.Deadline, counts && job.Weight > 0 ? job.Due : LineCalendar.Never))];
        foreach (var job in Enumerable.Reverse(space.Precedences.Sort(jobs)))
        {
            foreach (var (earlier, gap) in space.Precedences.Predecessors[job].Where(_ => limits[job] < LineCalendar.Never))
                limits[earlier] = Math.Min(limits[earlier], limits[job] - timings[job].Duration - gap);
        }
        return [.. jobs.OrderBy(job => (limits[job], timings[job].Release, ClassOf(job), -timings[job].Duration))];

        int ClassOf(int job) => space.Lines[space.LinesOf[job][0]] is var line && line.Problem.Orders.Transitions.Rules.Length > 0
            ? line.Problem.Orders.Transitions.Lookup.Columns[line.LocalOf[job]]
            : 0;
    }

    /// <summary>
    /// Orders that start with the pinned jobs and keep all precedences. Jobs that these two block are left out.
    /// </summary>
    /// <param name="space">The lines.</param>
    /// <param name="list">All jobs, the first to be placed first.</param>
    /// <param name="lineOf">
    /// The line that each job should go to. By default, and for -1, where it ends soonest with little setup.
    /// </param>
    public static int[][] Build(SearchSpace space, IReadOnlyList<int> list, int[]? lineOf = null)
    {
        var lines = space.Lines;
        List<int>[] orders = [.. lines.Select(_ => new List<int>())];
        Moment[] ends = [.. lines.Select(line => line.Clock.Start)];
        var missing = Array.ConvertAll(space.Precedences.Predecessors, links => links.Length);
        var (rank, notBefore) = (new int[missing.Length], new long[missing.Length]);
        foreach (var (place, job) in list.Index())
            rank[job] = place;
        foreach (var job in lines.SelectMany(line => line.Pinned))
            rank[job] = -1;
        PriorityQueue<int, (int, int)> ready = new(list.Where(job => missing[job] == 0).Select(job => (job, (rank[job], job))));
        List<int> blocked = [];
        while (ready.TryDequeue(out var job, out _))
        {
            if (Choose(job) is not { } line)
            {
                blocked.Add(job);
                continue;
            }
            ends[line] = After(line, job).End;
            orders[line].Add(job);
            foreach (var (later, gap) in space.Precedences.Successors[job])
            {
                notBefore[later] = Math.Max(notBefore[later], ends[line].Now + gap);
                if (--missing[later] == 0)
                    ready.Enqueue(later, (rank[later], later));
            }
            if (rank[job] < 0)
            {
                ready.EnqueueRange(blocked.Select(each => (each, (rank[each], each))));
                blocked.Clear();
            }
        }
        return [.. orders.Select(order => order.ToArray())];

        // A line takes nothing but its next pinned job until it has them all.
        bool Takes(int line, int job) => orders[line].Count >= lines[line].Pinned.Length
            || lines[line].Pinned[orders[line].Count] == job;

        int? Choose(int job) => lineOf?[job] >= 0 && Takes(lineOf[job], job) ? lineOf[job]
            : space.LinesOf[job].Where(line => Takes(line, job)).Select(line => (int?)line)
                .MinBy(line => After(line!.Value, job).Cost);

        (Moment End, long Cost) After(int line, int job)
        {
            var (arc, end) = (lines[line].ArcOf(orders[line] is [.., var last] ? last : missing.Length, job, null), ends[line]);
            lines[line].Clock.Run(ref end, arc.Setup, lines[line].Jobs[job], notBefore[job]);
            var violation = arc.Violation + lines[line].Jobs[job].ViolationAt(end.Now);
            return (end, end.Now + (2 * (arc.Setup + lines[line].Jobs[job].Duration)) + violation);
        }
    }

    /// <summary>All jobs of these orders in one list, by their places as shares of their lines.</summary>
    public static int[] Interleave(int[][] orders) =>
        [.. orders.SelectMany(order => order.Select((job, place) => (job, (place + 0.5) / order.Length)))
            .OrderBy(each => each.Item2).Select(each => each.job)];

    public static int[] LinesOf(int[][] orders)
    {
        var lineOf = new int[orders.Sum(order => order.Length)];
        foreach (var (line, order) in orders.Index())
            Array.ForEach(order, job => lineOf[job] = line);
        return lineOf;
    }

    /// <summary>The same orders if they keep the precedences, else the nearest that do.</summary>
    public static int[][] Repair(SearchSpace space, int[][] orders)
    {
        if (space.Precedences.IsEmpty)
            return orders;
        var timetable = new JointTimetable(space);
        timetable.Price(orders);
        return timetable.Deadlocked ? Build(space, Interleave(orders), LinesOf(orders)) : orders;
    }
}
