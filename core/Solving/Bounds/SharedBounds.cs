using Lineup.Core.Model;
using Lineup.Core.Solving.Lateness;
using Lineup.Core.Solving.Paths;
using Lineup.Core.Solving.Periods;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using Lineup.Core.Timing;

namespace Lineup.Core.Solving.Bounds;

/// <summary>
/// The bounds that any kind of line can use, and the one place that turns bounds on terms into a bound on the objective.
/// They rest on a relaxation: a line that loses only the least setups. Any schedule's order is feasible there, and costs no
/// more. Everything is made on first use.
/// </summary>
/// <param name="orders">The jobs and rules of one line.</param>
/// <param name="leastSetups">
/// Makes the open ticks of transitions, stoppages and cleanings that lie between two consecutive jobs at least; null for none.
/// </param>
internal sealed class SharedBounds(OrderBook orders, Func<TransitionTable>? leastSetups)
{
    /// <summary>Each kind's exact method proves so few free jobs at once.</summary>
    public const int FewJobs = 8;

    private const int MostJobsOverTime = 600;

    public OrderBook Orders => orders;

    public LineClock Clock => field ??= new(orders);

    public TransitionTable Setups => field ??= leastSetups?.Invoke() ?? TransitionModel.None(orders.Count).Table;

    /// <summary>Only for up to <see cref="OrderDeductions.MostJobs"/>.</summary>
    public OrderDeductions Deductions => field ??= new(Clock, Setups);

    public ScaledObjective Scaled => field ??= new(Clock, Setups);

    /// <summary>Only for up to <see cref="OrderDeductions.MostJobs"/>.</summary>
    public Products Products => field ??= Products.OfTwins(this);

    /// <summary>The line with each job's least setup before it.</summary>
    public RelaxedLine Relaxed => field ??= leastSetups is null ? WithoutSetups
        : new(Clock, Deduces ? Deductions.Windows : new(Clock), LeastGaps.Of(Deduces ? Deductions.Arcs : Setups, orders.Pinned));

    /// <summary>The bound <c>duration</c>.</summary>
    public IBound Instant => new DurationBound(this);

    private RelaxedLine WithoutSetups => field ??= new(Clock, new(Clock), LeastGaps.None(orders.Count));

    private bool Deduces => orders.Uses(Features.HardRules) && orders.Count <= OrderDeductions.MostJobs;

    /// <summary>No schedule with at least these totals has a smaller objective.</summary>
    public double ObjectiveOf(LeastTotals least)
    {
        var (objective, all) = (orders.Objective, Completed(least));
        var closed = all.Makespan - orders.Calendar.OpenTimeAt(all.Makespan);
        var apart = objective.Of(all.Makespan, all.Lateness, all.SetupTime);
        return all.Changeovers == 0 ? apart
            : Math.Max(apart, objective.Of(orders.TotalDuration + closed, all.Lateness) + (all.Changeovers / Ticks.PerMinute));
    }

    /// <summary>What a bound reports that has shown these totals.</summary>
    public BoundStep Step(LeastTotals least, bool finished) => WithoutSetups.Admits(Completed(least).Makespan)
        ? new(ObjectiveOf(least), finished) { Least = Completed(least) }
        : BoundStep.NoSchedule;

    /// <summary>What a bound reports that has shown this scaled cost. If only lateness counts, that is unavoidable.</summary>
    public BoundStep StepOfCost(double cost, bool finished)
    {
        var (value, factors) = (Scaled.ToObjective(cost), orders.Objective);
        var isLateness = factors is { Makespan: 0, Lateness: > 0 } && !orders.Uses(Features.SetupTerms);
        return new(value, finished) { Least = isLateness ? new(Lateness: value * Ticks.PerMinute / factors.Lateness) : null };
    }

    /// <summary>The shortest path through all jobs, as a bound on setup time.</summary>
    /// <param name="name">The bound's name in a result.</param>
    /// <param name="table">Least setups, as for this class.</param>
    /// <param name="extraTicks">Setup time that every schedule has on top of its path's.</param>
    /// <param name="share">Its claim on a round's time.</param>
    /// <param name="planOf">Prices an order, on a line where the shortest path is a good plan.</param>
    public PathBound Path(string name, Func<TransitionTable> table, Func<long>? extraTicks = null, double share = 1,
        Func<int[], Plan>? planOf = null) =>
        PathOf(name, table, ticks => new(SetupTime: ticks + (extraTicks?.Invoke() ?? 0)), share, planOf);

    /// <summary>The cheapest path through all jobs, by setup time and transition costs together.</summary>
    public PathBound CheapestPath(Func<int[], Plan>? planOf = null)
    {
        var weighted = new Lazy<WeightedChangeovers>(() => new(orders, Setups));
        return PathOf("transition-costs", () => weighted.Value.Table,
            units => new(Changeovers: units * weighted.Value.Unit), 1, planOf);
    }

    /// <summary>
    /// Adds lateness, waits and transition costs to a kind's bound on setup time or makespan, where there are any.
    /// </summary>
    public IBound WithOtherTerms(IBound? own)
    {
        List<IBound> parts = own is null ? [] : [own];
        if (orders.Uses(Features.Lateness) || (orders.Uses(Features.Releases | Features.HardRules) && leastSetups is not null))
            parts.Insert(0, new LatenessBound(this));
        if (orders.Uses(Features.TransitionCosts))
            parts.Add(CheapestPath());
        return own is not null && parts.Count == 1 ? own
            : new CombinedBound(this, [.. parts]) { Share = Math.Max(1, own?.Share ?? 0) };
    }

    /// <summary>The bounds that see the setups that dates force, as far as they suit this line.</summary>
    /// <param name="planOf">Prices an order, on a line that loses exactly its least setups. It allows an exact method.</param>
    public IEnumerable<IBound> OverTime(Func<int[], Plan>? planOf = null)
    {
        if (orders.Count - orders.Pinned.Length <= FewJobs || orders.Count > MostJobsOverTime)
            yield break;
        // Other kinds lose time that these do not see, and have their own bounds for it.
        var weight = planOf is null ? 0.25 : 1;
        var ignoresMakespan = orders.Objective.Makespan == 0;
        if (orders.Uses(Features.Lateness))
            yield return new JobTimeBound(this, planOf) { Share = ignoresMakespan ? 12 : 4 * weight };
        if (leastSetups is not null && orders.Uses(Features.Dates | Features.LatestEnd | Features.FixedStart)
            && !(ignoresMakespan && TwinDominance.NeverWaits(Clock)))
        {
            yield return new PeriodBound(this) { Share = (orders.Uses(Features.Lateness) ? 5 : 1.5) * weight };
        }
    }

    private PathBound PathOf(
        string name, Func<TransitionTable> table, Func<long, LeastTotals> totalsOf, double share, Func<int[], Plan>? planOf) =>
        new(name, () => Deduces && !orders.Closed ? Deductions.Restrict(table()) : table(), orders.Pinned,
            length => Step(totalsOf(length), finished: false))
        {
            Closed = orders.Closed,
            Share = share,
            PlanOf = planOf,
        };

    private LeastTotals Completed(LeastTotals least) =>
        least.And(WithoutSetups.Least).And(new(Makespan: orders.Calendar.MomentAfter(orders.TotalDuration + least.SetupTime)));
}
