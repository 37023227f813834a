using Lineup.Core.Files.Json;
using Lineup.Core.Replanning;
using Lineup.Functions.Http;

namespace Lineup.Functions.Lines;

/// <summary>Mends mistakes: tries events again that were set aside, or takes a line back to before events that applied.</summary>
internal sealed class UndoRoutes(LineStore store, LinePublisher publisher, LineKeeper keeper, Inbox inbox, EventLog log)
{
    [Function("RetryLineEvents")]
    public async Task<IResult> RetryAsync(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "lines/{line}/retry")] HttpRequest request)
    {
        var (name, faults) = (LineRoutes.NameIn(request), new Faults());
        request.Settings(faults, Waiting.Option);
        var body = request.ContentLength == 0
            ? new Field(default, faults)
            : await request.ReadObjectAsync(faults, "events", "code", "force");
        var (named, code, force) = (NamesIn(body["events"]), body["code"].Text(), body["force"].Flag() ?? false);
        _ = await publisher.SettleAsync(name) ?? await store.GetAsync(name);
        var kept = await log.KeptAsync(name, code);
        foreach (var (field, _, _) in named.Where(each => !Array.Exists(kept, candidate => Names(each, candidate))))
        {
            field.Fault("unknown-event",
                $"Found {field.Found}, which is not among the events that are set aside and kept. Send it again instead.");
        }
        faults.ThrowIfAny();
        LineEvent[] events = [.. kept.Where(each => !body["events"].IsPresent || named.Exists(wanted => Names(wanted, each)))];
        await inbox.StoreAsync(name, events.Select(each => each with { Force = each.Force || force }));
        return Replies.Accepted(request, LineRoutes.AddressOf(name), new { Accepted = events.Length });
    }

    [Function("RestoreLine")]
    public async Task<IResult> RestoreAsync(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "lines/{line}/restore")] HttpRequest request)
    {
        var (name, faults) = (LineRoutes.NameIn(request), new Faults());
        request.Settings(faults, Waiting.Option);
        var body = await request.ReadObjectAsync(faults, "version", "except");
        var version = body.Required("version").Whole(1, (await store.GetAsync(name)).Record.Status.Version) ?? 0;
        var except = NamesIn(body["except"]);
        faults.ThrowIfAny();
        while (await publisher.SettleAsync(name) is { } line)
        {
            if (await store.ReadStateAsync(line) is not { } latest)
                continue;
            var earlier = await store.ReadSnapshotAsync(name, version) ?? throw Expired(version);
            var later = new LaterEvents([.. (await log.SinceAsync(line.Record, version).ToArrayAsync())
                .Select(each => each.Entry ?? throw Expired(version)).Reverse()]);
            foreach (var (field, _, _) in except.Where(each => !later.All.Any(sent => Names(each, sent))))
            {
                field.Fault("unknown-event",
                    $"Found {field.Found}, which is no event since version {version}. GET events?after={version} lists them.");
            }
            faults.ThrowIfAny();

            LineEvent[] undone = [.. later.Standing.Where(sent => except.Exists(each => Names(each, sent)))];
            var (bursts, wall) = (later.Without(undone), DateTimeOffset.UtcNow);
            var applied = await LineKeeper.Compute(() => Restoration.Replay(latest, earlier, bursts, wall));
            LineEvent[] tried = [.. bursts.SelectMany(burst => burst.Events), .. undone, .. later.InTheVersion];
            applied = applied with { SetAside = [.. applied.SetAside, .. undone.Select(each => Undone(each, version))] };
            if (!await keeper.TryCommitAsync(line, applied, tried, LogEntry.Of(tried, applied.SetAside, wall)))
                continue;
            await inbox.WakeAsync(name);
            break;
        }
        return Replies.Accepted(request, LineRoutes.AddressOf(name), await LineRoutes.StatusAsync(store, inbox, name));
    }

    private static List<(Field Field, string? Source, string? Id)> NamesIn(Field list) =>
    [
        .. list.Items(CloudEvents.MostInABatch)
            .Select(item => item.NotNull().Value.ValueKind == System.Text.Json.JsonValueKind.Object
            ? (item, item.IsObject(["source", "id"]) ? item["source"].Text() : null, item.Required("id").Text())
            : (item, null, item.Text())),
    ];

    private static bool Names((Field Field, string? Source, string? Id) name, LineEvent sent) =>
        name.Id == sent.Id && (name.Source ?? sent.Source) == sent.Source;

    private static SetAside Undone(LineEvent sent, int version) => SetAside.Of(
        sent, new Field(sent.Data ?? default, new Faults())["id"].Text(), SetAside.Undone,
            $"It was left out when version {version} was restored.");

    private static RefusalException Expired(int version) => new(StatusCodes.Status409Conflict, "expired", "version",
        $"Found {version}, but the line's state at that version, or the events since, have not been kept. Give a later version.");
}
