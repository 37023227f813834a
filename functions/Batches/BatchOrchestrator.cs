using Lineup.Functions.Runs;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;

namespace Lineup.Functions.Batches;

/// <summary>Drives a batch's rounds, with a sub-orchestration for each core. Each round has a history of its own.</summary>
/// <remarks>
/// A change to the order of its calls breaks batches in flight: raise <c>defaultVersion</c> in host.json and branch on it.
/// </remarks>
internal static class BatchOrchestrator
{
    public const string Name = "SolveBatch";
    private const string ShareName = "PlayBatchLane";

    [Function(Name)]
    public static async Task SolveAsync([OrchestrationTrigger] TaskOrchestrationContext context)
    {
        var round = context.GetInput<BatchRound>()!;
        try
        {
            var failures = await Task.WhenAll(round.Shares
                .Select(share => context.CallSubOrchestratorAsync<TurnFailure?>(
                    ShareName, new ShareOrder(round.BatchId, round.Number, round.Ceiling, share)))
                .ToArray());
            var end = new BatchRoundEnd(round.BatchId, round.Number, [.. failures.OfType<TurnFailure>()]);
            if (await context.CallActivityAsync<BatchRound?>(BatchCloser.Name, end, Retries.Usual) is { } next)
                context.ContinueAsNew(next);
        }
        catch (TaskFailedException failure)
        {
            var givenUp = new BatchRoundEnd(round.BatchId, round.Number, [], Retries.CauseOf(failure));
            await context.CallActivityAsync<BatchRound?>(BatchCloser.Name, givenUp, Retries.Dogged);
        }
    }

    /// <summary>
    /// Plays turns while the core's budget covers them. A failed turn is not retried, since nothing is reserved for that.
    /// </summary>
    [Function(ShareName)]
    public static async Task<TurnFailure?> PlayShareAsync([OrchestrationTrigger] TaskOrchestrationContext context)
    {
        var (id, round, ceiling, share) = context.GetInput<ShareOrder>()!;
        var spent = 0.0;
        foreach (var planned in share.Turns.TakeWhile(planned => share.Affords(planned, spent)))
        {
            try
            {
                var order = new TurnOrder(id, round, ceiling, planned);
                if (await context.CallActivityAsync<double?>(TurnActivity.Name, order) is not { } seconds)
                    break;
                spent += ceiling.Price(seconds);
            }
            catch (TaskFailedException failure)
            {
                return new TurnFailure(planned.Index, Retries.CauseOf(failure));
            }
        }
        return null;
    }

    /// <summary>Starts the batch's orchestration at its stored round, unless it is under way. Returns whether it did.</summary>
    public static Task<bool> EnsureStartedAsync(DurableTaskClient durable, BatchRecord batch) =>
        RunOrchestrator.EnsureStartedAsync(durable, batch.Id, Name, batch.Round());
}
