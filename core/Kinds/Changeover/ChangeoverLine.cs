using Lineup.Core.Model;
using Lineup.Core.Solving.Paths;
using Lineup.Core.Solving.Search;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.Changeover;

/// <summary>A line and its orders. Waiting never pays here, so an order alone decides the schedule.</summary>
internal sealed class ChangeoverLine(OrderBook orders)
{
    public OrderBook Orders => orders;

    public TransitionModel Transitions => orders.Transitions;

    public LineClock Clock { get; } = new(orders);

    public TransitionTable Table => orders.Transitions.Table;

    /// <summary>Whether a transition leads from the last job back to the first.</summary>
    public bool Closed => orders.Closed;

    /// <summary>Whether more than the sum of the transitions decides which order is best.</summary>
    public bool HasDates { get; } = orders.Uses(Features.Lateness)
        || (orders.Uses(Features.Releases) && orders.Objective.Makespan > 0);

    public long[] Durations { get; } = [.. orders.Jobs.Select(job => job.Duration)];

    public long[] Releases { get; } = [.. orders.Jobs.Select(job => job.Release)];

    /// <summary>A job without a due time has 0 here, and no weight.</summary>
    public long[] Dues { get; } = [.. orders.Jobs.Select(job => job.Due ?? 0)];

    public double[] Weights { get; } = [.. orders.Jobs.Select(job => job.Due is null ? 0 : job.Weight)];

    public TourGraph Graph() => TourGraph.Of(Table, orders.Pinned, Closed);

    /// <summary>The plan that starts each job as early as it can. A forbidden pair is a violation, and takes no time.</summary>
    public Plan Price(int[] order) => Plan.Of(order, [], ForwardPass.Over(Clock, order), orders.Objective);

    /// <summary>The job whose lateness costs most, if any costs something.</summary>
    public int? WorstOff(int[] order)
    {
        var (pass, worst, worstOff) = (new ForwardPass(Clock), 0.0, (int?)null);
        foreach (var job in orders.Uses(Features.Lateness) ? order : [])
        {
            pass.Transition(job);
            if (Clock.Jobs[job].LatenessAt(pass.Run(job)) is var lateness && lateness > worst)
                (worst, worstOff) = (lateness, job);
        }
        return worstOff;
    }
}
