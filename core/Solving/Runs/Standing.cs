using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Runs;

/// <summary>Where a run stands between two rounds. With the islands and the bounds' states, it is the whole run.</summary>
internal sealed record Standing
{
    /// <summary>Rounds done.</summary>
    public int Round { get; init; }

    public required Plan Best { get; init; }

    /// <summary>The plan that each island takes in next: its neighbour's best, or the run's start.</summary>
    public required Plan?[] Migrants { get; init; }

    /// <summary>Good plans that differ from the best and from each other.</summary>
    public required Plan[] Alternatives { get; init; }

    public required BoundStanding[] Bounds { get; init; }

    /// <summary>Generations that every island has done.</summary>
    public int Generations { get; init; }

    public int GenerationOfLastGain { get; init; }

    public long Evaluations { get; init; }

    public long Nodes { get; init; }

    public double CoreSeconds { get; init; }

    public bool Infeasible { get; init; }

    /// <summary>Whether the last round, if there was one, found a better plan.</summary>
    public bool IsGaining() => GenerationOfLastGain == Generations;

    /// <summary>The best bound that holds for any schedule.</summary>
    public double? LowerBound() => Bounds.Where(bound => bound.HoldsFor == IBound.AnySchedule).Max(bound => bound.Value);
}

/// <summary>A bound's best value so far.</summary>
internal sealed record BoundStanding(string Name, string HoldsFor, double? Value = null, bool Finished = false,
    string? Warning = null);
