using Lineup.Core.Kinds.CoilCoating;
using Lineup.Core.Kinds.CoilCoating.Allocators;
using Lineup.Core.Kinds.CoilCoating.Annealing;
using Lineup.Core.Kinds.CoilCoating.Exact;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Replanning;

/// <summary>Prices an order with the better of two choices of tanks: those that its coils were planned on, and FIFO's.</summary>
internal sealed class CoilPricer : IOrderPricer
{
    private const int Unplanned = -1;
    private readonly CoilProblem _problem;
    private readonly CoilLine _line;
    private readonly Approach _approach;
    private readonly EarliestDeadlineCrews _crews;
    private readonly SearchTables _tables;
    private readonly PlannedCrews _plannedCrews;
    private readonly int[] _planned;

    public CoilPricer(CoilProblem problem, Approach approach, Slot[] upcoming)
    {
        (_problem, _line, _approach, _crews) = (problem, problem.Line, approach, new(problem.Line));
        (_tables, _plannedCrews) = (new(_line), new(_line, upcoming));
        _planned = [.. Enumerable.Repeat(Unplanned, _line.Count)];
        foreach (var slot in upcoming)
        {
            _planned[_line.Orders.IndexOf[slot.Job]] = _line.Coaters.Index()
                .Sum(each => slot.Tanks?.GetValueOrDefault(each.Item.Name) == 2 ? 1 << each.Index : 0);
        }
    }

    public Plan Estimate(int[] order) =>
        Better(Staffed(order, PlannedTanks(order)), Staffed(order, FifoTanks.Choose(_line, order)));

    public Plan Allocate(int[] order, Budget budget)
    {
        var fresh = _problem.Allocate(order, _approach, budget.Part(0.5));
        if (_approach.Allocator is not (null or ExactAllocator.Name) || fresh.AllocationProven == true || order.Length == 0)
            return fresh;
        var tanks = PlannedTanks(order);
        var restaffed = Better(Estimate(order), GapFillingCrews.Staff(_tables.Lanes, order, tanks).ToPlan(_line));
        var kept = Better(_plannedCrews.Staff(order, tanks).ToPlan(_line), restaffed);
        return kept.Beats(fresh) ? ExactAllocator.Improve(_line, kept, budget) : fresh;
    }

    private static Plan Better(Plan one, Plan other) => other.Beats(one) ? other : one;

    private Plan Staffed(int[] order, int[] tanks) => _crews.Staff(order, tanks).ToPlan(_line);

    // A new coil takes the tank that needs less work; of two that need the same, the one that has been idle.
    private int[] PlannedTanks(int[] order)
    {
        var tanks = new int[order.Length];
        Span<int> held = stackalloc int[2];
        for (var coater = 0; coater < _line.Coaters.Length; coater++)
        {
            if (!_line.Coaters[coater].IsShuttle)
                continue;
            (held[0], held[1]) = (_line.Initial(coater, 0), _line.Initial(coater, 1));
            var tank = 1;
            for (var place = 0; place < order.Length; place++)
            {
                var needed = _line.Content(order[place], coater);
                if (needed == CoilLine.Nothing)
                    continue;
                var staying = _line.Setup(coater, held[tank], needed);
                if (_planned[order[place]] != Unplanned)
                    tank = (_planned[order[place]] >> coater) & 1;
                else if (staying > 0 && _line.Setup(coater, held[tank ^ 1], needed) <= staying)
                    tank ^= 1;
                tanks[place] |= tank << coater;
                held[tank] = needed;
            }
        }
        return tanks;
    }
}
