using Lineup.Core;
using Lineup.Core.Model;
using Lineup.Core.Solving.Runs;
using Lineup.Functions.Operations;

namespace Lineup.Functions.Runs;

/// <summary>Shows users a checkpoint: first the result, then the status that speaks of it.</summary>
[Shared]
internal sealed partial class RunPublisher(
    RunStore store, RunScratch scratch, RunCache cache, OpenRuns open, ServiceSettings settings, ILogger<RunPublisher> logger)
{
    public async Task PublishAsync(RunRecord record, Run run, Checkpoint checkpoint, CancellationToken shutdown)
    {
        var (id, standing) = (record.Run.Id, checkpoint.Standing);
        if (checkpoint.StoppedBy is { } stoppedBy)
        {
            await FinishAsync(id, run, checkpoint, stoppedBy, shutdown);
            return;
        }
        var best = run.Report(standing, checkpoint.Elapsed);
        if (best is not null)
            await store.SaveResultAsync(id, standing.Round, WithWarnings(best, checkpoint));
        await store.UpdateAsync(
            id, latest => latest.Run.Rounds > standing.Round ? latest : latest with { Run = Show(latest.Run, checkpoint, best) });
        LogRound(id, standing.Round, best?.Objective, standing.LowerBound());
    }

    /// <summary>The run keeps the best result that it has published.</summary>
    public Task FailAsync(string id, RunError error) => EndAsync(id, run => run with { Status = RunStatus.Failed, Error = error });

    /// <summary>Frees all that a run holds while it is open.</summary>
    public Task ClearAsync(string id)
    {
        cache.Forget(id);
        return Task.WhenAll(open.ReleaseAsync(id), scratch.DeleteAsync(id));
    }

    private static Result WithWarnings(Result result, Checkpoint checkpoint) =>
        checkpoint.Warnings.Length == 0 ? result : result with { Warnings = [.. result.Warnings ?? [], .. checkpoint.Warnings] };

    private static RunStatus Show(RunStatus run, Checkpoint checkpoint, Result? best) => run with
    {
        Status = RunStatus.Running,
        Objective = best?.Objective,
        LowerBound = best?.LowerBound,
        Gap = best?.Gap,
        Generations = checkpoint.Standing.Generations,
        Rounds = checkpoint.Standing.Round,
        Seconds = best?.Effort?.Seconds ?? Math.Round(checkpoint.Elapsed, 3),
        CoreSeconds = best?.Effort?.CoreSeconds ?? Math.Round(checkpoint.Standing.CoreSeconds, 3),
        Usd = Math.Round(checkpoint.Usd, 8),
        StoppedBy = checkpoint.StoppedBy,
    };

    private async Task FinishAsync(string id, Run run, Checkpoint checkpoint, string stoppedBy, CancellationToken shutdown)
    {
        try
        {
            var finished = await Task.Factory.StartNew(
                () => run.Finish(checkpoint.Standing, stoppedBy, checkpoint.Elapsed, shutdown),
                shutdown,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
            shutdown.ThrowIfCancellationRequested();
            var result = await store.SaveResultAsync(id, RunStore.Final, WithWarnings(finished, checkpoint));
            var status = stoppedBy == StopReasons.Request ? RunStatus.Stopped : RunStatus.Completed;
            var polishing = Math.Max(0, result.Effort!.Seconds - checkpoint.Elapsed);
            var billed = checkpoint with { Usd = checkpoint.Usd + (polishing * settings.Rates.UsdPerCoreSecond) };
            await EndAsync(id, before => Show(before, billed, result) with { Status = status });
        }
        catch (NoFeasibleSequenceException none)
        {
            var error = RunError.Of(none);
            await EndAsync(id, before => Show(before, checkpoint, null) with { Status = RunStatus.Failed, Error = error });
        }
    }

    private async Task EndAsync(string id, Func<RunStatus, RunStatus> ending)
    {
        // A client that sees the run over may submit the next at once, so its place is freed first.
        await open.ReleaseAsync(id);
        var now = DateTimeOffset.UtcNow;
        var ended = await store.UpdateAsync(id, record => record with { Run = ending(record.Run) with { FinishedAt = now } });
        if (ended is { Run: var run } && run.FinishedAt == now)
        {
            Telemetry.RunsEnded.Add(1, Telemetry.Tag("lineup.status", run.Status));
            Telemetry.RunSeconds.Record((now - run.CreatedAt).TotalSeconds);
            LogEnded(run.Error is null ? LogLevel.Information : LogLevel.Warning, id, run.Status,
                run.Error?.Message ?? run.StoppedBy);
        }
        cache.Forget(id);
        await scratch.DeleteAsync(id);
    }

    [LoggerMessage(LogLevel.Information, "Run {RunId} closed round {Round}: objective {Objective}, lower bound {LowerBound}.")]
    private partial void LogRound(string runId, int round, double? objective, double? lowerBound);

    [LoggerMessage("Run {RunId} is {Status}: {Cause}")]
    private partial void LogEnded(LogLevel level, string runId, string status, string? cause);
}
