using Lineup.Core.Solving.Search;

namespace Lineup.Core.Replanning;

/// <summary>The version that is published at once, before any search.</summary>
internal static class QuickPlan
{
    private const double Work = 0.25;
    private const double MostSeconds = 2;

    /// <summary>The first plan of a line.</summary>
    /// <exception cref="NoFeasibleSequenceException">A short search finds no sequence without a forbidden pair.</exception>
    public static LineState First(LineState state, Instance whole)
    {
        var remainder = new Remainder(state, whole);
        var budget = BudgetFor(state.Settings);
        var plan = whole.JobIds.Count > 1
            ? remainder.Opening(budget)
            : remainder.Pricer.Allocate(remainder.OrderOf(whole.JobIds), budget);
        return Publish(state, remainder, plan, [], Folded.Nothing, rescueSeconds: 10);
    }

    /// <summary>The published order, with the update's orders at their best places.</summary>
    /// <exception cref="NoFeasibleSequenceException">A short search finds no sequence without a forbidden pair.</exception>
    public static LineState After(Update update)
    {
        try
        {
            return After(update, update.State);
        }
        catch (NoFeasibleSequenceException) when (update.State.Cut.Held.Length > 0 && update.State.Warnings.Length > 0)
        {
            // The line has started another job, which the ones that were next must not follow.
            return After(update, update.State with { Cut = update.State.Cut with { Held = [] } });
        }
    }

    /// <summary>Work decides, so that load does not. The clock is a guard that a repeatable replan does without.</summary>
    public static Budget BudgetFor(LineSettings settings) =>
        new(settings.Options.Generations is null ? MostSeconds : double.PositiveInfinity, Work);

    private static LineState After(Update update, LineState state)
    {
        var remainder = new Remainder(state, update.Whole);
        var orders = remainder.Rest.Problem.Orders;
        var kept = remainder.OrderOf(state.Plan.Result.Sequence);
        var plan = new Insertion(remainder.Pricer, orders.Count, orders.Pinned.Length).Run(
            kept, [.. Enumerable.Range(0, orders.Count).Except(kept)], [.. update.Changed.Select(job => orders.IndexOf[job])],
                BudgetFor(state.Settings));
        return Publish(state, remainder, plan, update.Changed, update.Folded, rescueSeconds: MostSeconds);
    }

    private static LineState Publish(LineState state, Remainder remainder, Plan plan, string[] changed, Folded folded,
        double rescueSeconds)
    {
        var rest = plan.Violation == 0
            ? remainder.Lay(plan)
            : Solver.Solve(remainder.Rest, new SolveOptions { Seconds = rescueSeconds, Stagnation = 200, Threads = 1 });
        var course = remainder.Stitch(rest);
        var shown = remainder.Show(course);

        // When only time has passed, the decisions that a search made may be better than any made here.
        if (remainder.Allows(state.Course) && remainder.Show(state.Course) is var same && same.Objective <= shown.Objective)
            (course, shown) = (state.Course, same);
        var result = remainder.Certify(shown with { Method = "replan" }, remainder.InstantBounds(plan));
        return state with { Course = course, Plan = remainder.Version(PlanVersion.Quick, result, changed, folded) };
    }
}
