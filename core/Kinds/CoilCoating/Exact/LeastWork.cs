using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating.Exact;

/// <summary>The allocation of a fixed order that leaves least setup work to stoppages.</summary>
internal static class LeastWork
{
    private const int Narrowest = 16;
    private const int Widest = 16_384;
    private const int MostCoilsByRectangles = 48;

    /// <returns>The best allocation found, and work that none gets below. They meet unless time or room ran out.</returns>
    public static (Allocation Best, long Least) Find(CoilLine line, Allocation known, Budget budget)
    {
        var chains = CoaterChain.All(line, known.Order);
        var fixedWork = chains.Where(chain => !chain.HasWindows).Sum(chain => WorkLeft(chain, known));
        CoaterChain[] open = [.. chains.Where(chain => chain.HasWindows)];

        // With a crew for each coater, or none at all, the coaters do not compete (Lemma 8.10).
        CoaterChain[][] parts = line.Crews >= open.Length || line.Crews == 0 ? [.. open.Chunk(1)] : [open];
        var solved = parts.Select((part, index) => Solve(line, known, part, budget.Part(1.0 / (parts.Length - index)))).ToArray();
        int[] tanks = [.. known.Order.Select((_, place) => solved.Sum(part => part.Best.Tanks[place]))];
        return (new Allocation(known.Order, tanks, CrewRoster.Assign(solved.SelectMany(part => part.Best.Work))),
            fixedWork + solved.Sum(part => part.Least));
    }

    private static (Allocation Best, long Least) Solve(CoilLine line, Allocation known, CoaterChain[] chains, Budget budget)
    {
        var order = known.Order;
        if (chains is [var only] && only.Count == order.Length && order.Length <= MostCoilsByRectangles
            && SavingRectangles.Allocate(line, order, [only.Coater], budget) is { } alone)
        {
            return (alone, WorkLeft(only, alone));
        }

        var coaters = chains.Sum(chain => 1 << chain.Coater);
        var best = new Allocation(order, [.. known.Tanks.Select(tanks => tanks & coaters)],
            [.. known.Work.Where(each => ((coaters >> each.Coater) & 1) == 1)]);
        var work = chains.Sum(chain => WorkLeft(chain, best));

        // The subproblems cannot be interrupted, and are of no use without the time for a sweep after it.
        var left = Math.Min(budget.WorkLeft, budget.SecondsLeft);
        if (work == 0 || budget.IsOver || left < 5 * CrewRelaxation.WorkOfSolving(chains))
            return (best, 0);
        var relaxed = CrewRelaxation.Tuned(
            chains, Math.Min(line.Crews, chains.Length), ProductionTime.Starts(line, order), work, budget.Part(0.3));
        var grain = ProductionTime.Grain(line);
        var least = Math.Max(0, grain * (long)Math.Ceiling(((relaxed.Bound * (1 - 1e-9)) - 0.01) / grain));
        for (var width = Narrowest; width <= Widest && least < work && !budget.IsOver; width *= 4)
        {
            var sweep = new AllocationSweep(relaxed, (work - 1) / grain * grain, width, budget);
            if (sweep.Run() is { } better)
                (best, work) = (better.ToAllocation(order, chains), better.Work);
            least = sweep.WasCut ? least : work;
        }
        return (best, least);
    }

    private static long WorkLeft(CoaterChain chain, Allocation allocation) =>
        chain.Links(allocation).Sum(link => (long)chain.Setup(link.From, link.To))
        - allocation.Work.Where(stretch => stretch.Coater == chain.Coater).Sum(stretch => stretch.End - stretch.Start);
}
