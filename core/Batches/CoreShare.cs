using System.Text.Json.Serialization;

namespace Lineup.Core.Batches;

/// <summary>A turn that one instance may take on one core.</summary>
/// <param name="Index">The instance's place in the input.</param>
/// <param name="Seconds">How long the turn should take, loading and saving included.</param>
/// <param name="WorstSeconds">How long it may take at worst. A turn that never reports is billed this.</param>
/// <param name="Reserve">The worth of that worst case, and of a repeated delivery.</param>
internal sealed record PlannedTurn(
    [property: JsonPropertyName("index")] int Index,
    [property: JsonPropertyName("seconds")] double Seconds,
    [property: JsonPropertyName("worstSeconds")] double WorstSeconds,
    [property: JsonPropertyName("reserve")] double Reserve);

/// <summary>The turns that one core plays in a round, in order, and the part of the budget that is set aside for them.</summary>
internal sealed record CoreShare(
    [property: JsonPropertyName("grants")] PlannedTurn[] Turns,
    [property: JsonPropertyName("purse")] double Budget)
{
    /// <summary>Asked before each turn, so that overruns cost the core its last turns and never add up past its budget.</summary>
    public bool Affords(PlannedTurn planned, double spent) => spent + planned.Reserve <= Budget + 1e-9;
}

/// <summary>What a turn that was begun took, and where it left its instance.</summary>
internal sealed record TurnReport(
    [property: JsonPropertyName("index")] int Index,
    [property: JsonPropertyName("seconds")] double Seconds)
{
    /// <summary>The <see cref="LostBy"/> that says nothing against the instance.</summary>
    public const string Outage = "Storage did not answer.";

    [JsonPropertyName("objective")]
    public double? Objective { get; init; }

    [JsonPropertyName("lowerBound")]
    public double? LowerBound { get; init; }

    /// <summary>The share of the objective that a second of the turn saved; null if no time was left for a search.</summary>
    [JsonPropertyName("gainRate")]
    public double? GainRate { get; init; }

    /// <summary>Set when the run has ended by itself.</summary>
    [JsonPropertyName("stoppedBy")]
    public string? StoppedBy { get; init; }

    [JsonPropertyName("error")]
    public EntryError? Error { get; init; }

    /// <summary>Why the turn never reported; null if it did.</summary>
    [JsonPropertyName("lostBy")]
    public string? LostBy { get; init; }

    public static TurnReport Lost(PlannedTurn planned, string cause) =>
        new(planned.Index, planned.WorstSeconds) { LostBy = cause };
}
