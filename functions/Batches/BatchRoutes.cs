using Lineup.Core.Files.Reports;
using Lineup.Core.Model;
using Lineup.Functions.Http;
using Lineup.Functions.Runs;

namespace Lineup.Functions.Batches;

/// <summary>Looks at batches, and stops them.</summary>
internal sealed class BatchRoutes(BatchStore batches, RunStore runs)
{
    [Function("ListBatches")]
    public async Task<IResult> ListAsync([HttpTrigger(AuthorizationLevel.Function, "get", Route = "batches")] HttpRequest request)
    {
        var (records, next) = await request.PageAsync("batch", "/api/batches", batches.Ids(), batches.FindAsync);
        return Replies.Ok(new { Batches = records.Select(record => record.Report() with { Runs = null }), Next = next });
    }

    [Function("GetBatch")]
    public async Task<IResult> GetAsync(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "batches/{id}")] HttpRequest request)
    {
        var batch = await KnownAsync(request, batches.FindAsync);
        var failure = batch.Error is { } error
            ? new RefusalException(StatusCodes.Status422UnprocessableEntity, error.Code, "$", error.Message)
            : null;
        return Waiting.Answer(request, $"/api/batches/{batch.Id}", batch.Report(), isOver: batch.FinishedAt is not null, failure);
    }

    [Function("StopBatch")]
    public async Task<IResult> StopAsync(
        [HttpTrigger(AuthorizationLevel.Function, "delete", Route = "batches/{id}")] HttpRequest request)
    {
        var batch = await KnownAsync(request, id => batches.UpdateAsync(id, record => record with { StopRequested = true }));
        // No further round is planned now. The turns of this one watch their own runs.
        var playing = batch.State.Shares.SelectMany(share => share.Turns)
            .Select(planned => batch.State.Entries[planned.Index].Id);
        await Parallel.ForEachAsync(playing, BatchStore.Several, async (id, _) => await runs.RequestStopAsync(id));
        return batch.FinishedAt is null
            ? Replies.Accepted(request, $"/api/batches/{batch.Id}", batch.Report()) : Replies.Ok(batch.Report());
    }

    [Function("GetBatchSummary")]
    public async Task<IResult> GetSummaryAsync(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "batches/{id}/summary")] HttpRequest request)
    {
        var batch = await KnownAsync(request, batches.FindAsync);
        return Results.Bytes(
            await batches.ReadSummaryAsync(batch.Id) ?? batch.Report().ToCsv(), ScheduleFiles.MediaType("csv"), "summary.csv");
    }

    private static async Task<BatchRecord> KnownAsync(HttpRequest request, Func<string, Task<BatchRecord?>> find)
    {
        var id = $"{request.RouteValues["id"]}";
        return await find(id) ?? throw RefusalException.NotFound(
            "id", $"Found {Wording.Quote(id)}, which is no batch's id. GET /api/batches lists them.");
    }
}
