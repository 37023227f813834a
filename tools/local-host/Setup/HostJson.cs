namespace Lineup.LocalHost.Setup;

/// <summary>The app's host.json, as the local host runs it.</summary>
internal static class HostJson
{
    private const string Durable = "extensions:durableTask:";

    /// <param name="app">A published app.</param>
    /// <param name="quickRecovery">Whether an activity that a killed host held comes back sooner than on Azure.</param>
    public static IConfiguration Read(string app, bool quickRecovery = false)
    {
        // This machine is one instance with all of its cores. A data folder keeps the partitions that it began with.
        Dictionary<string, string?> local = new()
        {
            [$"{Durable}maxConcurrentActivityFunctions"] = $"{Environment.ProcessorCount}",
            [$"{Durable}storageProvider:partitionCount"] = "1",
        };
        if (quickRecovery)
            local[$"{Durable}storageProvider:workItemQueueVisibilityTimeout"] = "00:00:15";
        return new ConfigurationBuilder()
            .AddJsonFile(Path.Combine(app, "host.json"))
            .AddInMemoryCollection(local)
            .AddEnvironmentVariables("AzureFunctionsJobHost__")
            .Build();
    }
}
