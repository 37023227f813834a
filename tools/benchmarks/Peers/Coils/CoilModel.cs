using Lineup.Benchmarks.Peers.Sequencing;
using Lineup.Core;
using Lineup.Core.Kinds.CoilCoating;
using Lineup.Core.Kinds.CoilCoating.Allocators;
using Lineup.Core.Model;
using Lineup.Core.Solving;

namespace Lineup.Benchmarks.Peers.Coils;

/// <summary>
/// CP-SAT for <c>coil-coating</c>. The exact model gets nowhere on a day's coils, so beyond a few CP-SAT chooses only the order,
/// and the published rules allocate tanks and crews.
/// </summary>
internal sealed class CoilModel : IPeer
{
    public const int MostCoilsOfExactModel = 8;

    /// <summary>The share of steps that may part like coils.</summary>
    private const double PartingShare = 0.2;

    public string Name => "cp-sat";

    public bool Takes(Instance instance) =>
        instance.Problem is CoilProblem { Orders: { Count: > 0, Pinned: [], Features: Features.None or Features.Transitions } } problem
        && !problem.Line.Transitions.Table.HasForbidden;

    public void Solve(Instance instance, Attempt attempt)
    {
        var line = ((CoilProblem)instance.Problem).Line;
        var allocator = new PublishedAllocator(line, PublishedAllocator.AllRules);
        var search = new NeighbourhoodSearch(instance, attempt, allocator.Allocate(NearestNeighbour(line)));
        var tours = new Tours(search, (before, after) => Estimates.Between(line, before, after));
        search.Consider(allocator.Allocate(tours.Shortest(Blocks(line, search.Current.Order))));
        if (line.Count <= MostCoilsOfExactModel)
        {
            var (exact, builder) = (new SetupModel(line, Allocation.Of(search.Best)), new ResultBuilder(instance));
            CpSat.Solve(exact.Model, attempt, solution => builder.Lay(exact.Read(solution).ToPlan(line)));
            return;
        }

        // An estimate is off by about one setup. A long order has more places to decay in, so it puts up with less.
        var setup = line.Stoppage(line.Coaters.Select(coater => coater.ColorChange).DefaultIfEmpty().Max());
        var tolerance = 10 * Ticks.ToMinutes(setup) / line.Count;
        while (!attempt.Budget.IsOver)
        {
            var order = search.Current.Order;
            var blocks = search.Rng.Chance(PartingShare) ? [.. order.Chunk(1)] : Blocks(line, order);
            search.Consider(allocator.Allocate(tours.Rejoin(blocks, (int)setup)), tolerance);
        }
    }

    /// <summary>The order's runs of coils that differ only in duration.</summary>
    private static int[][] Blocks(CoilLine line, int[] order)
    {
        int[] firsts = [.. Enumerable.Range(0, order.Length)
            .Where(place => place == 0 || line.ClassOf[order[place]] != line.ClassOf[order[place - 1]]), order.Length];
        return [.. firsts.Zip(firsts.Skip(1), (first, next) => order[first..next])];
    }

    /// <summary>The coils of each class together, and the cheapest class next, from the widest on.</summary>
    private static int[] NearestNeighbour(CoilLine line)
    {
        var left = Enumerable.Range(0, line.Count).GroupBy(coil => line.ClassOf[coil], (_, coils) => coils.ToArray())
            .OrderByDescending(block => line.Coaters.Max(coater => coater.Coatings[block[0]]?.Width))
            .ToList();
        List<int> order = [];
        for (int[]? last = null; left.Count > 0; left.Remove(last))
            order.AddRange(last = left.MinBy(block => Estimates.Between(line, last, block))!);
        return [.. order];
    }
}
