using Lineup.Core.Batches;
using Lineup.Core.Files.Documents;
using Lineup.Functions.Runs;
using Lineup.Functions.Storage;
using Microsoft.DurableTask.Client;

namespace Lineup.Functions.Batches;

/// <summary>Takes up batches that have lost their orchestration, and deletes those whose retention has ended.</summary>
internal sealed partial class BatchKeeping(
    BatchStore batches, RunStore runs, ServiceSettings settings, ILogger<BatchKeeping> logger)
{
    // Longer than any submission takes, with its repeats under one idempotency key.
    private static readonly TimeSpan SubmissionTime = TimeSpan.FromMinutes(15);

    [Function(nameof(BatchKeeping))]
    public async Task SweepAsync([TimerTrigger("30 */5 * * * *")] TimerInfo timer, [DurableClient] DurableTaskClient durable)
    {
        var now = DateTimeOffset.UtcNow;
        var abandoned = await batches.OpenIds(markedBefore: now - SubmissionTime).ToHashSetAsync();
        await ForEachAsync(batches.OpenIds(), async (id, batch) =>
        {
            if (batch is { FinishedAt: null } && await BatchOrchestrator.EnsureStartedAsync(durable, batch))
                LogResumed(id, timer.IsPastDue);
            if (batch is null && abandoned.Contains(id))
                await DeleteRunsAsync(id);
            if (batch is null ? abandoned.Contains(id) : batch.FinishedAt is not null)
                await batches.ReleaseAsync(id);
        });
        var expired = batches.Ids().Where(id => RunIds.TimeOf(id) < now.AddDays(-settings.KeepResultsDays));
        await ForEachAsync(expired, (id, batch) => batch?.FinishedAt is null ? Task.CompletedTask : batches.DeleteAsync(id));
    }

    // A submission that was cut off was never acknowledged, and its runs would stay queued for ever.
    private async Task DeleteRunsAsync(string batch)
    {
        var possible = Enumerable.Range(0, BatchFiles.MostInstances).Select(index => BatchStore.RunIdOf(batch, index)).ToHashSet();
        await Parallel.ForEachAsync(runs.Ids().Where(possible.Contains), BatchStore.Several, async (id, _) =>
            await runs.DeleteAsync(id));
    }

    private async Task ForEachAsync(IAsyncEnumerable<string> ids, Func<string, BatchRecord?, Task> tend)
    {
        await foreach (var id in ids)
        {
            try
            {
                await tend(id, await batches.FindAsync(id));
            }
            catch (NewerDocumentException newer)
            {
                LogNewer(newer, id);
            }
            catch (DamagedBlobException damage)
            {
                // It cannot go on, so it must not keep its share of the cores.
                LogDamaged(damage, id);
                await batches.ReleaseAsync(id);
            }
        }
    }

    [LoggerMessage(
        LogLevel.Warning, "Batch {BatchId} had no orchestration, and was started again from its last round. Past due: {PastDue}.")]
    private partial void LogResumed(string batchId, bool pastDue);

    [LoggerMessage(LogLevel.Warning, "Batch {BatchId} belongs to a newer release, and is left alone.")]
    private partial void LogNewer(Exception newer, string batchId);

    [LoggerMessage(LogLevel.Error, "Batch {BatchId} has a damaged record.")]
    private partial void LogDamaged(Exception damage, string batchId);
}
