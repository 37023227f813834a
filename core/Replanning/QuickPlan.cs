using Lineup.Core.Solving.Search;

namespace Lineup.Core.Replanning;

/// <summary>The version that is published at once, before any search.</summary>
internal static class QuickPlan
{
    private const double Work = 0.25;
    private const double MostSeconds = 2;

    /// <summary>The first plan of a line.</summary>
    /// <param name="before">The line of the same name that it replaces.</param>
    /// <param name="state">The line, without slots.</param>
    /// <param name="keepsOrder">Whether the jobs run in the order of the book.</param>
    /// <exception cref="NoFeasibleSequenceException">A short search finds no schedule, or the order to keep has none.</exception>
    public static LineState First(LineState? before, LineState state, bool keepsOrder)
    {
        var view = new BookView(state.Book);
        var how = keepsOrder ? ", with its jobs in the order given" : "";
        return FirstThatWorks(view, state.CutAt > 0 ? Attempts(state, view.Times, []) : [state], (attempt, open, _) =>
        {
            var rest = keepsOrder
                ? Solver.Evaluate(open.Rest, null, state.Settings.Options, BudgetFor(state.Settings))
                : Opening(open, state.Settings);
            var first = new Publication(attempt, view, open.Stitch(rest));
            var result = first.Certified(first.Standings(open, open.InstantBounds(open.OrdersOf(rest))));
            return first.Publish(before, PlanVersion.Quick, result, [new("registered", $"The line was registered{how}.")]);
        });
    }

    /// <summary>The published order, with the update's orders at their best places.</summary>
    /// <exception cref="NoFeasibleSequenceException">A short search finds no sequence without a forbidden pair.</exception>
    public static LineState After(Update update) => FirstThatWorks(
        update.View,
        Attempts(update.State, update.View.Times, update.Touched),
        (state, open, isLast) => After(update, state, open, isLast));

    /// <summary>Work decides, so that load does not. The clock is a guard that a repeatable replan does without.</summary>
    public static Budget BudgetFor(LineSettings settings) =>
        new(settings.Options.Generations is null ? MostSeconds : double.PositiveInfinity, Work);

    /// <summary>
    /// The line under ever fewer demands. First the hard times of the jobs that are new, or were missing them already, give way,
    /// then all hard times, and last the places of the jobs that were to come next.
    /// </summary>
    private static List<LineState> Attempts(LineState state, Dictionary<string, JobTimes> times, HashSet<string> touched)
    {
        var frozen = state.Lines.SelectMany(line => line.FixedSlots).Select(slot => slot.Job).ToHashSet();
        var origin = state.Lines.Min(state.OpenFrom);
        string[] timed = [.. times.Where(each => each.Value.HasHardTimes && !frozen.Contains(each.Key)).Select(each => each.Key)];
        string[] past = [.. timed.Where(job => times[job].FixedStart < origin || times[job].LatestEnd < origin)];
        var warned = timed.Where(job => state.Warned.Contains($"latestEnd {job}") || state.Warned.Contains($"fixedStart {job}"));
        string[] missing = [.. past.Union(warned)];
        string[][] softened = [past, missing, [.. missing.Union(timed.Where(touched.Contains))], timed];
        List<LineState> attempts = [.. softened.DistinctBy(jobs => jobs.Length).Select(jobs => state with { Softened = jobs })];

        // The line may have started another job, which the ones that were next must not follow; or they now wait for a later one.
        if (state.Lines.Any(line => line.Held.Length > 0)
            && (state.Warnings.Length > 0 || times.Values.Any(each => each.After.Length > 0)))
        {
            attempts.Add(attempts[^1] with { Lines = [.. state.Lines.Select(line => line with { Held = [] })] });
        }
        return attempts;
    }

    private static LineState FirstThatWorks(
        BookView view, List<LineState> attempts, Func<LineState, OpenPart, bool, LineState> plan)
    {
        foreach (var attempt in attempts[..^1])
        {
            try
            {
                return plan(attempt, new OpenPart(attempt, view), false);
            }
            catch (Exception failure) when (failure is NoFeasibleSequenceException or InputException)
            {
                // The next attempt asks less.
            }
        }
        return plan(attempts[^1], new OpenPart(attempts[^1], view), true);
    }

    private static Result Opening(OpenPart open, LineSettings settings)
    {
        var plan = open.Pricing.Jobs > 1
            ? open.Opening(BudgetFor(settings))
            : new Insertion(open.Pricing, null).Run(open.Pricing.Pinned, [], BudgetFor(settings)).Plan;
        return plan.Violation == 0 ? open.Lay(plan) : Rescue(open, settings, seconds: 10);
    }

    private static LineState After(Update update, LineState state, OpenPart open, bool isLast)
    {
        var standing = Publication.AsItStands(state, update.View);
        var (chosen, orders) = (standing, open.OrdersOf(state.Plan.Result));
        if (standing is null || update.IsWorthASearch)
        {
            var (rest, placed) = Replanned(update, state, open, orders, isLast);
            var fresh = new Publication(state, update.View, open.Stitch(rest));

            // The decisions that a search made may be better than any made here.
            if (!(standing?.Result.Objective <= fresh.Result.Objective))
                (chosen, orders) = (fresh, placed);
        }
        var standings = chosen!.Standings(open, open.InstantBounds(orders));

        // A schedule that keeps a longer frozen part also keeps the shorter one.
        if (chosen == standing && update.KeepsTimes)
        {
            standings = Publication.Proven(update.Before.Plan.Result).Concat(standings)
                .OrderByDescending(bound => bound.Value).DistinctBy(bound => bound.Name);
        }
        var result = chosen.Certified(standings);
        return chosen.Publish(update.Before, PlanVersion.Quick, result, update.Reasons, open.Prices.Of(orders));
    }

    private static (Result Schedule, int[][] Orders) Replanned(Update update, LineState state, OpenPart open,
        int[][] kept, bool isLast)
    {
        var (pricing, indexOf) = (open.Pricing, open.Rest.Problem.Orders.IndexOf);
        int[] changed = [.. update.Touched.Union(state.Softened).Where(indexOf.ContainsKey).Select(job => indexOf[job]).Order()];

        // A given price is for what a search moves. The automatic one also keeps new orders from among the next jobs.
        var (orders, plan) = new Insertion(pricing, state.Settings.MovePrice is null ? open.Prices : null)
            .Run(kept, changed, BudgetFor(state.Settings));
        if (plan.Violation > 0)
        {
            orders = new StableAnnealing(pricing, open.Prices, open.Random()).Improve(orders);
            plan = pricing.Allocate(orders, BudgetFor(state.Settings));
        }
        if (plan.Violation == 0)
            return (open.Lay(plan), orders);
        var rescued = Rescue(open, state.Settings, isLast ? MostSeconds : MostSeconds / 4);
        var calmer = new PathRelinking(pricing, open.Prices).Towards(orders, open.OrdersOf(rescued));
        return pricing.Allocate(calmer, BudgetFor(state.Settings)) is { Violation: 0 } found
            ? (open.Lay(found), calmer)
            : (rescued, open.OrdersOf(rescued));
    }

    private static Result Rescue(OpenPart open, LineSettings settings, double seconds) => Solver.Solve(
        open.Rest,
        settings.Options.Generations is null
            ? new SolveOptions { Seconds = seconds, Stagnation = 200, Threads = 1 }
            : new SolveOptions { Generations = (int)(4 * seconds), Threads = 1, Islands = 1 });
}
