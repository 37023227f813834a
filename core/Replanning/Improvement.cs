using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>Weighs a search's result, and calmer orders near it, against the published plan, with a price on each move.</summary>
internal sealed class Improvement
{
    private const double LeastGain = 1e-6;
    private readonly LineState _state;
    private readonly Result _found;
    private readonly bool _isCurrent;
    private readonly BookView _view;
    private readonly OpenPart _open;

    /// <param name="state">The line.</param>
    /// <param name="found">The search's result.</param>
    /// <param name="isCurrent">Whether it was for this very open part. Otherwise only its order is of use.</param>
    public Improvement(LineState state, Result found, bool isCurrent)
    {
        (_state, _found, _isCurrent, _view) = (state, found, isCurrent, new BookView(state.Book));
        _open = new OpenPart(state, _view);
    }

    public LineState Run()
    {
        var published = _state.Plan.Result;
        var standing = new Publication(_state, _view, Array.ConvertAll(_state.Lines, line => line.Slots));
        var (best, cost, price) = (standing, (standing.Missed, published.Objective - LeastGain), 0.0);
        foreach (var rest in Candidates())
        {
            var (other, moves) = (new Publication(_state, _view, _open.Stitch(rest)), _open.Prices.Of(_open.OrdersOf(rest)));
            if ((other.Missed, other.Result.Objective + moves).CompareTo(cost) < 0)
                (best, cost, price) = (other, (other.Missed, other.Result.Objective + moves), moves);
        }
        var searched = _state with { IsNew = false };
        if (!_isCurrent && best == standing)
            return searched;

        var bounds = _isCurrent ? _found.Bounds ?? [] : _open.InstantBounds(_open.OrdersOf(best.Result));
        string[] warnings = [.. (_isCurrent ? _found.Warnings ?? [] : []).Except(_open.Rest.Warnings)];
        var result = best.Certified(best.Standings(_open, bounds), _found with { Warnings = warnings });
        if (best == standing && !(result.LowerBound > (published.LowerBound ?? 0) + LeastGain))
            return searched;
        var gain = Wording.Number(Math.Round(published.Objective - result.Objective, 3));
        Reason reason = best == standing ? new("bound", "The search proved a better bound. The schedule is the same.")
            : best.Missed < standing.Missed ? new("search", "The search found a plan that misses the hard rules by less.")
            : new("search", $"The search found a plan that is better by {gain}.");
        return best.Publish(_state, PlanVersion.Searched, result, [reason], price) with { IsNew = false };
    }

    private IEnumerable<Result> Candidates()
    {
        var (pricing, prices) = (_open.Pricing, _open.Prices);
        if (pricing.Jobs == 0)
            yield break;
        var (published, searched) = (_open.OrdersOf(_state.Plan.Result), _open.OrdersOf(_found));
        List<int[][]> trials = [];
        if (_isCurrent)
            yield return _found;
        else
            trials.Add(searched = new Insertion(pricing, null).Run(searched, [], QuickPlan.BudgetFor(_state.Settings)).Orders);
        if (prices.Usual > 0)
        {
            var relinking = new PathRelinking(pricing, prices);
            int[][][] between = [relinking.Towards(searched, published), relinking.Towards(published, searched)];
            var start = between.MinBy(orders => pricing.Estimate(orders) is var plan
                ? (plan.Violation, plan.Cost + prices.Of(orders))
                : default)!;
            trials.AddRange([.. between, new StableAnnealing(pricing, prices, _open.Random()).Improve(start)]);
        }
        foreach (var orders in trials.DistinctBy(orders => string.Join(';', orders.Select(order => string.Join(',', order)))))
        {
            if (pricing.Allocate(orders, QuickPlan.BudgetFor(_state.Settings)) is { Violation: 0 } plan)
                yield return _open.Lay(plan);
        }
    }
}
