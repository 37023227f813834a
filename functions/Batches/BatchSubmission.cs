using System.Diagnostics;
using System.Runtime.InteropServices;
using Lineup.Core;
using Lineup.Core.Batches;
using Lineup.Functions.Http;
using Lineup.Functions.Runs;
using Lineup.Functions.Storage;
using Microsoft.DurableTask.Client;

namespace Lineup.Functions.Batches;

/// <summary>
/// Takes in a batch. It is acknowledged only once every instance is stored as a run, and the first round is queued.
/// </summary>
internal sealed partial class BatchSubmission(
    StorageAccount storage, BatchStore batches, RunStore runs, RunPublisher publisher, IdempotencyKeys keys,
    BatchTerms offered, ServiceSettings settings, ILogger<BatchSubmission> logger)
{
    // The instances are read twice, and Azure cuts a request off after 230 s.
    private static readonly TimeSpan LongestSurvey = TimeSpan.FromSeconds(80);
    private static readonly ParallelOptions Few = new() { MaxDegreeOfParallelism = 4 };

    [Function("SubmitBatch")]
    public async Task<IResult> SubmitAsync(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "batches")] HttpRequest request,
            [DurableClient] DurableTaskClient durable)
    {
        var now = DateTimeOffset.UtcNow;
        var asked = await BatchRequest.ReadAsync(request, storage.Container(Containers.Instances), settings.Rates);
        var id = asked.DryRun ? null : await keys.IdForAsync(request, () => JsonMarshal.GetRawUtf8Value(asked.Body).ToArray());
        var earlier = id is null ? null : await batches.FindAsync(id);
        var batch = earlier;
        if (batch is null)
        {
            var terms = await offered.NowAsync(newBatches: 1);
            var survey = new BatchState { Ceiling = asked.Ceiling, Entries = await SurveyAsync(asked) };
            var estimate = Estimate.Of(survey, terms, asked.DeadlineSeconds ?? double.PositiveInfinity, asked.BudgetPath);
            if (id is null)
                return Replies.Ok(estimate);
            await AdmitAsync(id);
            var deadline = asked.DeadlineSeconds is { } seconds ? now.AddSeconds(seconds) : (DateTimeOffset?)null;
            batch = await StoreAsync(new BatchRecord
            {
                Id = id,
                Name = asked.Name,
                State = survey,
                CreatedAt = now,
                Deadline = deadline
            }, asked, terms);
            LogSubmitted(id, asked.Instances.Count);
        }
        if (batch.FinishedAt is null)
            await BatchOrchestrator.EnsureStartedAsync(durable, batch);
        return Replies.Accepted(
            request, $"/api/batches/{id}", new { Id = id, Status = earlier?.Report().Status ?? BatchReport.Queued });
    }

    private static async Task<Entry[]> SurveyAsync(BatchRequest asked)
    {
        var (entries, clock) = (new Entry[asked.Instances.Count], Stopwatch.StartNew());
        await Parallel.ForAsync(0, entries.Length, Few, async (index, _) => entries[index] = clock.Elapsed < LongestSurvey
            ? (await asked.Instances[index]()).Entry
            : throw new InputException(
                "limit", "instances", $"Reading them takes past the limit of {LongestSurvey.TotalSeconds} s. Split the batch."));
        return entries;
    }

    // Marks first and counts then, so that parallel senders cannot pass the cap together.
    private async Task AdmitAsync(string id)
    {
        await batches.MarkOpenAsync(id);
        if (await batches.OpenIds().CountAsync() <= settings.MostOpenBatches)
            return;
        await batches.ReleaseAsync(id);
        var message =
            $"The limit of {settings.MostOpenBatches} open batches is reached. Send this one again later, or stop another.";
        throw new RefusalException(
            StatusCodes.Status429TooManyRequests, "too-many-batches", "$", message)
        { RetryAfterSeconds = 30 };
    }

    private async Task<BatchRecord> StoreAsync(BatchRecord batch, BatchRequest asked, Terms terms)
    {
        var entries = new Entry[asked.Instances.Count];
        await Parallel.ForAsync(0, entries.Length, Few, async (index, _) =>
        {
            var (id, (entry, instance)) = (BatchStore.RunIdOf(batch.Id, index), await asked.Instances[index]());
            await runs.CreateAsync(id, instance, Turn.Options(asked.Seed));
            if (entry.Error is { } error)
                await publisher.FailAsync(id, new RunError(error.Code, error.Message));
            entries[index] = entry with { Id = id };
        });
        var state = new BatchPlanner(asked.Ceiling, terms).Next(batch.State with { Entries = entries }, batch.SecondsLeft());
        return await batches.CreateAsync(batch with { State = state });
    }

    [LoggerMessage(LogLevel.Information, "Batch {BatchId} was submitted: {Instances} instances.")]
    private partial void LogSubmitted(string batchId, int instances);
}
