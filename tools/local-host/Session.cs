using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.LocalHost.Extensions;
using Lineup.LocalHost.Http;
using Lineup.LocalHost.Setup;
using Lineup.LocalHost.Storage;
using Lineup.LocalHost.Triggers;
using Lineup.LocalHost.Worker;

namespace Lineup.LocalHost;

/// <summary>Starts the parts in order, serves until told to stop, and ends them in the opposite order.</summary>
internal sealed class Session(HostSettings settings)
{
    private const string Endpoints = "endpoints.json";

    public async Task<int> RunAsync()
    {
        if (settings.Instance is { Exists: false } missing)
        {
            await Console.Error.WriteLineAsync($"There is no file {missing.FullName}. Give the path of an instance.");
            return ExitCodes.BadInput;
        }

        using var stop = new CancellationTokenSource();
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        try
        {
            return await ServeAsync(stop.Token);
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            return ExitCodes.Done;
        }
        catch (HostException failure)
        {
            await Console.Error.WriteLineAsync(failure.Message);
            return ExitCodes.Failed;
        }

        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            _ = stop.CancelAsync();
        }
    }

    private static string StorageOf(string folder) => DataFolder.IsClaimed(folder) && File.Exists(Path.Combine(folder, Endpoints))
        ? (string)JsonNode.Parse(File.ReadAllText(Path.Combine(folder, Endpoints)))!["storage"]!
        : throw new HostException($"No local host is serving from {folder}. Give --join the data folder of one that is.");

    private static string Loadable(string app)
    {
        if (!File.Exists(Path.Combine(app, "extensions.json")))
            throw new HostException($"{app} holds no published function app. Give --app the folder with its extensions.json.");
        return ExtensionCheck.Missing(app) is [_, ..] missing
            ? throw new HostException(string.Join(Environment.NewLine, [
                .. missing, "Take an older extension, or ship the assembly through functions/HostExtensions.targets."]))
            : app;
    }

    private async Task<int> ServeAsync(CancellationToken stop)
    {
        var repository = Repository.Find();
        var joined = settings.Join is { } folder ? StorageOf(folder) : null;
        using var data = DataFolder.Claim(
            settings.Data ?? (joined is null ? repository.PathOf(".lineup") : Path.Combine(settings.Join!, "joined")));
        if (!Ports.IsFree(settings.Port))
            throw new HostException($"Port {settings.Port} is taken. End what listens there, or give another with --port.");
        await Installer.PrepareAsync(repository, publish: settings.App is null, stop);
        var app = Loadable(settings.App ?? repository.PublishedApp);

        using var logs = HostLogs.Create(settings.Verbose);
        await using var azurite = joined is null ? await Azurite.StartAsync(repository, data, settings.StoragePort, stop) : null;
        var storage = joined ?? azurite!.ConnectionString;
        await using var worker = await WorkerSupervisor.StartAsync(app, storage, data, logs, stop);
        await using var triggers = await TriggerHost.StartAsync(app, storage, settings, worker, logs, stop);
        await using var blobEvents = joined is null ? BlobEvents.Start(storage, data) : null;
        await using var front = await HttpFront.StartAsync(settings, worker, logs, stop);

        data.Write(Endpoints, JsonSerializer.Serialize(new { api = front.Api, storage }));
        Console.WriteLine($"Lineup is serving at {front.Api}");
        if (front.Page is { } page)
            Console.WriteLine($"Open {page}");
        Console.WriteLine($"Azurite's connection string is in {data.PathOf(Endpoints)}");

        var code = settings.Instance is null ? ExitCodes.Done : await new FileSolver(front.Api, settings).SolveAsync(stop);
        if (settings.Exit)
            return code;
        Console.WriteLine("Press Ctrl-C to stop.");
        await await Task.WhenAny(azurite?.Supervision ?? worker.Supervision, worker.Supervision).WaitAsync(stop);
        return code;
    }
}
