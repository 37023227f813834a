using Lineup.Core.Files.Documents;
using Lineup.Functions.Runs;
using Lineup.Functions.Storage;
using Microsoft.DurableTask.Client;

namespace Lineup.Functions.Operations;

/// <summary>Takes up runs that have lost their orchestration, and deletes what is no longer needed.</summary>
internal sealed partial class Housekeeping(
    RunStore store, RunScratch scratch, OpenRuns open, IdempotencyKeys keys, ServiceSettings settings, ILogger<Housekeeping> logger)
{
    // Longer than any submission takes between marking a run and storing it.
    private static readonly TimeSpan SubmissionTime = TimeSpan.FromMinutes(5);
    private static readonly OrchestrationRuntimeStatus[] Finished =
        [OrchestrationRuntimeStatus.Completed, OrchestrationRuntimeStatus.Failed, OrchestrationRuntimeStatus.Terminated];

    [Function(nameof(Housekeeping))]
    public async Task SweepAsync([TimerTrigger("0 */5 * * * *")] TimerInfo timer, [DurableClient] DurableTaskClient durable)
    {
        var now = DateTimeOffset.UtcNow;
        var abandoned = await open.MarkedBefore(now - SubmissionTime).ToHashSetAsync();
        await ForEachAsync(open.MarkedBefore(DateTimeOffset.MaxValue), async (id, run) =>
        {
            if (run is { IsOver: false } && await RunOrchestrator.EnsureStartedAsync(durable, id))
                LogResumed(id);
            else if (run?.IsOver ?? abandoned.Contains(id))
                await open.ReleaseAsync(id);
        });
        await ForEachAsync(scratch.RunIds(), (id, run) => run is { IsOver: false } ? Task.CompletedTask : scratch.DeleteAsync(id));

        var expiry = now.AddDays(-settings.KeepResultsDays);
        await ForEachAsync(
            store.Ids().Where(id => RunIds.TimeOf(id) < expiry),
            (id, run) => run is { IsOver: true } ? store.DeleteAsync(id) : Task.CompletedTask);
        await keys.ForgetAsync(expiry);
        var purged = await durable.PurgeAllInstancesAsync(
            new PurgeInstancesFilter(DateTimeOffset.UnixEpoch, now.AddHours(-settings.KeepHistoryHours), Finished));
        LogSwept(purged.PurgedInstanceCount, timer.IsPastDue);
    }

    // One damaged record must not keep the others from being looked after.
    private async Task ForEachAsync(IAsyncEnumerable<string> ids, Func<string, RunStatus?, Task> tend)
    {
        await foreach (var id in ids)
        {
            try
            {
                await tend(id, (await store.FindAsync(id))?.Run);
            }
            catch (NewerDocumentException newer)
            {
                LogNewer(newer, id);
            }
            catch (DamagedBlobException damage)
            {
                LogDamaged(damage, id);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Run {RunId} had no orchestration, and was started again from its last round.")]
    private partial void LogResumed(string runId);

    [LoggerMessage(LogLevel.Warning, "Run {RunId} belongs to a newer release, and is left alone.")]
    private partial void LogNewer(Exception newer, string runId);

    [LoggerMessage(LogLevel.Error, "Run {RunId} has a damaged record.")]
    private partial void LogDamaged(Exception damage, string runId);

    [LoggerMessage(LogLevel.Information, "Housekeeping purged {Histories} histories. Past due: {PastDue}.")]
    private partial void LogSwept(int histories, bool pastDue);
}
