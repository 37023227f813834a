using System.Collections.Concurrent;
using System.Diagnostics;
using Lineup.Core.Batches;

namespace Lineup.Functions.Batches;

/// <summary>
/// Books a round and sets aside the next, or ends the batch. It may be delivered any number of times, and books each.
/// </summary>
internal sealed partial class BatchCloser(BatchStore batches, RunEnder ender, BatchTerms terms, ILogger<BatchCloser> logger)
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
        var ceiling = before.State.Ceiling;
        var booked = ceiling.BillFor(0);
        var record = before;
        if (before.State.StoppedBy is null && (before.State.Round == end.Round || end.GivenUp is not null))
        {
            var reports = await ReportsAsync(end with { Round = before.State.Round }, before.State);
            var planner = new BatchPlanner(ceiling, await terms.NowAsync());
            await BookAsync(latest =>
                latest.State.Round == before.State.Round ? Plan(latest, reports, planner, end.GivenUp) : latest);
        }

        // At the end every run is looked at, in case an earlier delivery was cut off here.
        var isOver = record.State.StoppedBy is not null;
        var ended = record.State.Entries.Where((entry, index) =>
            !entry.IsOpen() && (isOver || before.State.Entries[index].IsOpen()));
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
        LogEnded(id, record.State.StoppedBy, record.State.Spent.CoreSeconds);
        return null;

        // Each change first books what this execution has cost since the last.
        async Task BookAsync(Func<BatchRecord, BatchRecord> change)
        {
            var seconds = clock.Elapsed.TotalSeconds;
            var due = ceiling.BillFor(seconds) - booked;
            record = await batches.UpdateAsync(id, latest => change(latest with
            {
                State = latest.State.Charged(due) with { ClosingSeconds = Math.Max(latest.State.ClosingSeconds, seconds) },
            })) ?? record;
            booked += due;
        }
    }

    private static BatchRecord Plan(BatchRecord record, IEnumerable<TurnReport> reports, BatchPlanner planner, string? givenUp)
    {
        var state = record.State.After(reports);
        return givenUp is null
            ? record with { State = planner.Next(state, record.SecondsLeft(), record.StopRequested) }
            : record with { State = state.EndedBy(Failure), Error = new(EntryError.StepFailed, givenUp) };
    }

    private async Task<ConcurrentBag<TurnReport>> ReportsAsync(BatchRoundEnd end, BatchState state)
    {
        ConcurrentBag<TurnReport> reports = [];
        await Parallel.ForEachAsync(state.Shares.SelectMany(share => share.Turns), BatchStore.Several, async (planned, _) =>
        {
            if (await batches.FindReportAsync(end, planned) is { } report)
                reports.Add(report);
        });
        return reports;
    }

    [LoggerMessage(LogLevel.Information, "Batch {BatchId} is over: {StoppedBy}, after {CoreSeconds} core-seconds.")]
    private partial void LogEnded(string batchId, string? stoppedBy, double coreSeconds);
}
