using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Changeover;

/// <summary>The published algorithm's view of a line on which there is nothing to allocate.</summary>
internal sealed class ClassicChangeover(ChangeoverLine line, int[][] constructed) : IClassicKind
{
    public Plan Allocate(int[] order) => line.Price(order);

    public IEnumerable<int[]> Constructed(Rng rng, Budget budget) => constructed;
}
