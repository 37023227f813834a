using Lineup.Core.Files.Json;
using Lineup.Core.Files.Reports;
using Lineup.Core.Replanning;
using Lineup.Functions.Http;

namespace Lineup.Functions.Lines;

/// <summary>Shows what has happened on a line, and what it has been told.</summary>
internal sealed class RecordRoutes(LineStore store, LineHistory history, EventLog log)
{
    private const int Usual = 500;
    private const int Most = 2000;

    [Function("GetLineHistory")]
    public async Task<IResult> GetHistoryAsync(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "lines/{line}/history")] HttpRequest request)
    {
        var query = request.Settings(new Faults(), "from", "to", "limit", "format", ClosedTimeOption.Name);
        var (from, to) = (LineRoutes.TimeIn(query, "from"), LineRoutes.TimeIn(query, "to"));
        var (limit, format) = (query.Whole("limit", 1, Most) ?? Usual, Replies.FormatOf(query));
        var closedTime = ClosedTimeOption.Read(query);
        query.Faults.ThrowIfAny();
        var state = await store.LatestStateAsync(LineRoutes.NameIn(request));
        state = state.Settings.FollowsWallClock ? state with { Now = DateTimeOffset.UtcNow } : state;
        List<JobRecord> found = [];
        await foreach (var batch in history.LatestFirstAsync(state))
        {
            found.InsertRange(0, batch.Where(job => !(job.End <= from) && !(job.Start >= to)));
            if (found.Count > limit || (batch.Length > 0 && batch.All(job => job.End <= from)))
                break;
        }
        JobRecord[] jobs = [.. found.OrderBy(job => job.Start).TakeLast(limit)];
        if (format == "json")
        {
            return Replies.Ok(
                new { state.Now, Jobs = jobs.Select(job => job with { Slot = null }), HasEarlier = found.Count > limit });
        }
        var report = RecordReport.Of(state, jobs);
        return Replies.Schedule(report.Instance, report.Result, format, report.Record, closedTime);
    }

    [Function("GetLineEvents")]
    public async Task<IResult> GetEventsAsync(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "lines/{line}/events")] HttpRequest request)
    {
        var query = request.Settings(new Faults(), "after", "limit");
        var (after, limit) = (query.Whole("after", 0, int.MaxValue) ?? 0, query.Whole("limit", 1, Most) ?? Usual);
        query.Faults.ThrowIfAny();
        List<LoggedEvent> events = [];
        HashSet<string> listed = [];
        Dictionary<string, string?> outcomes = [];
        await foreach (var (entry, follows) in log.SinceAsync((await store.GetAsync(LineRoutes.NameIn(request))).Record, after))
        {
            foreach (var key in entry?.Applied ?? [])
                outcomes.TryAdd(key, null);
            foreach (var kept in entry?.Refused ?? [])
                outcomes.TryAdd(EventLog.KeyOf(kept.Event), kept.Code);
            events.AddRange(
                from sent in entry?.Events.OrderByDescending(each => each.Stamp(), Stamp.EarliestFirst).ToArray() ?? []
                where listed.Add(EventLog.KeyOf(sent))
                select new LoggedEvent(sent.Source, sent.Id, sent.Type, sent.Time, sent.Data, sent.Force, follows, entry!.At,
                    outcomes[EventLog.KeyOf(sent)]));
            if (events.Count > limit)
                break;
        }
        return Replies.Ok(new { Events = events.Take(limit), HasEarlier = events.Count > limit });
    }

    private sealed record LoggedEvent(
        string Source, string Id, string Type, DateTimeOffset Time, System.Text.Json.JsonElement? Data, bool Force,
            int AfterVersion,
        DateTimeOffset AppliedAt, string? SetAside);
}
