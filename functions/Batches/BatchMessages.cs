using Lineup.Core.Batches;

namespace Lineup.Functions.Batches;

// What passes between a batch's orchestrations and activities. The ledger stays in its blob, so history stays small.

internal sealed record BatchRound(string BatchId, int Number, Ceiling Ceiling, Lane[] Lanes);

internal sealed record LaneOrder(string BatchId, int Round, Ceiling Ceiling, Lane Lane);

internal sealed record TurnOrder(string BatchId, int Round, Ceiling Ceiling, Grant Grant);

/// <summary>A turn whose activity failed. It is paid for even if it could not mark itself as begun.</summary>
internal sealed record TurnFailure(int Index, string Cause);

/// <summary>A round whose lanes are all over.</summary>
/// <param name="BatchId">The batch.</param>
/// <param name="Round">Its number.</param>
/// <param name="Failures">At most one a lane.</param>
/// <param name="GivenUp">Why the round could not be closed, which ends the batch.</param>
internal sealed record BatchRoundEnd(string BatchId, int Round, TurnFailure[] Failures, string? GivenUp = null);
