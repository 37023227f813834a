using System.Text.Json.Serialization;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Runs;

/// <summary>Where a run stands between two rounds. With the islands and the bounds' states, it is the whole run.</summary>
internal sealed record Standing
{
    /// <summary>Rounds done.</summary>
    [JsonPropertyName("round")]
    public int Round { get; init; }

    [JsonPropertyName("best")]
    public required Plan Best { get; init; }

    /// <summary>The plan that each island takes in next: its neighbour's best, or the run's start.</summary>
    [JsonPropertyName("migrants")]
    public required Plan?[] Migrants { get; init; }

    /// <summary>Good plans that differ from the best and from each other.</summary>
    [JsonPropertyName("alternatives")]
    public required Plan[] Alternatives { get; init; }

    [JsonPropertyName("bounds")]
    public required BoundStanding[] Bounds { get; init; }

    /// <summary>Generations that every island has done.</summary>
    [JsonPropertyName("generations")]
    public int Generations { get; init; }

    [JsonPropertyName("generationOfLastGain")]
    public int GenerationOfLastGain { get; init; }

    [JsonPropertyName("evaluations")]
    public long Evaluations { get; init; }

    [JsonPropertyName("nodes")]
    public long Nodes { get; init; }

    [JsonPropertyName("coreSeconds")]
    public double CoreSeconds { get; init; }

    [JsonPropertyName("infeasible")]
    public bool Infeasible { get; init; }

    /// <summary>Whether the last round, if there was one, found a better plan.</summary>
    public bool IsGaining() => GenerationOfLastGain == Generations;

    /// <summary>Whether an index means the same bound and the same island in both.</summary>
    public bool ListsTheSameAs(Standing other) => Migrants.Length == other.Migrants.Length
        && Bounds.Select(bound => bound.Name).SequenceEqual(other.Bounds.Select(bound => bound.Name));

    /// <summary>The best bound that holds for any schedule.</summary>
    public double? LowerBound() => Bounds.Where(bound => bound.HoldsFor == IBound.AnySchedule).Max(bound => bound.Value);
}

/// <summary>A bound's best value so far.</summary>
internal sealed record BoundStanding(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("holdsFor")] string HoldsFor,
    [property: JsonPropertyName("value")] double? Value = null,
    [property: JsonPropertyName("finished")] bool Finished = false,
    [property: JsonPropertyName("warning")] string? Warning = null)
{
    /// <summary>The weighted lateness, in minutes, that it shows every schedule to have; null for none.</summary>
    [JsonPropertyName("lateness")]
    public double? Lateness { get; init; }
}
