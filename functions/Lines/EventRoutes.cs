using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;
using Lineup.Core.Replanning;
using Lineup.Functions.Http;

namespace Lineup.Functions.Lines;

/// <summary>Takes CloudEvents over HTTP: structured, batched or in binary mode.</summary>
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
        if (envelopes is [var only] && only["eventType"].Text() == Validation)
            return Replies.Ok(new { ValidationResponse = only["data"]["validationCode"].Text() });

        await store.GetAsync(line);
        var events = envelopes.ConvertAll(CloudEvents.Read);
        foreach (var subject in envelopes.Select(envelope => envelope["subject"])
            .Where(subject => subject.Text() is { } named && named != line))
        {
            subject.Fault("conflict",
                $"Found {subject.Found} in an event sent to the line {Wording.Quote(line)}. Send it to its own line.");
        }
        faults.ThrowIfAny();
        await inbox.StoreAsync(line, events.OfType<LineEvent>());
        return Replies.Accepted(request, LineRoutes.AddressOf(line), new { Accepted = events.Count });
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
        foreach (var name in (string[])["specversion", "id", "source", "type", "subject", "time"])
            envelope[name] = request.Headers[HeaderPrefix + name] is [{ } value, ..] ? Uri.UnescapeDataString(value) : null;
        return JsonSerializer.SerializeToElement(envelope);
    }
}
