using System.Text.Json;
using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.Reports;
using Lineup.Core.Replanning;
using Lineup.Functions.Http;
using Lineup.Functions.Storage;

namespace Lineup.Functions.Lines;

/// <summary>Looks at lines. Nothing here changes one.</summary>
internal sealed class LineRoutes(LineStore store, Inbox inbox, StorageAccount storage)
{
    public static string NameIn(HttpRequest request) => $"{request.RouteValues["line"]}";

    public static string AddressOf(string line) => $"/api/lines/{Uri.EscapeDataString(line)}";

    /// <summary>A date-time in a query, where a + reads as a space.</summary>
    public static DateTimeOffset? TimeIn(Settings query, string name)
    {
        var given = query.Text(name) is { Length: > 11 } text ? text[..11] + text[11..].Replace(' ', '+') : query.Text(name);
        return CloudEvents.Time(new Field(JsonSerializer.SerializeToElement(given), query.Faults, name));
    }

    [Function("ListLines")]
    public async Task<IResult> ListAsync([HttpTrigger(AuthorizationLevel.Function, "get", Route = "lines")] HttpRequest request)
    {
        request.Settings(new Faults()).Faults.ThrowIfAny();
        List<LineStatus> lines = [];
        foreach (var some in (await store.Names().ToArrayAsync()).Chunk(16))
            lines.AddRange(await Task.WhenAll(some.Select(name => StatusAsync(store, inbox, name))));
        var poison = await Task.WhenAll(((string[])[Queues.OrderEventsPoison, Queues.OrderListsPoison])
            .Select(name => storage.Queue(name).GetPropertiesAsync()));
        return Replies.Ok(new
        {
            Lines = lines.Select(line => line with { SetAside = null }),
            Unregistered = (await inbox.Names().ToArrayAsync()).Except(lines.Select(line => line.Line)),
            PoisonMessages = poison.Sum(queue => queue.Value.ApproximateMessagesCount),
        });
    }

    [Function("GetLine")]
    public async Task<IResult> GetAsync(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "lines/{line}")] HttpRequest request)
    {
        request.Settings(new Faults(), Waiting.Option).Faults.ThrowIfAny();
        var status = await StatusAsync(store, inbox, NameIn(request));
        return Waiting.Answer(request, AddressOf(status.Line), status, isOver: !status.Planning);
    }

    [Function("GetLinePlan")]
    public async Task<IResult> GetPlanAsync(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "lines/{line}/plan")] HttpRequest request)
    {
        var query = request.Settings(new Faults(), "version", "format", ClosedTimeOption.Name);
        var (name, version, format) = (NameIn(request), query.Whole("version", 0, int.MaxValue), Replies.FormatOf(query));
        var closedTime = ClosedTimeOption.Read(query);
        query.Faults.ThrowIfAny();
        var latest = (await store.GetAsync(name)).Record.Status.Version;
        if (version > latest || version == 0)
        {
            throw RefusalException.NotFound("version",
                $"Found {version}, but the line has the versions 1 to {latest}. Give one of them.");
        }
        var json = await store.ReadVersionAsync(name, version ?? latest);
        if (format == "json")
            return Replies.JsonBytes(json);
        var report = RecordReport.Of(Document.Parse<PlanVersion>(json.Span, LineStore.VersionOf(name, version ?? latest)));
        return Replies.Schedule(report.Instance, report.Result, format, report.Record, closedTime);
    }

    [Function("QuoteOrder")]
    public async Task<IResult> QuoteAsync(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "lines/{line}/quote")] HttpRequest request)
    {
        var (query, body) = (request.Settings(new Faults(), "time"), await request.ReadBodyAsync());
        var time = TimeIn(query, "time");
        var order = query.Faults.Collect(() => JsonText.Parse(body.Span));
        var state = await store.LatestStateAsync(NameIn(request));
        query.Faults.ThrowIfAny();
        try
        {
            return Replies.Ok(await LineKeeper.Compute(() =>
                Quote.For(state, order, state.Settings.FollowsWallClock ? new[] { time, DateTimeOffset.UtcNow }.Max() : time)));
        }
        catch (InputException refused) when (refused.Errors is [{ Code: "frozen" or "finished" } only])
        {
            throw new RefusalException(StatusCodes.Status409Conflict, only.Code, only.Path, only.Message);
        }
    }

    // The inbox is read first: an event that has left it by then is covered by any record that is read later.
    public static async Task<LineStatus> StatusAsync(LineStore store, Inbox inbox, string name)
    {
        var waiting = LineNames.IsValid(name) ? await inbox.DeliveriesAsync(name) : [];
        var record = (await store.GetAsync(name)).Record;
        return record.Show(Inbox.Count(waiting.Except(record.Applied)));
    }
}
