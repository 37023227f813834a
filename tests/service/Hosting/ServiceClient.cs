using System.Diagnostics;
using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;
using Lineup.Core;

namespace Lineup.Service.Tests.Hosting;

/// <summary>A reply, read whole.</summary>
internal sealed record Reply(HttpStatusCode Status, string Text, HttpResponseHeaders Headers, string? MediaType)
{
    public JsonNode Json => field ??= JsonNode.Parse(Text)!;

    /// <summary>Storage is away, or the worker ended and the host answered in its place.</summary>
    public bool IsPassing =>
        Status == HttpStatusCode.ServiceUnavailable || (Status, Text) is (HttpStatusCode.InternalServerError, "");

    /// <summary>The faults of a refusal, each as <c>code at path</c>.</summary>
    public string[] Faults => [.. Json["errors"]!.AsArray().Select(error => $"{error!["code"]} at {error["path"]}")];

    public Reply Expect(HttpStatusCode status) =>
        Status == status
            ? this
            : throw new InvalidOperationException($"Expected {status}, but the service answered {Status}: {Text}");
}

/// <summary>Speaks to the service as a user's program would. Paths are relative to <c>/api/</c>.</summary>
internal sealed class ServiceClient(Uri api, string? key, Func<string> log)
{
    private static readonly HttpClient Http =
        new(new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = Patience }) { Timeout = Patience };

    /// <summary>How long anything may take before it counts as hung. Generous, since no test is about speed.</summary>
    public static TimeSpan Patience => TimeSpan.FromMinutes(7);

    public Uri Api => api;

    public ServiceClient WithKey(string? other) => new(api, other, log);

    public Task<Reply> GetAsync(string path) => SendAsync(HttpMethod.Get, path);

    public Task<Reply> DeleteAsync(string path) => SendAsync(HttpMethod.Delete, path);

    public Task<Reply> PostAsync(string path, string json, params (string Name, string Value)[] headers) =>
        SendAsync(HttpMethod.Post, path, new StringContent(json, Encoding.UTF8, "application/json"), headers);

    public async Task<Reply> SendAsync(
        HttpMethod method, string path, HttpContent? content = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, new Uri(api, path)) { Content = content };
        foreach (var (name, value) in key is null ? headers : [.. headers, ("x-functions-key", key)])
            request.Headers.Add(name, value);
        using var response = await Http.SendAsync(request);
        return new Reply(
            response.StatusCode,
            await response.Content.ReadAsStringAsync(),
            response.Headers,
            response.Content.Headers.ContentType?.MediaType);
    }

    /// <summary>Asks until the answer is the wanted one. A passing failure is asked again, as a client should.</summary>
    public async Task<JsonNode> WaitForAsync(string path, Func<JsonNode, bool> wanted)
    {
        Reply? last = null;
        await UntilAsync(
            async () => !(last = await GetAsync(path)).IsPassing && wanted(last.Expect(HttpStatusCode.OK).Json),
            () => $"{path} to change from {last?.Text}");
        return last!.Json;
    }

    /// <summary>Waits for any condition. When patience ends, the failure has the host's log.</summary>
    public async Task UntilAsync(Func<Task<bool>> condition, Func<string> awaited)
    {
        for (var clock = Stopwatch.StartNew(); !await condition(); await Task.Delay(TimeSpan.FromSeconds(0.25)))
        {
            if (clock.Elapsed > Patience)
                throw new TimeoutException($"Waited in vain for {awaited()}. The host said:\n{log()}");
        }
    }

    /// <summary>Returns the run's id.</summary>
    public async Task<string> SubmitAsync(Instance instance, string query) =>
        (string)(await PostAsync($"runs?{query}", instance.ToJson())).Expect(HttpStatusCode.Accepted).Json["id"]!;

    public Task<JsonNode> WaitForRoundAsync(string id, int round) =>
        WaitForAsync($"runs/{id}", run => IsOver(run) || (run["objective"] is not null && (int)run["rounds"]! >= round));

    public Task<JsonNode> WaitForEndAsync(string id) => WaitForAsync($"runs/{id}", IsOver);

    public async Task<Result> ResultAsync(string id) =>
        Result.Parse((await GetAsync($"runs/{id}/result")).Expect(HttpStatusCode.OK).Text);

    /// <summary>Waits for the run to complete, and returns its result.</summary>
    public async Task<Result> CompletedAsync(string id) =>
        await WaitForEndAsync(id) is var run && (string?)run["status"] == "completed"
        ? await ResultAsync(id)
        : throw new InvalidOperationException($"The run did not complete: {run}\n{log()}");

    private static bool IsOver(JsonNode run) => (string?)run["status"] is not ("queued" or "running");
}
