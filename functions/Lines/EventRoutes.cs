using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;
using Lineup.Core.Replanning;
using Lineup.Functions.Http;

namespace Lineup.Functions.Lines;

/// <summary>
/// Takes events over HTTP: CloudEvents, structured, batched or in binary mode, and those of Event Grid's own schema.
/// </summary>
internal sealed class EventRoutes(LineStore store, Inbox inbox)
{
    private const string HeaderPrefix = "ce-";
    private const string Validation = "Microsoft.EventGrid.SubscriptionValidationEvent";

    /// <summary>A faulty envelope refuses the whole request. Faulty data is accepted, and set aside.</summary>
    [Function("PostLineEvents")]
    public async Task<IResult> PostAsync(
        [HttpTrigger(AuthorizationLevel.Function, "post", "options", Route = "lines/{line}/events")] HttpRequest request)
    {
        if (HttpMethods.IsOptions(request.Method))
            return Consent(request);
        var (line, faults) = (LineRoutes.NameIn(request), new Faults());
        request.Settings(faults, Waiting.Option);
        var envelopes = CloudEvents.In(new Field(await ReadAsync(request), faults));
        if (envelopes is [var only] && new Field(only.Value, new Faults())["eventType"].Text() == Validation)
            return Replies.Ok(new { ValidationResponse = only["data"]["validationCode"].Text() });

        // Event Grid never sends a refused delivery again, so its faults are shown on the line instead.
        var isGrid = request.Headers.ContainsKey("aeg-subscription-name") || envelopes.Exists(CloudEvents.IsInGridSchema);
        var status = (isGrid && LineNames.IsValid(line)
            ? await store.FindAsync(line)
            : await store.GetAsync(line))?.Record.Status;
        List<LineEvent?> events = isGrid
            ? envelopes.ConvertAll(each =>
                (LineEvent?)CloudEvents.ReadOrKeep(each.Value, "event-grid", DateTimeOffset.UtcNow, Misdirection(each, line)))
            : envelopes.ConvertAll(CloudEvents.Read);
        foreach (var envelope in isGrid ? [] : envelopes.Where(each => each["subject"].Text() is not null))
        {
            if (Misdirection(envelope, line) is { } fault)
                envelope["subject"].Fault("conflict", fault);
        }
        faults.ThrowIfAny();
        await inbox.StoreAsync(line, events.OfType<LineEvent>());
        SetAside[] again = [.. events.Select(each => status?.RefusalOf(each!)).OfType<SetAside>().Distinct()];
        return Replies.Accepted(request, LineRoutes.AddressOf(line),
            new { Accepted = events.Count, SetAsideBefore = again.Length == 0 ? null : again });
    }

    // In Event Grid's own schema a subject is required, and is often a path of the sender's.
    private static string? Misdirection(Field envelope, string line)
    {
        var subject = new Field(envelope["subject"].Value, new Faults());
        return subject.Text() is { } text && LineNames.InSubject(text) is var named && named != line
            && (LineNames.IsValid(named) || !CloudEvents.IsInGridSchema(envelope))
                ? $"Found {subject.Found} in an event sent to the line {Wording.Quote(line)}. Send it to its own line."
                : null;
    }

    // The handshake of CloudEvents webhooks, which Event Grid makes before it delivers. The sender has shown the key.
    private static IResult Consent(HttpRequest request)
    {
        var headers = request.HttpContext.Response.Headers;
        headers.Allow = "POST, OPTIONS";
        if (request.Headers["WebHook-Request-Origin"] is [{ } origin] && origin.All(letter => letter is > ' ' and <= '~'))
            (headers["WebHook-Allowed-Origin"], headers["WebHook-Allowed-Rate"]) = (origin, "*");
        return Results.Ok();
    }

    private static async Task<JsonElement> ReadAsync(HttpRequest request)
    {
        var body = JsonText.Parse((await request.ReadBodyAsync()).Span);
        if (!request.Headers.ContainsKey($"{HeaderPrefix}id"))
            return body;
        var envelope = new JsonObject { ["data"] = JsonSerializer.SerializeToNode(body) };
        foreach (var name in (string[])["specversion", "id", "source", "type", "subject", "time", "force"])
            envelope[name] = request.Headers[HeaderPrefix + name] is [{ } value, ..] ? Uri.UnescapeDataString(value) : null;
        return JsonSerializer.SerializeToElement(envelope);
    }
}
