using System.Text.Json.Serialization;
using Lineup.Core.Batches;

namespace Lineup.Functions.Batches;

// What passes between a batch's orchestrations and activities. The batch's state stays in its blob, so history stays small.

internal sealed record BatchRound(
    [property: JsonPropertyName("batchId")] string BatchId,
    [property: JsonPropertyName("number")] int Number,
    [property: JsonPropertyName("ceiling")] Ceiling Ceiling,
    [property: JsonPropertyName("lanes")] CoreShare[] Shares);

internal sealed record ShareOrder(
    [property: JsonPropertyName("batchId")] string BatchId,
    [property: JsonPropertyName("round")] int Round,
    [property: JsonPropertyName("ceiling")] Ceiling Ceiling,
    [property: JsonPropertyName("lane")] CoreShare Share);

internal sealed record TurnOrder(
    [property: JsonPropertyName("batchId")] string BatchId,
    [property: JsonPropertyName("round")] int Round,
    [property: JsonPropertyName("ceiling")] Ceiling Ceiling,
    [property: JsonPropertyName("grant")] PlannedTurn Turn);

/// <summary>A turn whose activity failed. It is paid for even if it could not mark itself as begun.</summary>
internal sealed record TurnFailure(
    [property: JsonPropertyName("index")] int Index,
    [property: JsonPropertyName("cause")] string Cause);

/// <summary>A round whose turns are all over.</summary>
/// <param name="BatchId">The batch.</param>
/// <param name="Round">Its number.</param>
/// <param name="Failures">At most one a core.</param>
/// <param name="GivenUp">Why the round could not be closed, which ends the batch.</param>
internal sealed record BatchRoundEnd(
    [property: JsonPropertyName("batchId")] string BatchId,
    [property: JsonPropertyName("round")] int Round,
    [property: JsonPropertyName("failures")] TurnFailure[] Failures,
    [property: JsonPropertyName("givenUp")] string? GivenUp = null);
