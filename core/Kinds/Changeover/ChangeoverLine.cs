using Lineup.Core.Model;
using Lineup.Core.Solving.Paths;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Changeover;

/// <summary>A line and its orders. Waiting never pays here, so an order alone decides the schedule.</summary>
internal sealed class ChangeoverLine(OrderBook orders, TransitionModel transitions, bool closed)
{
    public OrderBook Orders => orders;

    public TransitionModel Transitions => transitions;

    public TransitionTable Table => transitions.Table;

    /// <summary>Whether a transition leads from the last job back to the first.</summary>
    public bool Closed { get; } = closed && orders.Count > 1;

    /// <summary>Whether more than the sum of the transitions decides which order is best.</summary>
    public bool HasDates { get; } = orders.CountsLateness || (orders.HasReleases && orders.MakespanWeight > 0);

    public long[] Durations { get; } = [.. orders.Jobs.Select(job => job.Duration)];

    public long[] Releases { get; } = [.. orders.Jobs.Select(job => job.Release)];

    /// <summary>A job without a due time has 0 here, and no weight.</summary>
    public long[] Dues { get; } = [.. orders.Jobs.Select(job => job.Due ?? 0)];

    public double[] Weights { get; } = [.. orders.Jobs.Select(job => job.Due is null ? 0 : job.Weight)];

    public TourGraph Graph() => TourGraph.Of(Table, orders.Pinned, Closed);

    /// <summary>The plan that starts each job as early as it can. A forbidden pair is counted, and takes no time.</summary>
    public Plan Price(int[] order) => Walk(order).Plan;

    /// <summary>The job whose lateness costs most, if any costs something.</summary>
    public int? WorstOff(int[] order) => orders.CountsLateness ? Walk(order).WorstOff : null;

    private (Plan Plan, int? WorstOff) Walk(int[] order)
    {
        var (table, worst, worstOff) = (Table, 0.0, (int?)null);
        var (now, lateness, forbidden, previous) = (0L, 0.0, 0, table.Start);
        foreach (var job in order)
        {
            now = Math.Max(now + Gap(previous, job), Releases[job]) + Durations[job];
            var own = Weights[job] * Math.Max(0, now - Dues[job]);
            (lateness, previous) = (lateness + own, job);
            if (own > worst)
                (worst, worstOff) = (own, job);
        }
        now += Closed ? Gap(previous, order[0]) : 0;
        return (new Plan(order, [], orders.Objective(now, lateness), forbidden), worstOff);

        int Gap(int from, int to)
        {
            var ticks = table[from, to];
            forbidden += ticks == TransitionTable.Forbidden ? 1 : 0;
            return ticks == TransitionTable.Forbidden ? 0 : ticks;
        }
    }
}
