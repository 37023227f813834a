namespace Lineup.Core.Replanning;

/// <summary>Weighs a search's result against the published plan, with a price on each job that it moves.</summary>
internal sealed class Improvement(LineState state, Result found, bool isCurrent)
{
    private const double LeastGain = 1e-6;
    private readonly Remainder _remainder = new(state, state.Book.Whole());
    private readonly double _movePrice = state.IsNew ? 0 : state.Settings.MovePrice;

    public LineState Run()
    {
        var published = state.Plan.Result;
        var (course, shown, cost) = (state.Course, _remainder.Show(state.Course), published.Objective - LeastGain);
        foreach (var rest in Candidates())
        {
            var stitched = _remainder.Stitch(rest);
            var result = _remainder.Show(stitched);
            var total = result.Objective + (_movePrice * Moves.Between(published.Sequence, result.Sequence).Length);
            if (total < cost)
                (course, shown, cost) = (stitched, result, total);
        }
        var searched = state with { Course = course, IsNew = false };
        if (!isCurrent && course == state.Course)
            return searched;

        var bounds = isCurrent
            ? found.Bounds ?? []
            : _remainder.InstantBounds(_remainder.Pricer.Estimate(_remainder.OrderOf(shown.Sequence)));
        string[] warnings = [.. shown.Warnings ?? [], .. isCurrent ? found.Warnings ?? [] : []];
        var certified = _remainder.Certify(
            shown with
            {
                Method = found.Method,
                Allocator = found.Allocator,
                Seed = found.Seed,
                StoppedBy = found.StoppedBy,
                Effort = found.Effort,
                Warnings = warnings.Length == 0 ? null : warnings,
            },
            bounds);
        return course == state.Course && !(certified.LowerBound > (published.LowerBound ?? 0) + LeastGain)
            ? searched
            : searched with { Plan = _remainder.Version(PlanVersion.Searched, certified, [], Folded.Nothing) };
    }

    private IEnumerable<Result> Candidates()
    {
        var (pricer, orders) = (_remainder.Pricer, _remainder.Rest.Problem.Orders);
        if (orders.Count == 0)
            yield break;
        var (published, searched) = (_remainder.OrderOf(state.Plan.Result.Sequence), _remainder.OrderOf(found.Sequence));
        List<int[]> orderings = [];
        if (isCurrent)
        {
            yield return found;
        }
        else
        {
            var insertion = new Insertion(pricer, orders.Count, orders.Pinned.Length);
            searched = insertion.Run(searched, [.. published.Except(searched)], [], QuickPlan.BudgetFor(state.Settings)).Order;
            orderings.Add(searched);
        }
        if (_movePrice > 0)
        {
            var steadying = new Steadying(pricer, published, orders.Pinned.Length, _movePrice);
            orderings.AddRange(steadying.Towards(searched, published), steadying.Towards(published, searched));
        }
        foreach (var order in orderings)
        {
            if (pricer.Allocate(order, QuickPlan.BudgetFor(state.Settings)) is { Violation: 0 } plan)
                yield return _remainder.Lay(plan);
        }
    }
}
