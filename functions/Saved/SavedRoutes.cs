using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;
using Lineup.Functions.Http;

namespace Lineup.Functions.Saved;

/// <summary>Saves, lists, opens and deletes a planner's set-ups and plans.</summary>
internal sealed class SavedRoutes(SavedStore store)
{
    private const string Setups = "setups";
    private const string Plans = "plans";
    private const int LongestName = 100;

    [Function("ListSaved")]
    public async Task<IResult> ListAsync([HttpTrigger(AuthorizationLevel.Function, "get", Route = "saved")] HttpRequest request)
    {
        request.Settings(new Faults()).Faults.ThrowIfAny();
        return Replies.Ok(new { Setups = await store.ListAsync(Setups), Plans = await store.ListAsync(Plans) });
    }

    [Function("GetSaved")]
    public async Task<IResult> GetAsync(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "saved/{folder}/{name}")] HttpRequest request)
    {
        var (folder, name) = PlaceIn(request);
        var item = await store.GetAsync(folder, name);
        return Tagged(request, item.Entry, item);
    }

    [Function("PutSaved")]
    public async Task<IResult> PutAsync(
        [HttpTrigger(AuthorizationLevel.Function, "put", Route = "saved/{folder}/{name}")] HttpRequest request)
    {
        var (folder, name) = PlaceIn(request);
        var item = folder == Setups ? await ReadSetupAsync(request, name) : await ReadPlanAsync(request, name);
        await store.SaveAsync(folder, item, RevisionIn(request));
        return Tagged(request, item.Entry, item.Entry);
    }

    [Function("DeleteSaved")]
    public async Task<IResult> DeleteAsync(
        [HttpTrigger(AuthorizationLevel.Function, "delete", Route = "saved/{folder}/{name}")] HttpRequest request)
    {
        var (folder, name) = PlaceIn(request);
        await store.DeleteAsync(folder, name, RevisionIn(request));
        return Results.NoContent();
    }

    private static (string Folder, string Name) PlaceIn(HttpRequest request)
    {
        var (folder, name) = ($"{request.RouteValues["folder"]}", $"{request.RouteValues["name"]}".Trim());
        request.Settings(new Faults()).Faults.ThrowIfAny();
        if (folder is not (Setups or Plans))
            throw RefusalException.NotFound("folder", $"Found {Wording.Quote(folder)}. Give {Setups} or {Plans}.");
        if (name.Length is 0 or > LongestName || name.Any(letter => char.IsControl(letter) || letter is '/' or '\\'))
        {
            throw new InputException("invalid-name", "name",
                $"Found {Wording.Quote(name)}. Give a name of up to {LongestName} characters, without slashes.");
        }
        return (folder, name);
    }

    private static string? RevisionIn(HttpRequest request) => request.Headers.IfMatch.FirstOrDefault()?.Trim('"');

    private static IResult Tagged(HttpRequest request, SavedEntry entry, object body)
    {
        var headers = request.HttpContext.Response.Headers;
        (headers.ETag, headers.CacheControl) = ($"\"{entry.Revision}\"", "no-store");
        return Replies.Ok(body);
    }

    // Its rules are checked with the orders that they meet, since many have no meaning without them.
    private static async Task<SavedItem> ReadSetupAsync(HttpRequest request, string name)
    {
        var file = LineFile.Parse(new("$", (await request.ReadBodyAsync()).ToArray()), []);
        return new(new() { Name = name, Kind = file.Kind!.Name, Lines = Math.Max(1, file.Lines.Count) }, LastingRules.Of(file));
    }

    private static async Task<SavedItem> ReadPlanAsync(HttpRequest request, string name)
    {
        var body = await request.ReadObjectAsync(new Faults(), ["instance", "result", .. LineFile.OwnFields]);
        var (instance, result) = GivenPlan.Read(body);
        var entry = new SavedEntry
        {
            Name = name,
            Kind = instance.Kind,
            Lines = result.Lines?.Count ?? 1,
            Jobs = result.Sequence.Count,
            LateJobs = result.LateJobs?.Count,
            Start = instance.Problem.Orders.Clock?.At(0),
        };
        return new(entry, body.Value);
    }
}
