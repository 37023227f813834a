using Lineup.Core.Solving.Runs;

namespace Lineup.Functions.Runs;

// What passes between the orchestrator and its activities. Plans and populations stay in blobs, so history stays small.

/// <summary>The round that a run plays next.</summary>
/// <param name="RunId">The run.</param>
/// <param name="Round">Null for a run that has not begun.</param>
/// <param name="Threads">Slices that may run at once.</param>
internal sealed record RunTurn(string RunId, Round? Round = null, int Threads = 1);

/// <summary>One activity's part of a round.</summary>
/// <param name="RunId">The run.</param>
/// <param name="Round">From 1.</param>
/// <param name="Slice">Which island or bound, and its limit.</param>
/// <param name="SecondsAhead">What the slices before it on the same thread took in this round.</param>
/// <param name="Clears">Whether this is the round's one slice that deletes old scratch blobs.</param>
internal sealed record SliceOrder(string RunId, int Round, Slice Slice, double SecondsAhead, bool Clears);

/// <summary>A round whose slices are all over. Round 0 is the opening, which has none.</summary>
/// <param name="RunId">The run.</param>
/// <param name="Round">Its number.</param>
/// <param name="BusiestSeconds">The most that one thread worked in it.</param>
/// <param name="FailedBounds">The cause for each bound whose activity failed for good, by index.</param>
internal sealed record RoundEnd(string RunId, int Round, double BusiestSeconds = 0, Dictionary<int, string>? FailedBounds = null);

internal sealed record RunFailure(string RunId, string Cause);
