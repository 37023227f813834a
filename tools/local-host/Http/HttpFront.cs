using System.Net;
using Lineup.LocalHost.Triggers;
using Lineup.LocalHost.Worker;

namespace Lineup.LocalHost.Http;

/// <summary>The service's address: routes requests to the app's HTTP functions, and refuses as the Functions host does.</summary>
internal sealed class HttpFront(WebApplication server, HttpRelay relay, bool hasPage) : IAsyncDisposable
{
    private const string PageRoute = "app";
    private const long LargestBody = 100 << 20;

    public Uri Api { get; } = new($"{server.Urls.Single()}/api/");

    public Uri? Page => hasPage ? new Uri(Api, PageRoute) : null;

    public static async Task<HttpFront> StartAsync(
        HostSettings settings, WorkerSupervisor worker, ILoggerFactory logs, CancellationToken stop)
    {
        var builder = HostLogs.BareServer(logs);
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Limits.MaxRequestBodySize = LargestBody;
            kestrel.Listen(IPAddress.Loopback, settings.Port);
        });
        var server = builder.Build();
        // A known path with another method is not found either.
        server.MapFallback("{*path}", () => Results.NotFound());

        var (relay, key) = (new HttpRelay(worker), new FunctionKey(settings.Key));
        var functions = worker.Functions.Where(function => function.TriggerType == "httpTrigger").ToArray();
        // Of the routes that match, the Functions host takes the first by its function's name, not the most specific.
        foreach (var (order, function) in functions.OrderBy(function => function.Name, StringComparer.OrdinalIgnoreCase).Index())
        {
            var methods = function.Trigger["methods"]!.AsArray().Select(method => (string)method!);
            var answer = key.Guard(function, context => relay.PassAsync(function, context));
            server.MapMethods($"/api/{RouteOf(function)}", methods, answer).WithOrder(order);
        }
        // The Functions host's route for firing a timer out of turn.
        foreach (var timer in worker.Functions.Where(function => function.TriggerType == "timerTrigger"))
        {
            server.MapPost($"/admin/functions/{timer.Name}", key.Guard(timer, async context =>
            {
                await new TriggerRelay(worker, timer).FireAsync(new { IsPastDue = false }, [], context.RequestAborted);
                context.Response.StatusCode = StatusCodes.Status202Accepted;
            }));
        }

        var hasPage = functions.Any(function => RouteOf(function).Split('/')[0] == PageRoute);
        server.MapGet("/", () => Results.Redirect(hasPage ? $"/api/{PageRoute}" : "/api/openapi.json"));
        try
        {
            await server.StartAsync(stop);
        }
        catch (IOException taken)
        {
            throw new HostException($"{taken.Message} Give another port with --port.");
        }
        return new HttpFront(server, relay, hasPage);
    }

    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(3));
        await server.StopAsync(patience.Token);
        await server.DisposeAsync();
        relay.Dispose();
    }

    private static string RouteOf(AppFunction function) => (string?)function.Trigger["route"] ?? function.Name;
}
