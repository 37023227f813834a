using Lineup.Core;
using Lineup.Core.Batches;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;
using Lineup.Core.Solving.Runs;
using Lineup.Functions.Http;
using Lineup.Functions.Operations;
using Microsoft.DurableTask.Client;

namespace Lineup.Functions.Runs;

/// <summary>Takes in a run. It is acknowledged only once it is stored and its orchestration is queued.</summary>
internal sealed partial class RunSubmission(
    InstanceSource instances, RunStore store, OpenRuns open, IdempotencyKeys keys, ServiceSettings settings,
    ILogger<RunSubmission> logger)
{
    private const string StartFrom = "start-from";
    private const string Usd = "usd";

    [Function("SubmitRun")]
    public async Task<IResult> SubmitAsync(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "runs")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        var notes = new List<string>();
        var (instance, options, start, usd) = await ReadAsync(request, notes);
        var id = await keys.IdForAsync(request, instance.ToUtf8);
        using var span = Telemetry.Span("submit", id);
        var earlier = request.Headers.ContainsKey(IdempotencyKeys.Header) ? await store.FindAsync(id) : null;
        if (earlier is null)
        {
            await open.AdmitAsync(id);
            await store.CreateAsync(id, instance, options, start, usd);
            LogSubmitted(id, instance.Kind, instance.JobIds.Count);
        }
        var status = earlier?.Run.Status ?? RunStatus.Queued;
        if (status == RunStatus.Queued)
            await RunOrchestrator.EnsureStartedAsync(durable, id);
        return Replies.Accepted(request, $"/api/runs/{id}", new { Id = id, Status = status, Notes = notes.Count > 0 ? notes : null });
    }

    private async Task<(Instance Instance, SolveOptions Options, Result? Start, double? Usd)> ReadAsync(HttpRequest request,
        List<string> notes)
    {
        var faults = new Faults();
        var query = request.Options(faults);
        var options = settings.WithThreads(
            OptionReader.Read(query, faults, InstanceSource.BlobOption, StartFrom, Usd, Waiting.Option));
        var usd = new Settings(query, faults).Number(Usd, 0, Ceiling.MostUsd);
        var instance = await instances.ReadAsync(request, query.GetValueOrDefault(InstanceSource.BlobOption), faults, notes);
        var start = query.TryGetValue(StartFrom, out var earlier) ? await ReadStartAsync(earlier, faults) : null;
        if (instance is not null)
            faults.Collect(() => new Run(instance, options, start));
        faults.ThrowIfAny();
        if (usd is not null)
            options = RunReserve.Admit(new Ceiling(usd, null, settings.Rates), options, instance!.JobIds.Count, Usd);
        return (instance!, options, start, usd);
    }

    private async Task<Result?> ReadStartAsync(string id, Faults faults)
    {
        if (await store.ReadResultAsync(id) is { } json)
            return RunStore.ParseResult(json) with { Alternatives = null };
        faults.Add(
            "not-found", StartFrom, $"Found {Wording.Quote(id)}, which is no run with a schedule. Give the id of an earlier run.");
        return null;
    }

    [LoggerMessage(LogLevel.Information, "Run {RunId} was submitted: {Kind}, {Jobs} jobs.")]
    private partial void LogSubmitted(string runId, string kind, int jobs);
}
