using MemoryPack;

namespace Lineup.Core.Solving.Paths;

/// <summary>All that <see cref="PathBound"/> carries from slice to slice. Lengths are in a product graph's units.</summary>
[MemoryPackable]
internal sealed partial class PathProof
{
    public int Slices { get; set; }

    /// <summary>The length of the shortest tour known, or a length beyond all tours.</summary>
    public long Upper { get; set; }

    /// <summary>The least bound among the branches that were given up.</summary>
    public long Abandoned { get; set; } = long.MaxValue;

    /// <summary>With those given up, these branches hold every tour that is shorter than <see cref="Upper"/>.</summary>
    public List<Branch> Open { get; set; } = [new(0, [])];

    public Arc[] Arcs { get; set; } = [];

    public int[][] Cuts { get; set; } = [];

    public Ascent? Ascent { get; set; }

    public long Lower() => Open.Select(branch => branch.Bound).Append(Upper).Append(Abandoned).Min();
}

/// <summary>The tours that keep within some ranges. None is shorter than the bound.</summary>
[MemoryPackable]
internal sealed partial record Branch(long Bound, ArcRange[] Ranges);
