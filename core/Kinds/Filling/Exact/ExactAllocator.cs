using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>Decides cleanings, groups and waits together for a fixed order, and proves the answer if the budget allows.</summary>
internal static class ExactAllocator
{
    public const string Name = "exact";
    private const int FirstWidth = 16;
    private const int MostCells = 4_000_000;

    public static Plan Allocate(FillingLine line, int[] order, Budget budget)
    {
        var plan = Tidying.Tidy(new GreedyAllocator(line).Allocate(order));
        if (!Support.Allows<AnnealingEvolution>(line.Orders))
            return plan with { AllocationProven = false };
        var evaluator = new IncrementalEvaluator(line);
        evaluator.Load(order);
        return Improve(line, evaluator.ToPlan() is var other && other.Beats(plan) ? other : plan, budget);
    }

    /// <summary>The same order, at no more cost.</summary>
    public static Plan Improve(FillingLine line, Plan plan, Budget budget)
    {
        if (line.Count == 0 || plan.AllocationProven == true)
            return plan with { AllocationProven = true };
        var shape = new LabelShape(line);
        var search = new LayerSearch(line, shape, plan.Order, new FixedOrderBound(line, plan.Order));
        var widest = LayerSearch.Handles(line) ? Math.Max(FirstWidth, MostCells / (shape.Width * (2 + shape.FirstLot))) : 0;
        for (var width = FirstWidth; width <= widest; width *= 8)
        {
            var pass = search.Begin(width);
            if (!search.Run(pass, line.Count, plan.Cost, budget))
                break;
            if (pass.Waiting.MinBy(label => label.Estimate) is { } best)
                plan = Tidying.Tidy(best.Last!.ToDecisions(line));
            if (pass.Dropped >= plan.Cost)
                return plan with { AllocationProven = true };
        }
        return plan with { AllocationProven = false };
    }

    /// <summary>The rest of the order with no wait, and with each cleaning that it needs at the least possible price.</summary>
    private sealed class FixedOrderBound : ICompletionBound
    {
        private const int LotsAhead = 60;
        private readonly FillingLine _line;
        private readonly int[] _order;
        private readonly long[] _workAfter;
        private readonly long[] _timeAfter;
        private readonly long[] _endByReleases;
        private int _place;

        public FixedOrderBound(FillingLine line, int[] order)
        {
            (_line, _order) = (line, order);
            (_workAfter, _timeAfter, _endByReleases) = (new long[order.Length], new long[order.Length], new long[order.Length]);
            for (var place = order.Length - 2; place >= 0; place--)
            {
                var next = line.Lots[order[place + 1]];
                _workAfter[place] = _workAfter[place + 1] + next.Duration;
                _timeAfter[place] =
                    _timeAfter[place + 1] + next.Duration + line.Changeover(line.Lots[order[place]].Product, next.Product);
                _endByReleases[place] = Math.Max(_endByReleases[place + 1], next.Release + next.Duration + _timeAfter[place + 1]);
            }
        }

        public int Prepare(int place, ReadOnlySpan<int> free)
        {
            _place = place;
            return 0;
        }

        public double Estimate(int lot, ReadOnlySpan<long> rows, double lateness)
        {
            var now = rows[LabelShape.Time];
            for (var place = _place + 1; _line.CountsLateness && place < Math.Min(_order.Length, _place + LotsAhead); place++)
                lateness += _line.Lots[_order[place]].LatenessAt(now + _timeAfter[_place] - _timeAfter[place]);
            var cleanings = _line.StopsIn(Math.Max(0, rows[LabelShape.Cleaned]) + _workAfter[_place]);
            return _line.Orders.Objective.Of(
                Math.Max(_endByReleases[_place], now + _timeAfter[_place] + (cleanings * _line.CheapestCleaning)), lateness);
        }
    }
}
