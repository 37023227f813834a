using System.Collections.Concurrent;
using System.Diagnostics;
using Lineup.Core.Batches;

namespace Lineup.Functions.Batches;

/// <summary>
/// Books a round and sets aside the next, or ends the batch. It may be delivered any number of times, and books each.
/// </summary>
internal sealed partial class BatchCloser(BatchStore batches, RunEnder ender, ServiceSettings settings, ILogger<BatchCloser> logger)
{
    public const string Name = "CloseBatchRound";
    private const string Failure = "failure";

    /// <summary>Returns the next round, or null when the batch is over.</summary>
    [Function(Name)]
    public async Task<BatchRound?> CloseAsync([ActivityTrigger] BatchRoundEnd end)
    {
        var (id, clock) = (end.BatchId, Stopwatch.StartNew());
        if (await batches.ChargeExecutionAsync(id) is not { FinishedAt: null } before)
        {
            await batches.ReleaseAsync(id);
            return null;
        }
        var ceiling = before.Ledger.Ceiling;
        var booked = ceiling.BillFor(0);
        var record = before;
        if (before.Ledger.StoppedBy is null && (before.Ledger.Round == end.Round || end.GivenUp is not null))
        {
            var receipts = await ReceiptsAsync(end with { Round = before.Ledger.Round }, before.Ledger);
            var planner = new BatchPlanner(ceiling, settings.BatchTerms(await batches.OpenIds().CountAsync()));
            await BookAsync(latest =>
                latest.Ledger.Round == before.Ledger.Round ? Plan(latest, receipts, planner, end.GivenUp) : latest);
        }

        // At the end every run is looked at, in case an earlier delivery was cut off here.
        var isOver = record.Ledger.StoppedBy is not null;
        var ended = record.Ledger.Entries.Where((entry, index) =>
            !entry.IsOpen() && (isOver || before.Ledger.Entries[index].IsOpen()));
        await Parallel.ForEachAsync(ended, BatchStore.Several, async (entry, _) => await ender.EndAsync(entry));
        if (!isOver)
        {
            if (ceiling.BillFor(clock.Elapsed.TotalSeconds) != booked)
                await BookAsync(latest => latest);
            return record.Round();
        }

        await batches.SaveSummaryAsync(id, record.Report().ToCsv());
        await BookAsync(latest => latest with { FinishedAt = DateTimeOffset.UtcNow });
        await batches.ReleaseAsync(id);
        LogEnded(id, record.Ledger.StoppedBy, record.Ledger.Spent.CoreSeconds);
        return null;

        // Each change first books what this execution has cost since the last.
        async Task BookAsync(Func<BatchRecord, BatchRecord> change)
        {
            var seconds = clock.Elapsed.TotalSeconds;
            var due = ceiling.BillFor(seconds) - booked;
            record = await batches.UpdateAsync(id, latest => change(latest with
            {
                Ledger = latest.Ledger.Charged(due) with { ClosingSeconds = Math.Max(latest.Ledger.ClosingSeconds, seconds) },
            })) ?? record;
            booked += due;
        }
    }

    private static BatchRecord Plan(BatchRecord record, IEnumerable<Receipt> receipts, BatchPlanner planner, string? givenUp)
    {
        var ledger = record.Ledger.After(receipts);
        return givenUp is null
            ? record with { Ledger = planner.Next(ledger, record.SecondsLeft(), record.StopRequested) }
            : record with { Ledger = ledger.EndedBy(Failure), Error = new(EntryError.StepFailed, givenUp) };
    }

    private async Task<ConcurrentBag<Receipt>> ReceiptsAsync(BatchRoundEnd end, Ledger ledger)
    {
        ConcurrentBag<Receipt> receipts = [];
        await Parallel.ForEachAsync(ledger.Lanes.SelectMany(lane => lane.Grants), BatchStore.Several, async (grant, _) =>
        {
            if (await batches.FindReceiptAsync(end, grant) is { } receipt)
                receipts.Add(receipt);
        });
        return receipts;
    }

    [LoggerMessage(LogLevel.Information, "Batch {BatchId} is over: {StoppedBy}, after {CoreSeconds} core-seconds.")]
    private partial void LogEnded(string batchId, string? stoppedBy, double coreSeconds);
}
