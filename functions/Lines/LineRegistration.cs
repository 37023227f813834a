using System.Text.Json;
using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;
using Lineup.Core.Replanning;
using Lineup.Core.Solving.Runs;
using Lineup.Functions.Http;
using Lineup.Functions.Runs;

namespace Lineup.Functions.Lines;

/// <summary>Registers a line, or replaces one whole. It is acknowledged with its first plan published.</summary>
internal sealed class LineRegistration(InstanceSource instances, LineStore store, LinePublisher publisher,
    Inbox inbox, EventLog log,
    RunStore runs, ServiceSettings service)
{
    private const string KeepOrder = "keepOrder";
    private const string StartFrom = "start-from";
    private static readonly TimeSpan ReplayAfter = TimeSpan.FromDays(7);

    [Function("PutLine")]
    public async Task<IResult> PutAsync(
        [HttpTrigger(AuthorizationLevel.Function, "put", Route = "lines/{line}")] HttpRequest request)
    {
        var (name, faults) = (LineRoutes.NameIn(request), new Faults());
        if (!LineNames.IsValid(name))
            faults.Add("invalid-name", "line", LineNames.Fix(name));
        var given = request.Options(faults);
        var options = OptionReader.Read(
            given, faults, [InstanceSource.BlobOption, KeepOrder, StartFrom, Waiting.Option, .. LineSettings.Names]);
        var query = new Settings(given, faults);
        var (settings, keepsOrder) = (new LineSettings(service.WithThreads(options)).With(query), query.Flag(KeepOrder) ?? false);
        var (instance, listSettings, approved) = await ReadAsync(request, query);
        if (keepsOrder && query.Text(StartFrom) is not null)
            faults.Add("conflict", KeepOrder, $"Found both {KeepOrder} and {StartFrom}. Give one of them.");
        if (instance is not null)
            Replanner.Check(instance, settings.Options, faults);
        faults.ThrowIfAny();

        while (true)
        {
            var before = await publisher.SettleAsync(name);
            var replaced = before is null ? null : await ReplacedAsync(before);
            var state = await LineKeeper.Compute(() => approved is null
                ? Replanner.Register(instance!, settings, replaced, keepsOrder, DateTimeOffset.UtcNow)
                : Replanner.Adopt(instance!, approved, settings, replaced));
            var record = new LineRecord
            {
                Status = new LineStatus { Line = name }.With(state),
                Log = before?.Record.Log,
                Announced = replaced?.Plan.Version ?? 0,
                NeedsSearch = state.IsNew,
                IsReplay = DateTimeOffset.UtcNow - state.Book.Origin().Start > ReplayAfter,
            };
            if (!await store.TryCommitAsync(
                before, record, state with { Book = state.Book with { ListSettings = listSettings } }))
            {
                continue;
            }
            if (before?.Record.Search is { } search)
                await runs.RequestStopAsync(search.RunId);
            if (before?.Record.Status.SetAsideCount > 0)
                await log.ForgetKeptAsync(name);
            await inbox.WakeAsync(name);
            return Replies.Accepted(
                request, LineRoutes.AddressOf(name), record.Show(Inbox.Count(await inbox.DeliveriesAsync(name))));
        }
    }

    // Registering again is also the way out for a line whose state is damaged, so only its last version is read.
    private async Task<LineState> ReplacedAsync(StoredLine line)
    {
        var version = line.Record.Status.Version;
        var plan = Storage.Document.Parse<PlanVersion>((await store.ReadVersionAsync(line.Name, version)).Span,
            LineStore.VersionOf(line.Name, version));
        return Replanner.Replaced(plan);
    }

    private async Task<(Instance? Instance, Dictionary<string, JsonElement> ListSettings, Result? Approved)> ReadAsync(
        HttpRequest request, Settings query)
    {
        var (faults, blob, run) = (query.Faults, query.Text(InstanceSource.BlobOption), query.Text(StartFrom));
        var approved = run is not null && await runs.ReadResultAsync(run) is { } json ? RunStore.ParseResult(json) : null;
        if (run is not null && approved is null)
            faults.Add("not-found", StartFrom, $"Found {Wording.Quote(run)}, which is no run with a result. Give the id of one.");

        // The run's bounds are about its own instance.
        if (blob is not null || Upload.IsIn(request))
        {
            return (await instances.ReadAsync(request, blob, faults), [], approved is null
                ? null
                : approved with { Bounds = null });
        }
        var body = await request.ReadBodyAsync();
        if (run is not null && body.IsEmpty)
            return (approved is null ? null : Instance.Parse((await runs.ReadInstanceAsync(run)).Span), [], approved);
        var (instance, listSettings) = faults.Collect(() => Replanner.ReadLineFile(JsonText.Parse(body.Span)));
        return (instance, listSettings, approved is null ? null : approved with { Bounds = null });
    }
}
