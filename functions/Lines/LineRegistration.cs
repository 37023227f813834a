using System.Text.Json;
using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Replanning;
using Lineup.Core.Solving.Runs;
using Lineup.Functions.Http;
using Lineup.Functions.Runs;

namespace Lineup.Functions.Lines;

/// <summary>Registers a line, or replaces one whole. It is acknowledged with its first plan published.</summary>
internal sealed class LineRegistration(InstanceSource instances, LineStore store, LinePublisher publisher, Inbox inbox,
    RunStore runs, ServiceSettings service)
{
    private const string FreezeMinutes = "freezeMinutes";
    private const string MovePrice = "movePrice";
    private static readonly TimeSpan ReplayAfter = TimeSpan.FromDays(7);

    [Function("PutLine")]
    public async Task<IResult> PutAsync(
        [HttpTrigger(AuthorizationLevel.Function, "put", Route = "lines/{line}")] HttpRequest request)
    {
        var (name, faults) = (LineRoutes.NameIn(request), new Faults());
        if (!LineNames.IsValid(name))
            faults.Add("invalid-name", "line", LineNames.Fix(name));
        var query = request.Options(faults);
        var options = service.WithThreads(
            OptionReader.Read(query, faults, InstanceSource.BlobOption, FreezeMinutes, MovePrice, Waiting.Option));
        var settings = LineSettings.Read(options, new Settings(query, faults), FreezeMinutes, MovePrice);
        var (instance, listSettings) = await ReadAsync(request, query.GetValueOrDefault(InstanceSource.BlobOption), faults);
        if (instance is not null)
            Replanner.Check(instance, options, faults);
        faults.ThrowIfAny();

        while (true)
        {
            var before = await publisher.SettleAsync(name);
            var replaced = before is null
                ? null
                : LineJson.Read<PlanVersion>((await store.ReadVersionAsync(name, before.Record.Status.Version)).Span);
            var state = await LineKeeper.Compute(() => Replanner.Register(instance!, settings, replaced));
            var record = new LineRecord
            {
                Status = new LineStatus { Line = name }.With(state),
                Announced = replaced?.Version ?? 0,
                NeedsSearch = true,
                IsReplay = DateTimeOffset.UtcNow - state.Book.Origin().Start > ReplayAfter,
            };
            if (!await store.TryCommitAsync(before, record, state with { Book = state.Book with { ListSettings = listSettings } }))
                continue;
            if (before?.Record.Search is { } search)
                await runs.RequestStopAsync(search.RunId);
            await inbox.WakeAsync(name);
            return Replies.Accepted(request, LineRoutes.AddressOf(name), record.Show((await inbox.KeysAsync(name)).Length));
        }
    }

    private async Task<(Instance? Instance, Dictionary<string, JsonElement> ListSettings)> ReadAsync(HttpRequest request,
        string? blob, Faults faults)
    {
        if (blob is not null || request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true)
            return (await instances.ReadAsync(request, blob, faults), []);
        var body = await request.ReadBodyAsync();
        return faults.Collect(() => Replanner.ReadLineFile(JsonText.Parse(body.Span)));
    }
}
