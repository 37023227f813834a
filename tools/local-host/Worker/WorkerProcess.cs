using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using Lineup.LocalHost.Protocol;
using Lineup.LocalHost.Setup;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Lineup.LocalHost.Worker;

/// <summary>One life of the published app, started the way that the Functions host starts it.</summary>
internal sealed class WorkerProcess(WebApplication server, WorkerChannel channel, ChildProcess process) : IAsyncDisposable
{
    public WorkerChannel Channel => channel;

    public ChildProcess Process => process;

    public IReadOnlyList<AppFunction> Functions { get; private set; } = [];

    /// <summary>The worker's own server, to which HTTP requests are passed on.</summary>
    public Uri HttpAddress { get; private init; } = null!;

    private TimeSpan FunctionTimeout { get; init; }

    public static async Task<WorkerProcess> StartAsync(string app, string storage, ILoggerFactory logs, CancellationToken stop)
    {
        var channel = new WorkerChannel(logs);
        var builder = HostLogs.BareServer(logs);
        builder.WebHost.ConfigureKestrel(
            kestrel => kestrel.Listen(IPAddress.Loopback, 0, port => port.Protocols = HttpProtocols.Http2));
        builder.Services.AddSingleton(channel).AddGrpc(grpc => grpc.MaxReceiveMessageSize = null);
        var server = builder.Build();
        server.MapGrpcService<WorkerChannel>();
        await server.StartAsync(stop);

        var httpAddress = new Uri($"http://{IPAddress.Loopback}:{Ports.AnyFree()}");
        var process = ChildProcess.Start(Command(app, storage, server.Urls.Single(), httpAddress));
        _ = process.Exited.ContinueWith(_ => channel.Close(), TaskScheduler.Default);
        var worker = new WorkerProcess(server, channel, process)
        {
            HttpAddress = httpAddress,
            FunctionTimeout = HostJson.Read(app).GetValue("functionTimeout", Timeout.InfiniteTimeSpan),
        };
        try
        {
            await worker.LoadAsync(app, stop);
            return worker;
        }
        catch (Exception failure)
        {
            await worker.DisposeAsync();
            if (failure is WorkerProcessExitException)
                throw new HostException($"The app ended as it started:{Environment.NewLine}{process.LastOutput}");
            throw;
        }
    }

    /// <summary>A function that outlasts <c>functionTimeout</c> ends the worker, with all else that runs on it.</summary>
    public async Task<InvocationReply> InvokeAsync(Invocation invocation, CancellationToken cancel)
    {
        using var patience = new CancellationTokenSource(FunctionTimeout);
        using var onTimeout = patience.Token.Register(process.Kill);
        return await channel.InvokeAsync(invocation, cancel);
    }

    public async ValueTask DisposeAsync()
    {
        channel.Close();
        await process.DisposeAsync();
        await server.DisposeAsync();
    }

    private static ProcessStartInfo Command(string app, string storage, string hostAddress, Uri httpAddress)
    {
        var entry = (string)JsonNode.Parse(
            File.ReadAllText(Path.Combine(app, "worker.config.json")))!["description"]!["defaultWorkerPath"]!;
        string[] arguments =
        [
            Path.Combine(app, entry), "--functions-uri", hostAddress, "--functions-worker-id", $"{Guid.NewGuid()}",
            "--functions-request-id", $"{Guid.NewGuid()}", "--functions-grpc-max-message-length", $"{int.MaxValue}",
        ];
        return new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = app,
            Environment =
            {
                ["AzureWebJobsStorage"] = storage,
                ["FUNCTIONS_APPLICATION_DIRECTORY"] = app,
                ["FUNCTIONS_WORKER_DIRECTORY"] = app,
                // Left to itself the worker listens on "localhost", which is ::1 as well.
                ["Kestrel__Endpoints__Worker__Url"] = httpAddress.OriginalString,
                ["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location,
            },
        };
    }

    private static void Expect(Outcome? outcome, string step)
    {
        if (outcome is { Kind: not Outcome.Types.Kind.Success })
            throw new HostException($"The app failed to {step}: {outcome.Fault?.Message}");
    }

    private async Task LoadAsync(string app, CancellationToken stop)
    {
        await channel.AskAsync(null, stop);
        var init = (await channel.AskAsync(
            new() { Init = new() { HostVersion = "4.0", AppDirectory = app, WorkerDirectory = app } }, stop)).InitReply;
        Expect(init.Outcome, "start");

        var list = (await channel.AskAsync(new() { ListFunctions = new() { AppDirectory = app } }, stop)).FunctionList;
        Expect(list.Outcome, "list its functions");
        foreach (var function in list.Functions)
        {
            function.Directory = app;
            var loaded = await channel.AskAsync(new() { Load = new() { FunctionId = function.Id, Metadata = function } }, stop);
            Expect(loaded.LoadReply.Outcome, $"load {function.Name}");
        }
        Functions = [.. list.Functions.Select(function => new AppFunction(function))];
        if (Functions.FirstOrDefault(function => function.UnknownBindings.Any()) is { } unserved)
            throw new HostException($"The local host lacks the {unserved.UnknownBindings.First()} binding of {unserved.Name}.");
    }
}
