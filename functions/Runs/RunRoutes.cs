using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.Reports;
using Lineup.Core.Model;
using Lineup.Functions.Http;

namespace Lineup.Functions.Runs;

/// <summary>Looks at runs, and stops them.</summary>
internal sealed class RunRoutes(RunStore store)
{
    [Function("ListRuns")]
    public async Task<IResult> ListAsync([HttpTrigger(AuthorizationLevel.Function, "get", Route = "runs")] HttpRequest request)
    {
        var (records, next) = await request.PageAsync("run", "/api/runs", store.Ids(), store.FindAsync);
        return Replies.Ok(new { Runs = records.Select(record => record.Run), Next = next });
    }

    [Function("GetRun")]
    public async Task<IResult> GetAsync([HttpTrigger(AuthorizationLevel.Function, "get", Route = "runs/{id}")] HttpRequest request)
    {
        var id = IdIn(request);
        var run = Known(await store.FindAsync(id), id);
        return Waiting.Answer(request, $"/api/runs/{id}", run, run.IsOver, run.Error is null ? null : NoSchedule(run));
    }

    [Function("StopRun")]
    public async Task<IResult> StopAsync(
        [HttpTrigger(AuthorizationLevel.Function, "delete", Route = "runs/{id}")] HttpRequest request)
    {
        var id = IdIn(request);
        var run = Known(await store.RequestStopAsync(id), id);
        return run.IsOver ? Replies.Ok(run) : Replies.Accepted(request, $"/api/runs/{id}", run);
    }

    [Function("GetRunResult")]
    public async Task<IResult> GetResultAsync(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "runs/{id}/result")] HttpRequest request)
    {
        var (id, faults) = (IdIn(request), new Faults());
        var query = request.Settings(faults, "format", ClosedTimeOption.Name);
        var (format, closedTime) = (Replies.FormatOf(query), ClosedTimeOption.Read(query));
        faults.ThrowIfAny();
        if (await store.ReadResultAsync(id) is not { } json)
            throw NoSchedule(Known(await store.FindAsync(id), id));
        return format == "json"
            ? Replies.JsonBytes(json)
            : Replies.Schedule(
                Instance.Parse((await store.ReadInstanceAsync(id)).Span), RunStore.ParseResult(json), format,
                    closedTime: closedTime);
    }

    private static string IdIn(HttpRequest request) => $"{request.RouteValues["id"]}";

    private static RunStatus Known(RunRecord? record, string id) =>
        record?.Run
            ?? throw RefusalException.NotFound("id", $"Found {Wording.Quote(id)}, which is no run's id. GET /api/runs lists them.");

    private static RefusalException NoSchedule(RunStatus run) => run.Error is { } error
        ? new(StatusCodes.Status422UnprocessableEntity, error.Code, "$", error.Message)
        {
            NoneExists = error.NoneExists,
            Conflicts = error.Conflicts,
        }
        : new(
            StatusCodes.Status409Conflict,
            "no-schedule-yet",
            "$",
            $"The run is {run.Status} and has no schedule yet. Ask again shortly.")
        {
            RetryAfterSeconds = 1,
        };
}
