using Lineup.Core.Checking;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;
using Lineup.Core.Solving.General;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using Lineup.Core.Timing;

namespace Lineup.Core.Solving;

/// <summary>The method and allocator asked for, both valid for the kind, and the kind's own options.</summary>
internal sealed record Approach(string Method, string? Allocator, Settings Settings);

/// <summary>An instance as its kind understands it. Immutable, and shared between threads.</summary>
internal abstract class Problem(OrderBook orders)
{
    public OrderBook Orders => orders;

    public LineClock LineClock => field ??= new(orders);

    public SearchSpace Space => field ??= NewSpace();

    /// <summary>What a run does. Must be cheap, since every activity asks; bad options are faults in the settings.</summary>
    public abstract Strategy StrategyFor(Approach approach);

    /// <summary>
    /// The best plan that the allocator finds for exactly this order. Hard rules that it misses are its violation.
    /// </summary>
    public abstract Plan Allocate(int[] order, Approach approach, Budget budget);

    /// <summary>A plan to search on from, with as many of a valid result's decisions as the kind can take over.</summary>
    public virtual Plan Adopt(int[] order, Result start, Approach approach, Budget budget) => Allocate(order, approach, budget);

    /// <summary>A plan to search on from, of a result that is no longer valid.</summary>
    public virtual Plan AdoptSequence(int[] order, Result start, Approach approach, Budget budget) =>
        Allocate(orders.Uses(Features.Precedence)
            ? ListScheduling.Build(Space, order)[0] : orders.PinnedFirst(order), approach, budget);

    /// <summary>As for one order, from the order of each line.</summary>
    public virtual Plan Allocate(int[][] orders, Approach approach, Budget budget) => Allocate(orders[0], approach, budget);

    /// <summary>The order of each line.</summary>
    public virtual int[][] OrdersOf(Plan plan) => [plan.Order];

    /// <summary>
    /// The best plan for this order, or the proof that it has no schedule, if the budget allows: see the plan's flag.
    /// </summary>
    public virtual Plan AllocateExactly(int[] order, Budget budget) =>
        throw new NotSupportedException("This kind decides nothing.");

    /// <summary>Whether the user has left the decisions along an order to Lineup, and asked for no published rule.</summary>
    public virtual bool AllocatesFreely(Approach approach) => true;

    /// <summary>The ticks of transitions, stoppages and cleanings that lie between two consecutive jobs at least.</summary>
    public virtual TransitionLookup LeastSetups() => orders.Transitions.Lookup;

    /// <summary>Makes the kind's part of the general search; null for a line with nothing to decide between its jobs.</summary>
    public virtual IGreedyAllocator? GreedyAllocator() => null;

    /// <summary>
    /// Lays out a plan, whose cost is the schedule's objective. A plan with a violation is laid out too, to show what it
    /// misses; a forbidden pair then takes no time.
    /// </summary>
    public abstract Schedule Lay(Plan plan);

    /// <summary>As <see cref="Lay"/>, without the comparisons that a kind adds for the reader, which can take long.</summary>
    public virtual Schedule LayWithoutComparisons(Plan plan) => Lay(plan);

    /// <summary>The forbidden pairs in a plan, in words.</summary>
    public virtual IEnumerable<string> ForbiddenPairs(Plan plan) => orders.Transitions.ForbiddenPairs(orders, plan.Order);

    /// <summary>
    /// Checks the kind's rules, sharing no logic with the search, and returns the objective that the tasks have.
    /// Called only when the sequence holds each job once.
    /// </summary>
    public abstract double Check(Result result, Violations violations);

    /// <summary>How far a stated objective may lie from the true one: a tick, and floating-point noise.</summary>
    public virtual double Tolerance(double objective) => (1e-9 * Math.Abs(objective)) + Ticks.ToMinutes(1);

    protected virtual SearchSpace NewSpace() => new(orders, [new(this, [.. Enumerable.Range(0, orders.Count)], orders.Count)]);
}
