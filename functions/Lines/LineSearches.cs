using Lineup.Core.Files.Documents;
using Lineup.Core.Replanning;
using Lineup.Functions.Runs;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;

namespace Lineup.Functions.Lines;

internal sealed record SearchOrder(string Line, string RunId);

/// <summary>A line has one search at a time: an ordinary run on what its frozen part leaves.</summary>
[Shared]
internal sealed partial class LineSearches(LineStore store, Inbox inbox, RunStore runs, ILogger<LineSearches> logger)
{
    private const string Orchestration = "SearchLine";
    private const string Wake = "WakeLine";

    // A search that events have overtaken gets this long, or a steady stream of them would never let one find anything.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(10);

    [Function(Orchestration)]
    public static async Task SearchAsync([OrchestrationTrigger] TaskOrchestrationContext context)
    {
        var order = context.GetInput<SearchOrder>()!;
        await context.CallSubOrchestratorAsync(RunOrchestrator.Name, new RunTurn(order.RunId));
        await context.CallActivityAsync(Wake, order.Line, Retries.Usual);
    }

    [Function(Wake)]
    public Task WakeAsync([ActivityTrigger] string line) => inbox.WakeAsync(line);

    /// <summary>Takes the next step on a settled line. Returns whether it must be read and looked at again.</summary>
    public async Task<bool> AdvanceAsync(StoredLine line, DurableTaskClient durable)
    {
        if (line.Record.Search is not { } search)
            return line.Record.NeedsSearch && await StepAsync(line, state => BeginAsync(line, state));
        var run = await runs.FindAsync(search.RunId);
        if (run is not { Run.IsOver: false })
            return await StepAsync(line, state => EndAsync(line, state, search, run?.Run));

        var id = $"search-{search.RunId}";
        if (await durable.GetInstanceAsync(id) is not { IsCompleted: false })
        {
            await durable.ScheduleNewOrchestrationInstanceAsync(Orchestration, new SearchOrder(line.Name, search.RunId),
                new StartOrchestrationOptions(id));
        }
        if (search.Version == line.Record.Status.Version || run.StopRequested)
            return false;
        if (search.StartedAt + Grace - DateTimeOffset.UtcNow is var left && left > TimeSpan.Zero)
            await inbox.WakeAsync(line.Name, TimeSpan.FromSeconds(Math.Ceiling(left.TotalSeconds) + 1));
        else
            await runs.RequestStopAsync(search.RunId);
        return false;
    }

    private static LineRecord Warned(LineRecord record, string cause)
    {
        string[] warnings = [.. record.Status.Warnings ?? [],
            $"The search for a better plan failed, so this one stands: {cause}"];
        return record with { Status = record.Status with { Warnings = warnings } };
    }

    // A defect in a search must not keep the line planning for ever. A fault of storage is tried again.
    private async Task<bool> StepAsync(StoredLine line, Func<LineState, Task> step)
    {
        try
        {
            if (await store.ReadStateAsync(line) is { } state)
                await step(state);
        }
        catch (Exception defect) when (defect is not (Azure.RequestFailedException or NewerDocumentException)
            && !Storage.StorageAccount.IsOutage(defect))
        {
            LogFailed(defect, line.Name);
            var isOvertaken = line.Record is { Search: not null, NeedsSearch: true };
            await store.TryCommitAsync(
                line, Warned(line.Record, defect.Message) with { Search = null, NeedsSearch = isOvertaken });
        }
        return true;
    }

    private async Task BeginAsync(StoredLine line, LineState state)
    {
        LineSearch? search = null;
        if (await LineKeeper.Compute(() => Replanner.SearchFor(state)) is var (instance, start))
        {
            var version = state.Plan.Version;
            search = new LineSearch(RunIds.For(line.Record.Status.PublishedAt, $"{line.Name}/{version}"), version,
                DateTimeOffset.UtcNow)
            { Cut = state.CutMark };
            await runs.CreateAsync(search.RunId, instance, state.Settings.Options, start);
        }
        await store.TryCommitAsync(line, line.Record with { Search = search, NeedsSearch = false });
    }

    private async Task EndAsync(StoredLine line, LineState state, LineSearch search, RunStatus? run)
    {
        var record = line.Record with { Search = null };
        if (await runs.ReadResultAsync(search.RunId) is not { } json)
        {
            await store.TryCommitAsync(line, run?.Error is { } error ? Warned(record, error.Message) : record);
            return;
        }
        var isCurrent = search.Version == state.Plan.Version && (search.Cut ?? state.CutMark) == state.CutMark;
        var improved = await LineKeeper.Compute(() => Replanner.Improve(state, RunStore.ParseResult(json), isCurrent));
        await store.TryCommitAsync(line, record with { Status = record.Status.With(improved) }, improved);
    }

    [LoggerMessage(LogLevel.Error, "The search of line {Line} failed.")]
    private partial void LogFailed(Exception defect, string line);
}
