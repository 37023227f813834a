using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>Decides cleanings, groups and waits together for a fixed order, and proves the answer if the budget allows.</summary>
[Supports(Exact = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal static class ExactAllocator
{
    public const string Name = "exact";
    private const int FirstWidth = 16;
    private const int MostCells = 4_000_000;

    /// <summary>Whatever the budget, it is no worse than <see cref="GreedyAllocator"/>.</summary>
    public static Plan Allocate(FillingLine line, int[] order, Budget budget)
    {
        var evaluator = new IncrementalEvaluator(line);
        evaluator.Load(order);
        var (lookingAhead, greedy) = (evaluator.ToPlan(), Tidying.Tidy(new GreedyAllocator(line).Allocate(order)));
        return Improve(line, greedy.Beats(lookingAhead) ? greedy : lookingAhead, budget);
    }

    /// <summary>The same order, at no more violation and cost.</summary>
    public static Plan Improve(FillingLine line, Plan plan, Budget budget)
    {
        if (line.Count == 0 || plan.AllocationProven == true)
            return plan with { AllocationProven = true };
        if (budget.IsOver || !LayerSearch.Handles(line))
            return plan with { AllocationProven = false };
        var shape = new LabelShape(line);
        var search = new LayerSearch(line, shape, plan.Order, new FixedOrderBound(line, plan.Order));
        var widest = Math.Max(FirstWidth, MostCells / (shape.Width * (2 + shape.FirstLot)));
        for (var width = FirstWidth; width <= widest; width *= 8)
        {
            var pass = search.Begin(width);
            if (!search.Run(pass, line.Count, LayerSearch.CeilingOf(plan), budget))
                break;
            if (pass.Waiting.MinBy(label => label.Estimate) is { } best)
                plan = Tidying.Tidy(best.Last!.ToDecisions(shape));
            if (pass.Dropped >= LayerSearch.CeilingOf(plan))
                return SetupTimeSearch.InOrder(line, plan, budget) with { AllocationProven = true };
            if (!pass.MayGainFromWidth)
                break;
        }
        return plan with { AllocationProven = false };
    }
}
