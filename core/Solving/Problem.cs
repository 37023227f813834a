using Lineup.Core.Checking;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving;

/// <summary>The method and allocator asked for, both valid for the kind, and the kind's own options.</summary>
internal sealed record Approach(string Method, string? Allocator, Settings Settings);

/// <summary>An instance as its kind understands it. Immutable, and shared between threads.</summary>
internal abstract class Problem(OrderBook orders)
{
    public OrderBook Orders => orders;

    /// <summary>What a run does. Must be cheap, since every activity asks; bad options are faults in the settings.</summary>
    public abstract Strategy StrategyFor(Approach approach);

    /// <summary>The best plan that the allocator finds for exactly this order.</summary>
    public abstract Plan Allocate(int[] order, Approach approach, Budget budget);

    /// <summary>A plan to search on from, with as many of a valid result's decisions as the kind can take over.</summary>
    public virtual Plan Adopt(int[] order, Result start, Approach approach, Budget budget) => Allocate(order, approach, budget);

    /// <summary>Lays out a plan that has no forbidden pair. The schedule's objective is the plan's cost.</summary>
    public abstract Schedule Lay(Plan plan);

    /// <summary>The forbidden pairs in an order, in words.</summary>
    public virtual IEnumerable<string> ForbiddenPairs(int[] order) => [];

    /// <summary>
    /// Checks the kind's rules, sharing no logic with the search, and returns the objective that the tasks have.
    /// Called only when the sequence holds each job once.
    /// </summary>
    public abstract double Check(Result result, Violations violations);

    /// <summary>How far a stated objective may lie from the true one: a tick, and floating-point noise.</summary>
    public virtual double Tolerance(double objective) => (1e-9 * Math.Abs(objective)) + Ticks.ToMinutes(1);
}
