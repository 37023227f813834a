using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// Looks for less setup time among the schedules that cost no more than a given plan. It is one pass of <see cref="LayerSearch"/>
/// whose estimates are setup times.
/// </summary>
internal sealed class SetupTimeSearch(ICompletionBound completion, double cost) : ICompletionBound
{
    private const int Width = 512;
    private const int MostFreeLots = 12;
    private const double MostWork = 0.2;

    /// <summary>The plan itself, or a better one. With many lots, only its own order is searched.</summary>
    public static Plan OverOrders(FillingLine line, Plan plan, Budget budget) =>
        line.Count - line.Orders.Pinned.Length > MostFreeLots
            ? InOrder(line, plan, budget)
            : Improve(line, plan, line.Orders.Pinned, shape => new CountingCompletionBound(line, shape), budget);

    /// <summary>The plan itself, or a better one with the same order.</summary>
    public static Plan InOrder(FillingLine line, Plan plan, Budget budget) =>
        Improve(line, plan, plan.Order, _ => new FixedOrderBound(line, plan.Order), budget);

    public int Prepare(int place, ReadOnlySpan<int> free) => completion.Prepare(place, free);

    public double Estimate(int lot, ReadOnlySpan<long> rows, in Accrued accrued) =>
        completion.Estimate(lot, rows, accrued) > cost * (1 + LayerSearch.RoundingNoise)
            ? double.PositiveInfinity
            : accrued.SetupTime + SetupTimeAfter(lot, rows);

    public long SetupTimeAfter(int lot, ReadOnlySpan<long> rows) => completion.SetupTimeAfter(lot, rows);

    private static Plan Improve(FillingLine line, Plan plan, int[] prefix, Func<LabelShape, ICompletionBound> bound,
        Budget budget)
    {
        if (plan is not { Violation: 0, SetupTime: > 0 } || !LayerSearch.Handles(line))
            return plan;
        var shape = new LabelShape(line) { ComparesSetupTime = true };
        var search = new LayerSearch(line, shape, prefix, new SetupTimeSearch(bound(shape), plan.Cost));
        var pass = search.Begin(Math.Clamp(100 * Width / line.Count, 8, Width));
        if (!search.Run(pass, line.Count, plan.SetupTime, budget.Capped(MostWork)) || pass.Waiting.Count == 0)
            return plan;
        var found = Tidying.Tidy(pass.Waiting.MinBy(label => label.Estimate)!.Last!.ToDecisions(shape));
        return found.Beats(plan) ? found : plan;
    }
}
