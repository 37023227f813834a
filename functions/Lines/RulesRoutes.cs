using System.Text.Json;
using Lineup.Core.Files.Json;
using Lineup.Core.Replanning;
using Lineup.Core.Solving.Runs;
using Lineup.Functions.Http;

namespace Lineup.Functions.Lines;

/// <summary>Shows and changes a line's rules and settings, apart from its orders.</summary>
internal sealed class RulesRoutes(LineStore store, LinePublisher publisher, LineKeeper keeper, Inbox inbox,
    ServiceSettings service)
{
    [Function("GetLineRules")]
    public async Task<IResult> GetAsync(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "lines/{line}/rules")] HttpRequest request)
    {
        request.Settings(new Faults()).Faults.ThrowIfAny();
        return Replies.Ok(RulesChange.FileOf(await store.LatestStateAsync(LineRoutes.NameIn(request))));
    }

    [Function("PutLineRules")]
    public async Task<IResult> PutAsync(
        [HttpTrigger(AuthorizationLevel.Function, "put", Route = "lines/{line}/rules")] HttpRequest request)
    {
        var (name, faults) = (LineRoutes.NameIn(request), new Faults());
        var (given, body) = (request.Options(faults), await request.ReadBodyAsync());
        var options = service.WithThreads(OptionReader.Read(given, faults, LineSettings.Names));
        var file = body.IsEmpty ? (JsonElement?)null : faults.Collect(() => JsonText.Parse(body.Span));
        while (true)
        {
            var line = await publisher.SettleAsync(name) ?? await store.GetAsync(name);
            if (await store.ReadStateAsync(line) is not { } state)
                continue;
            var settings = state.Settings.With(new Settings(given, faults));
            faults.ThrowIfAny();
            var (change, wall) = (new RulesChange(file, given.Keys.Except(LineSettings.Names).Any()
                ? settings with { Options = options }
                : settings), DateTimeOffset.UtcNow);
            var applied = new Applied(await LineKeeper.Compute(() => change.Apply(state, wall)),
                [])
            {
                IsWorthASearch = file is not null,
            };
            LineEvent[] logged = [new("lineup", $"rules-{applied.State.Plan.Version}", LineEvent.Ruled,
                applied.State.Now ?? wall) { Rules = change }];
            if (!await keeper.TryCommitAsync(line, applied, logged, LogEntry.Of(logged, [], wall) with { Events = logged }))
                continue;
            await inbox.WakeAsync(name);
            return Replies.Accepted(request, LineRoutes.AddressOf(name), await LineRoutes.StatusAsync(store, inbox, name));
        }
    }
}
