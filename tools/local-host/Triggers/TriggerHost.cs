using Lineup.LocalHost.Setup;
using Lineup.LocalHost.Worker;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;
using Microsoft.Azure.WebJobs.Host.Config;
using Microsoft.Azure.WebJobs.Host.Executors;
using Microsoft.Extensions.Azure;

// IWebHookProvider is marked as not ready for use, but the Durable extension does not start without one.
#pragma warning disable CS0618

namespace Lineup.LocalHost.Triggers;

/// <summary>The real WebJobs SDK with the real Durable, queue and timer extensions, set up from the app's host.json.</summary>
internal sealed class TriggerHost(IHost host, WorkerSupervisor worker) : IAsyncDisposable
{
    private static readonly TimeSpan TimeToHandBack = TimeSpan.FromSeconds(2);

    public static async Task<TriggerHost> StartAsync(
        string app, string storage, HostSettings settings, WorkerSupervisor worker, ILoggerFactory logs, CancellationToken stop)
    {
        // The extensions read these two from the environment.
        Environment.SetEnvironmentVariable("AzureWebJobsStorage", storage);
        Environment.SetEnvironmentVariable("FUNCTIONS_WORKER_RUNTIME", "dotnet-isolated");
        var hostJson = HostJson.Read(app, settings.QuickRecovery);
        var platform = new LocalPlatform(worker.Ending);
        var host = new HostBuilder()
            .ConfigureWebJobs(jobs => jobs.AddAzureStorageCoreServices().AddAzureStorageQueues().AddTimers().AddDurableTask())
            .ConfigureAppConfiguration(configuration =>
            {
                configuration.Sources.Clear();
                configuration.AddInMemoryCollection(hostJson.AsEnumerable()
                    .Select(each => KeyValuePair.Create($"AzureWebJobs:{each.Key}", each.Value))
                    .Append(new("AzureWebJobsStorage", storage))
                    .Append(new("FUNCTIONS_WORKER_RUNTIME", "dotnet-isolated")));
                // Durable tells instances apart by the machine's name, unless it finds these two.
                if (settings.Join is not null)
                {
                    configuration.AddInMemoryCollection([
                        new("WEBSITE_CURRENT_STAMPNAME", Environment.MachineName), new("RoleInstanceId", $"{Guid.NewGuid():N}")]);
                }
            })
            .ConfigureServices(services => services.AddAzureClients(clients => clients.ConfigureDefaults(options =>
            {
                if (settings.QuickRecovery)
                    options.AddPolicy(new ShortLeases(), Azure.Core.HttpPipelinePosition.PerCall);
            })))
            .ConfigureServices(services => services
                .AddSingleton(logs)
                .AddSingleton<IHostLifetime, SessionLifetime>()
                .AddSingleton<ITypeLocator>(new TriggerMethods(worker))
                .AddSingleton<IHostIdProvider>(platform)
                .AddSingleton<IWebHookProvider>(platform)
                .AddSingleton<IApplicationLifetimeWrapper>(platform))
            .Build();
        await host.StartAsync(stop);
        await host.Services.GetRequiredService<IJobHost>().CallAsync(TriggerMethods.CaptureDurableClient, cancellationToken: stop);
        return new TriggerHost(host, worker);
    }

    public async ValueTask DisposeAsync()
    {
        await worker.EndAsync();
        // What is not handed back in time comes back when its lease ends.
        await Task.WhenAny(host.StopAsync(), Task.Delay(TimeToHandBack));
    }

    /// <summary>What the extensions expect of the Functions host.</summary>
    private sealed class LocalPlatform(CancellationToken ending) : IHostIdProvider, IWebHookProvider, IApplicationLifetimeWrapper
    {
        public CancellationToken OnStarted => CancellationToken.None;

        /// <summary>Tells Durable that an invocation which fails now was cut off, and must be delivered again.</summary>
        public CancellationToken OnStopping => ending;

        public CancellationToken OnStopped => CancellationToken.None;

        public Task<string> GetHostIdAsync(CancellationToken cancellationToken) => Task.FromResult("lineup-local");

        /// <summary>Durable's own management routes are not served: the app never gives out their addresses.</summary>
        public Uri GetUrl(IExtensionConfigProvider extension) => new("http://127.0.0.1/runtime/webhooks/durabletask");
    }
}
