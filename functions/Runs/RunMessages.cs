using System.Text.Json.Serialization;
using Lineup.Core.Solving.Runs;

namespace Lineup.Functions.Runs;

// What passes between the orchestrator and its activities. Plans and populations stay in blobs, so history stays small.

/// <summary>The round that a run plays next.</summary>
/// <param name="RunId">The run.</param>
/// <param name="Round">Null for a run that has not begun.</param>
/// <param name="Threads">Slices that may run at once.</param>
internal sealed record RunTurn(
    [property: JsonPropertyName("runId")] string RunId,
    [property: JsonPropertyName("round")] Round? Round = null,
    [property: JsonPropertyName("threads")] int Threads = 1);

/// <summary>One activity's part of a round.</summary>
/// <param name="RunId">The run.</param>
/// <param name="Round">From 1.</param>
/// <param name="Slice">Which island or bound, and its limit.</param>
/// <param name="SecondsAhead">What the slices before it on the same thread took in this round.</param>
/// <param name="Clears">Whether this is the round's one slice that deletes old scratch blobs.</param>
internal sealed record SliceOrder(
    [property: JsonPropertyName("runId")] string RunId,
    [property: JsonPropertyName("round")] int Round,
    [property: JsonPropertyName("slice")] Slice Slice,
    [property: JsonPropertyName("secondsAhead")] double SecondsAhead,
    [property: JsonPropertyName("clears")] bool Clears);

/// <summary>A round whose slices are all over. Round 0 is the opening, which has none.</summary>
/// <param name="RunId">The run.</param>
/// <param name="Round">Its number.</param>
/// <param name="BusiestSeconds">The most that one thread worked in it.</param>
/// <param name="FailedBounds">The cause for each bound whose activity failed for good, by index.</param>
internal sealed record RoundEnd(
    [property: JsonPropertyName("runId")] string RunId,
    [property: JsonPropertyName("round")] int Round,
    [property: JsonPropertyName("busiestSeconds")] double BusiestSeconds = 0,
    [property: JsonPropertyName("failedBounds")] Dictionary<int, string>? FailedBounds = null);

internal sealed record RunFailure(
    [property: JsonPropertyName("runId")] string RunId,
    [property: JsonPropertyName("cause")] string Cause);
