using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace Lineup.Service.Tests.Hosting;

/// <summary>The local host as users start it, with free ports and a folder of its own. The benchmarks use it too.</summary>
/// <param name="settings">App settings, such as <c>("Lineup__MostOpenRuns", "2")</c>.</param>
internal sealed class HostProcess(params (string Name, string Value)[] settings) : IAsyncDisposable
{
    private const string Durable = "AzureFunctionsJobHost__extensions__durableTask__";

    // A first start also installs Azurite and publishes the app.
    private static readonly TimeSpan LongestStart = TimeSpan.FromMinutes(6);
    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("lineup-host-");
    private readonly ConcurrentQueue<string> _log = new();
    private Process? _process;

    public static string Repository { get; } = FindRepository();

    /// <summary>The settings of one of two instances that have a core each, as the template deploys them.</summary>
    public static (string Name, string Value)[] OneOfTwo { get; } =
    [
        ("Lineup__Cores", "2"), ("Lineup__CoresPerRun", "2"),
        ($"{Durable}maxConcurrentActivityFunctions", "1"), ($"{Durable}storageProvider__partitionCount", "4"),
    ];

    /// <summary>The function key that the host demands.</summary>
    public string Key { get; } = $"key-{Guid.NewGuid():N}";

    /// <summary>A new one after each start, since the port changes.</summary>
    public ServiceClient Client { get; private set; } = null!;

    /// <summary>Whether it polls and recovers as host.json says. Tests have no time for that.</summary>
    public bool WaitsAsDeployed { get; init; }

    public string DataFolder => _data.FullName;

    public string StorageConnection { get; private set; } = "";

    public string Log => string.Join('\n', _log);

    public int Id => _process!.Id;

    public int WorkerId => ChildId("worker.pid");

    public int AzuriteId => ChildId("azurite.pid");

    /// <summary>An orphan that has ended may stay listed until somebody collects it, but it has no memory.</summary>
    public static bool IsRunning(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return process.WorkingSet64 > 0;
        }
        catch (Exception gone) when (gone is ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }

    /// <summary>Starts the host, also after it has ended, and returns once it serves.</summary>
    public async Task<HostProcess> StartAsync(params string[] arguments)
    {
        var serving = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _process?.Dispose();
        _process = Process.Start(Command(arguments))!;
        _process.OutputDataReceived += Note;
        _process.ErrorDataReceived += Note;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
        if (await Task.WhenAny(serving.Task, _process.WaitForExitAsync(), Task.Delay(LongestStart)) != serving.Task)
            throw new InvalidOperationException($"The local host did not start:\n{Log}");

        var endpoints = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(_data.FullName, "endpoints.json")))!;
        StorageConnection = (string)endpoints["storage"]!;
        Client = new ServiceClient(new Uri((string)endpoints["api"]!), Key, () => Log);
        return this;

        void Note(object sender, DataReceivedEventArgs line)
        {
            _log.Enqueue(line.Data ?? "");
            if (line.Data?.StartsWith("Lineup is serving", StringComparison.Ordinal) == true)
                serving.TrySetResult();
        }
    }

    /// <summary>Sends the host a signal, and returns its exit code.</summary>
    public Task<int> EndAsync(Signal signal)
    {
        signal.SendTo(Id);
        return ExitAsync();
    }

    public async Task<int> ExitAsync()
    {
        await _process!.WaitForExitAsync().WaitAsync(ServiceClient.Patience);
        return _process.ExitCode;
    }

    public async ValueTask DisposeAsync()
    {
        // Nothing needs saving, so there is no need to wait for a shutdown.
        _process?.Kill(entireProcessTree: true);
        await (_process?.WaitForExitAsync() ?? Task.CompletedTask);
        _process?.Dispose();
        _data.Delete(recursive: true);
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder!.FullName, "Lineup.slnx")))
            folder = folder.Parent;
        return folder.FullName;
    }

    private int ChildId(string file) => int.Parse(File.ReadAllText(Path.Combine(_data.FullName, file)), CultureInfo.InvariantCulture);

    private ProcessStartInfo Command(string[] arguments)
    {
        var build = new DirectoryInfo(AppContext.BaseDirectory);
        var host = Path.Combine(Repository, "tools", "local-host", "bin", build.Parent!.Name, build.Name, "Lineup.LocalHost.dll");
        var command = new ProcessStartInfo(
            "dotnet", [host, "--port", "0", "--storage-port", "0", "--data", _data.FullName, "--key", Key, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Repository,
        };
        // Whatever the machine has set, these runs send their telemetry nowhere else.
        command.Environment.Remove("APPLICATIONINSIGHTS_CONNECTION_STRING");
        command.Environment.Remove("OTEL_EXPORTER_OTLP_ENDPOINT");
        if (!WaitsAsDeployed)
        {
            command.ArgumentList.Add("--quick-recovery");
            command.Environment[$"{Durable}storageProvider__maxQueuePollingInterval"] = "00:00:00.5";
            command.Environment["AzureFunctionsJobHost__extensions__queues__maxPollingInterval"] = "00:00:00.5";
        }
        foreach (var (name, value) in settings)
            command.Environment[name] = value;
        return command;
    }
}

internal sealed record Signal(int Number)
{
    public static Signal Interrupt { get; } = new(2);

    public static Signal Kill { get; } = new(9);

    public static Signal Terminate { get; } = new(15);

    public static Signal Freeze { get; } = new(OperatingSystem.IsMacOS() ? 17 : 19);

    public static Signal Thaw { get; } = new(OperatingSystem.IsMacOS() ? 19 : 18);

    public void SendTo(int process)
    {
        if (Send(process, Number) != 0)
            throw new InvalidOperationException($"Process {process} did not take signal {Number}.");
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Send(int process, int signal);
}
