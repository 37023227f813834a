using MemoryPack;

namespace Lineup.Core.Kinds.CoilCoating.Bounds.Histories;

/// <summary>How far a <see cref="Refinement"/> has come. Costs are ticks of non-productive time.</summary>
[MemoryPackable]
internal sealed partial record RefinementProgress
{
    /// <summary>No schedule costs less.</summary>
    public double Best { get; set; }

    public int Stages { get; set; }

    /// <summary>Stages since <see cref="Best"/> last rose.</summary>
    public int Stagnant { get; set; }

    /// <summary>Stages since the tree stopped growing.</summary>
    public int Settled { get; set; }

    /// <summary>The median cost of a step, by which temperatures are set.</summary>
    public double Scale { get; set; }

    /// <summary>For each grown history, three numbers: the history before it, its class and its switches.</summary>
    public List<int> Growth { get; init; } = [];

    /// <summary>The most steps that tuning lets a path have. The bound itself always allows one for each coil.</summary>
    public required int Visits { get; set; }

    /// <summary>A factor on the temperature, raised whenever the tuning has lost its way.</summary>
    public double Heat { get; set; } = 1;

    public required Multipliers Multipliers { get; set; }

    public Multipliers? BestMultipliers { get; set; }
}
