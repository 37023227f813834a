using System.Diagnostics;
using Lineup.Core.Batches;
using Lineup.Core.Files.Documents;
using Lineup.Core.Model;
using Lineup.Functions.Operations;
using Lineup.Functions.Runs;
using Lineup.Functions.Storage;

namespace Lineup.Functions.Batches;

/// <summary>
/// Plays one instance's turn. Its reserve pays for one execution, so a second delivery does no work: if the first was cut
/// off, a later round plans a new turn from a new reserve.
/// </summary>
internal sealed partial class TurnActivity(
    BatchStore batches, RunStateStore states, RunStore runs, RunCache cache, HaltWatch watch, RunPublisher publisher,
        ILogger<TurnActivity> logger)
{
    public const string Name = "PlayBatchTurn";

    // For saving the state, the result and the report.
    private const double SavingSeconds = 0.1;

    /// <summary>Returns the seconds that it took, or null if its core's share should end here.</summary>
    [Function(Name)]
    public async Task<double?> PlayAsync([ActivityTrigger] TurnOrder order, CancellationToken shutdown)
    {
        try
        {
            return await PlayOnceAsync(order, shutdown);
        }
        catch (Exception failure) when (StorageAccount.IsOutage(failure) && !shutdown.IsCancellationRequested)
        {
            // Only the message reaches the closing of the round.
            throw new IOException(TurnReport.Outage, failure);
        }
    }

    private async Task<double?> PlayOnceAsync(TurnOrder order, CancellationToken shutdown)
    {
        var (id, clock) = (BatchStore.RunIdOf(order.BatchId, order.Turn.Index), Stopwatch.StartNew());
        using var span = Telemetry.Span("turn", id)?.SetTag("lineup.batch.id", order.BatchId).SetTag("lineup.round", order.Round);
        if (!await batches.TryBeginAsync(order))
        {
            await batches.ChargeExecutionAsync(order.BatchId);
            return null;
        }
        double? gainRate = null;
        EntryError? error = null;
        RunStatus? run = null;
        try
        {
            if (await FindAsync(id) is { Run.IsOver: false } record)
                gainRate = await AdvanceAsync(record, order, clock, shutdown);
            run = (await FindAsync(id)).Run;
        }
        catch (Exception failure) when (!StorageAccount.IsOutage(failure) && failure is not NewerDocumentException)
        {
            LogFailed(failure, id, order.BatchId);
            error = new(failure is DamagedBlobException ? "damaged" : EntryError.StepFailed, failure.Message.Split('\n')[0].Trim());
        }
        var report = new TurnReport(order.Turn.Index, clock.Elapsed.TotalSeconds)
        {
            Objective = run?.Objective,
            LowerBound = run?.LowerBound,
            GainRate = gainRate,
            StoppedBy = run?.StoppedBy,
            Error = run?.Error is { } ended ? new(ended.Code, ended.Message) : error,
        };
        await batches.SaveAsync(order, report);
        Telemetry.CoreSeconds.Add(report.Seconds, Telemetry.Tag("lineup.step", "turn"));
        return report.StoppedBy == StopReasons.Request ? null : report.Seconds;
    }

    private async Task<RunRecord> FindAsync(string id) =>
        await runs.FindAsync(id) ?? throw new DamagedBlobException($"with the status of run {id}");

    // Returns the turn's gain rate.
    private async Task<double?> AdvanceAsync(RunRecord record, TurnOrder order, Stopwatch clock, CancellationToken shutdown)
    {
        var (id, seconds) = (record.Run.Id, order.Turn.Seconds);
        var run = await cache.GetAsync(record);
        var before = await states.FindAsync(id, run);
        if (before is null && record.Run.Status == RunStatus.Running)
            throw new DamagedBlobException($"with the search of run {id}");
        var left = seconds - clock.Elapsed.TotalSeconds - SavingSeconds;
        var turn = await watch.RunAsync(
            record, 0, token => Turn.Play(run, before?.State, Math.Max(left, seconds / 4), token), shutdown);
        var checkpoint = new Checkpoint
        {
            Standing = turn.State.Standing,
            Elapsed = (before?.Checkpoint.Elapsed ?? 0) + clock.Elapsed.TotalSeconds,
            Usd = (before?.Checkpoint.Usd ?? 0) + order.Ceiling.Rates.UsdFor(clock.Elapsed.TotalSeconds),
            StoppedBy = turn.StoppedBy,
        };
        if (turn.StoppedBy is not null || await states.TrySaveAsync(id, checkpoint, turn.State, before?.Version))
            await publisher.PublishAsync(record, run, checkpoint, shutdown);
        return turn.GainRate;
    }

    [LoggerMessage(LogLevel.Error, "A turn of run {RunId} in batch {BatchId} failed.")]
    private partial void LogFailed(Exception failure, string runId, string batchId);
}
