using Lineup.Core.Checking;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;
using Lineup.Core.Plants;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core;

/// <summary>Solves, scores and checks. Every result has passed <see cref="Check"/>. Safe to call from many threads.</summary>
public static class Solver
{
    internal const double EvaluateWork = 4;

    /// <summary>Finds a schedule and proves how close to optimal it is.</summary>
    /// <param name="instance">The line and its orders.</param>
    /// <param name="options">Method, seed and stop rules.</param>
    /// <param name="startFrom">A result for the same jobs. If it is valid for the instance, the answer is never worse.</param>
    /// <param name="cancellationToken">Ends the search early; the best schedule so far is returned.</param>
    /// <exception cref="InputException">The options or the start do not fit the instance.</exception>
    /// <exception cref="NoFeasibleSequenceException">
    /// Every sequence found has a forbidden pair, or misses a hard rule.
    /// </exception>
    public static Result Solve(Instance instance, SolveOptions? options = null, Result? startFrom = null,
        CancellationToken cancellationToken = default) =>
        new ThreadedDriver(new Run(instance, options ?? new(), startFrom)).Solve(cancellationToken);

    /// <summary>Finds the best schedule for a given order of the jobs, which it never changes.</summary>
    /// <param name="instance">The line and its orders.</param>
    /// <param name="sequence">
    /// Each job's id once; by default the order of the input, pinned jobs first. On several lines, each job
    /// in turn goes to the line on which it ends soonest.
    /// </param>
    /// <param name="options">Its allocator, settings and seconds apply. Without seconds, the answer is repeatable.</param>
    /// <param name="cancellationToken">Ends the allocation early; the best one so far is returned.</param>
    /// <exception cref="InputException">The sequence or the options do not fit the instance.</exception>
    /// <exception cref="NoFeasibleSequenceException">The sequence has a forbidden pair, or misses a hard rule.</exception>
    public static Result Evaluate(Instance instance, IReadOnlyList<string>? sequence = null, SolveOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new();
        return Evaluate(instance, sequence, options, BudgetOf(options, cancellationToken));
    }

    /// <summary>Finds the best schedule for a given order on each of several lines, which it never changes.</summary>
    /// <param name="instance">An instance with <c>lines</c>.</param>
    /// <param name="sequences">
    /// By line name, its jobs' ids. Together they are each job once; a line that is left out is idle.
    /// </param>
    /// <param name="options">Its allocator, settings and seconds apply. Without seconds, the answer is repeatable.</param>
    /// <param name="cancellationToken">Ends the allocation early; the best one so far is returned.</param>
    /// <exception cref="InputException">The sequences or the options do not fit the instance.</exception>
    /// <exception cref="NoFeasibleSequenceException">The sequences have a forbidden pair, or miss a hard rule.</exception>
    public static Result EvaluateLines(Instance instance, IReadOnlyDictionary<string, IReadOnlyList<string>> sequences,
        SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        return EvaluateLines(instance, sequences, options, BudgetOf(options, cancellationToken));
    }

    internal static Result EvaluateLines(Instance instance, IReadOnlyDictionary<string, IReadOnlyList<string>> sequences,
        SolveOptions options, Budget budget)
    {
        var approach = OptionReader.ApproachFor(instance.Definition, options);
        var orders = LineSequenceReader.OrdersOf(sequences, instance.Problem.Orders, "sequence");
        return Evaluated(instance, instance.Problem.Allocate(orders, approach, budget), approach, budget);
    }

    internal static Result Evaluate(Instance instance, IReadOnlyList<string>? sequence, SolveOptions options, Budget budget)
    {
        var (problem, orders) = (instance.Problem, instance.Problem.Orders);
        var approach = OptionReader.ApproachFor(instance.Definition, options);
        var order = sequence is null
            ? orders.PinnedFirst(Enumerable.Range(0, orders.Count))
            : SequenceReader.OrderOf(sequence, orders, "sequence");
        if (!order.AsSpan().StartsWith(orders.Pinned))
        {
            var pinned = Wording.List([.. orders.Pinned.Select(job => orders.Jobs[job].Id)]);
            throw new InputException("pinned", "sequence",
                $"The sequence does not start with the pinned jobs. Start it with {pinned}.");
        }

        return Evaluated(instance, problem.Allocate(order, approach, budget), approach, budget);
    }

    private static Budget BudgetOf(SolveOptions options, CancellationToken token) =>
        new(options.Seconds ?? double.PositiveInfinity, options.Seconds is null ? EvaluateWork : double.PositiveInfinity, token);

    private static Result Evaluated(Instance instance, Plan plan, Approach approach, Budget budget)
    {
        approach.Settings.Faults.ThrowIfAny();
        if (plan.Violation > 0)
            throw NoFeasibleSequenceException.InGivenOrder(Conflicts.Of(instance.Problem, plan));
        var builder = new ResultBuilder(instance);
        var seconds = Math.Round(budget.SecondsUsed, 3);
        return builder.Checked(builder.Lay(plan) with
        {
            Method = "evaluate",
            Allocator = approach.Allocator,
            Effort = new Effort(0, 0, 1, 0, seconds, seconds),
        });
    }

    /// <summary>Names each rule that a result breaks; none if it is valid.</summary>
    public static IReadOnlyList<Violation> Check(Instance instance, Result result) => ResultCheck.Whole(instance, result);
}
