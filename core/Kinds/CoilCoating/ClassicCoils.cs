using Lineup.Core.Kinds.CoilCoating.Allocators;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating;

/// <summary>The published algorithm for coils, with the parameters of thesis §9.3.1.</summary>
internal sealed class ClassicCoils(int[][] constructed, PublishedAllocator allocator) : IClassicKind
{
    public static IEvolution Evolution(CoilLine line, int[][] constructed, IReadOnlyList<double?> rules) =>
        new ClassicEvolution(new ClassicCoils(constructed, new PublishedAllocator(line, rules)), line.Count, line.Orders.Pinned,
            ClassicSettings.Published);

    /// <summary>No α suits every instance, so take the rule that does best on a few good orders of this one.</summary>
    public static double? BestRule(CoilLine line, int[][] constructed) =>
        PublishedAllocator.AllRules.MinBy(rule => constructed.Take(8)
            .Select(new PublishedAllocator(line, [rule]).Allocate).Sum(plan => plan.Cost));

    public Plan Allocate(int[] order) => allocator.Allocate(order);

    public IEnumerable<int[]> Constructed(Rng rng, Budget budget) => constructed;
}
