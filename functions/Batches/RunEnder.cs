using System.Text.Json;
using Lineup.Core.Batches;
using Lineup.Core.Model;
using Lineup.Functions.Operations;
using Lineup.Functions.Runs;
using Lineup.Functions.Storage;

namespace Lineup.Functions.Batches;

/// <summary>
/// Ends a run that its batch gives no more turns. Its last result becomes final, so its instance need not be read.
/// </summary>
[Shared]
internal sealed partial class RunEnder(RunStore runs, RunPublisher publisher, ILogger<RunEnder> logger)
{
    /// <summary>A damaged run is logged and left, so that it cannot keep its batch from ending.</summary>
    public async Task EndAsync(Entry entry)
    {
        try
        {
            if (await runs.FindAsync(entry.Id) is not { Run.IsOver: false } record)
                return;
            var error = entry.Error is { } failure ? new RunError(failure.Code, failure.Message) : null;
            if (entry.StoppedBy is null)
                await publisher.FailAsync(entry.Id, error!);
            else
                await KeepAsync(entry.Id, record.StopRequested ? StopReasons.Request : entry.StoppedBy, error);
        }
        catch (Exception damage) when (damage is DamagedBlobException or JsonException)
        {
            LogDamaged(damage, entry.Id);
        }
    }

    private async Task KeepAsync(string id, string stoppedBy, RunError? error)
    {
        var result = await runs.ReadResultAsync(id) is { } json
            ? await runs.SaveResultAsync(id, RunStore.Final, RunStore.ParseResult(json) with { StoppedBy = stoppedBy })
            : null;
        var status = stoppedBy == StopReasons.Request ? RunStatus.Stopped : result is null ? RunStatus.Failed : RunStatus.Completed;
        await runs.UpdateAsync(id, record => record with
        {
            Run = record.Run with
            {
                Status = status,
                Objective = result?.Objective,
                LowerBound = result?.LowerBound,
                Gap = result?.Gap,
                StoppedBy = stoppedBy,
                Error = result is null ? error : null,
                FinishedAt = DateTimeOffset.UtcNow,
            },
        });
        Telemetry.RunsEnded.Add(1, Telemetry.Tag("lineup.status", status));
        await publisher.ClearAsync(id);
    }

    [LoggerMessage(LogLevel.Error, "Run {RunId} has a damaged record or result.")]
    private partial void LogDamaged(Exception damage, string runId);
}
