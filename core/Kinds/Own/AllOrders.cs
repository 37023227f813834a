using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using MemoryPack;

namespace Lineup.Core.Kinds.Own;

/// <summary>Prices every order of a short list: the only proof that a black box allows.</summary>
[Supports(Exact = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed partial class AllOrders(OwnLine line) : IBound
{
    private const int MostFreeJobs = 10;

    public string Name => "all-orders";

    public static bool Fits(OrderBook orders) => orders.Count - orders.Pinned.Length <= MostFreeJobs;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        using var pricer = line.Borrow();
        var first = line.Orders.PinnedFirst(Enumerable.Range(0, line.Orders.Count));
        var (order, leader) = BoundState.Read<Progress>(state) ?? new Progress(first, [.. first]);
        var (best, nodes, more) = (pricer.Price(leader), 0L, true);
        for (; more && !budget.IsOver; more = Next(order.AsSpan(line.Orders.Pinned.Length)))
        {
            if (pricer.Price(order) is var price && price.Beats(best))
                (best, leader) = (price, [.. order]);
            budget.Spend(pricer.Work);
            nodes++;
        }
        return new BoundStep(more || best.Violation > 0 ? null : best.Cost, Finished: !more)
        {
            State = more ? BoundState.Write(new Progress(order, leader)) : null,
            Found = best.PlanOf(leader),
            Infeasible = !more && best.Violation > 0,
            Nodes = nodes,
        };
    }

    /// <summary>Steps to the next order in dictionary order; false after the last.</summary>
    private static bool Next(Span<int> jobs)
    {
        var pivot = jobs.Length - 2;
        while (pivot >= 0 && jobs[pivot] > jobs[pivot + 1])
            pivot--;
        if (pivot < 0)
            return false;
        var larger = jobs.Length - 1;
        while (jobs[larger] < jobs[pivot])
            larger--;
        (jobs[pivot], jobs[larger]) = (jobs[larger], jobs[pivot]);
        jobs[(pivot + 1)..].Reverse();
        return true;
    }

    [MemoryPackable]
    internal sealed partial record Progress(int[] Next, int[] Leader);
}
