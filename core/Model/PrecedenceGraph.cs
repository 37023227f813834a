namespace Lineup.Core.Model;

/// <summary>The jobs' <c>after</c> links, in both directions.</summary>
internal sealed class PrecedenceGraph
{
    public PrecedenceGraph(OrderBook orders)
    {
        Predecessors = [.. orders.Jobs.Select(job => job.After)];
        var links =
            Predecessors.SelectMany((after, job) => after.Select(link => (Earlier: link.Job, Link: link with { Job = job })))
            .ToLookup(each => each.Earlier, each => each.Link);
        Successors =
            [.. Enumerable.Range(0, orders.Count).Select(job => links.Contains(job) ? [.. links[job]] : (Precedence[])[])];
        (IsEmpty, HasGaps) = (links.Count == 0, Predecessors.Any(after => after.Any(link => link.Gap > 0)));
    }

    public Precedence[][] Predecessors { get; }

    public Precedence[][] Successors { get; }

    public bool IsEmpty { get; }

    /// <summary>Whether any link asks for more than its order.</summary>
    public bool HasGaps { get; }

    /// <summary>
    /// A topological order that is as near to the given one of all jobs as it can be: a job waits for its predecessors.
    /// Jobs on or behind a cycle are left out.
    /// </summary>
    public int[] Sort(IReadOnlyList<int> order)
    {
        if (IsEmpty)
            return [.. order];
        var (missing, rank) = (Array.ConvertAll(Predecessors, after => after.Length), new int[order.Count]);
        PriorityQueue<int, int> ready = new();
        foreach (var (place, job) in order.Index())
        {
            rank[job] = place;
            if (missing[job] == 0)
                ready.Enqueue(job, place);
        }
        List<int> sorted = new(order.Count);
        while (ready.TryDequeue(out var job, out _))
        {
            sorted.Add(job);
            foreach (var link in Successors[job])
            {
                if (--missing[link.Job] == 0)
                    ready.Enqueue(link.Job, rank[link.Job]);
            }
        }
        return [.. sorted];
    }
}
