using Lineup.LocalHost.Protocol;
using Lineup.LocalHost.Worker;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;

namespace Lineup.LocalHost.Http;

/// <summary>An HTTP function is invoked twice over: by message, and by the request itself, which the worker pairs by id.</summary>
internal sealed class HttpRelay(WorkerSupervisor supervisor) : IDisposable
{
    private const int LargeBody = 1 << 20;
    private static readonly TimeSpan LongestRequest = TimeSpan.FromSeconds(230);
    private static readonly HashSet<string> OfOneConnection = new(
        ["Connection", "Expect", "Host", "Keep-Alive", "Transfer-Encoding", "Upgrade"], StringComparer.OrdinalIgnoreCase);

    private readonly HttpMessageInvoker _client = new(new SocketsHttpHandler
    {
        UseProxy = false,
        UseCookies = false,
        AllowAutoRedirect = false,
        Expect100ContinueTimeout = TimeSpan.FromSeconds(30),
    });

    /// <summary>As on Azure, the body is read whole first, and a failure outside the app is a status with no body.</summary>
    public async Task PassAsync(AppFunction function, HttpContext context)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        patience.CancelAfter(LongestRequest);
        try
        {
            context.Request.EnableBuffering(LargeBody);
            await context.Request.Body.DrainAsync(patience.Token);
            context.Request.Body.Position = 0;
            await ForwardAsync(function, context, patience.Token);
        }
        catch (Exception failure)
            when (failure is HttpRequestException or IOException or WorkerProcessExitException or OperationCanceledException)
        {
            if (context.Response.HasStarted || context.RequestAborted.IsCancellationRequested)
            {
                context.Abort();
                return;
            }
            context.Response.Clear();
            context.Response.StatusCode =
                patience.IsCancellationRequested ? StatusCodes.Status502BadGateway : StatusCodes.Status500InternalServerError;
        }
    }

    public void Dispose() => _client.Dispose();

    private static HttpRequestMessage Forwarded(HttpContext context, Uri worker, string invocationId)
    {
        var given = context.Request;
        var request = new HttpRequestMessage(HttpMethod.Parse(given.Method), new Uri(worker, given.GetEncodedPathAndQuery()));
        if (context.Features.Get<IHttpRequestBodyDetectionFeature>()!.CanHaveBody)
            request.Content = new StreamContent(given.Body);
        foreach (var (name, values) in given.Headers.Where(each => !OfOneConnection.Contains(each.Key)))
        {
            if (!request.Headers.TryAddWithoutValidation(name, [.. values]))
                request.Content?.Headers.TryAddWithoutValidation(name, [.. values]);
        }
        request.Headers.TransferEncodingChunked = request.Content is not null && given.ContentLength is null;
        // This client cannot hear a refusal while it sends, as the real host's proxy can.
        request.Headers.ExpectContinue = given.ContentLength > LargeBody;
        Replace("x-ms-invocation-id", invocationId);
        Replace("X-Forwarded-Host", given.Host.Value);
        Replace("X-Forwarded-Proto", given.Scheme);
        return request;

        void Replace(string name, string? value)
        {
            request.Headers.Remove(name);
            request.Headers.Add(name, value);
        }
    }

    private async Task ForwardAsync(AppFunction function, HttpContext context, CancellationToken cancel)
    {
        var worker = await supervisor.LiveAsync(cancel);
        var invocation = await supervisor.PrepareAsync(function, new Data { Http = new() }, context.Request.RouteValues);
        var invoked = worker.InvokeAsync(invocation, cancel);
        using var request = Forwarded(context, worker.HttpAddress, invocation.Id);
        using var response = await _client.SendAsync(request, cancel);
        context.Response.StatusCode = (int)response.StatusCode;
        foreach (var (name, values) in response.Headers.NonValidated.Concat(response.Content.Headers.NonValidated)
            .Where(each => !OfOneConnection.Contains(each.Key)))
        {
            context.Response.Headers[name] = values.ToArray();
        }
        await response.Content.CopyToAsync(context.Response.Body, cancel);
        // The answer is whole, whatever becomes of the worker now.
        await Task.WhenAny(invoked);
    }
}
