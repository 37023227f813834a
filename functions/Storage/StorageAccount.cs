using Azure;
using Azure.Core;
using Azure.Identity;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;
using Microsoft.Extensions.Configuration;

namespace Lineup.Functions.Storage;

/// <summary>The app's storage: the account that the Functions host uses, by connection string or by managed identity.</summary>
[Shared]
internal sealed class StorageAccount
{
    public const string Setting = "AzureWebJobsStorage";
    private readonly BlobServiceClient _blobs;
    private readonly QueueServiceClient _queues;
    private readonly bool _deployed;

    // One named identity and no chain of guesses: a missing setting fails here, not by probing for credentials.
    public StorageAccount(IConfiguration configuration)
        : this(configuration, clientId => new ManagedIdentityCredential(ManagedIdentityId.FromUserAssignedClientId(clientId)))
    {
    }

    internal StorageAccount(IConfiguration configuration, Func<string, TokenCredential> identityOf)
    {
        // The SDK's default is the newest version, which accounts and Azurite take only months later.
        var blobOptions = Impatient(new BlobClientOptions(BlobClientOptions.ServiceVersion.V2025_05_05));
        var queueOptions = Impatient(new QueueClientOptions(QueueClientOptions.ServiceVersion.V2025_05_05));
        queueOptions.MessageEncoding = QueueMessageEncoding.Base64;
        var account = configuration.GetSection(Setting);
        if (account.Value is { Length: > 0 } connection)
        {
            (_blobs, _queues) = (new(connection, blobOptions), new(connection, queueOptions));
            return;
        }
        var identity = identityOf(Required("clientId"));
        _blobs = new(new Uri(Required("blobServiceUri")), identity, blobOptions);
        _queues = new(new Uri(Required("queueServiceUri")), identity, queueOptions);
        _deployed = true;

        string Required(string name) => account[name]
            ?? throw new InvalidOperationException(
                $"Set {Setting} to a connection string, or set {Setting}__{name} for a managed identity.");
    }

    /// <summary>
    /// Whether storage, the identity service or the Durable extension could not be reached, was too busy, or has yet to learn
    /// of the app's roles. None of these says anything about the work, so it is tried again.
    /// </summary>
    public static bool IsOutage(Exception failure) => failure switch
    {
        RequestFailedException request => request.Status is 0 or 401 or 403 or 408 or 429 or >= 500,
        AggregateException retries => retries.InnerExceptions.All(IsOutage),
        _ => failure is AuthenticationFailedException or Grpc.Core.RpcException or HttpRequestException
            or OperationCanceledException or IOException,
    };

    public Container Container(string name) => new(_blobs.GetBlobContainerClient(name));

    /// <summary>It sends base64, which every reader of storage queues expects by default.</summary>
    public QueueClient Queue(string name) => _queues.GetQueueClient(name);

    /// <summary>Creates the containers and queues, unless the deployment has.</summary>
    public Task ProvisionAsync() => _deployed ? Task.CompletedTask : Task.WhenAll(
        Task.WhenAll(Containers.All.Select(name => Container(name).Client.CreateIfNotExistsAsync())),
        Task.WhenAll(Queues.All.Select(name => Queue(name).CreateIfNotExistsAsync())));

    // A request should fail within seconds; it is the orchestrations' retries that outlast an outage.
    private static T Impatient<T>(T options) where T : ClientOptions
    {
        (options.Retry.MaxRetries, options.Retry.Delay, options.Retry.NetworkTimeout) =
            (3, TimeSpan.FromSeconds(0.5), TimeSpan.FromSeconds(30));
        options.Diagnostics.IsLoggingEnabled = false;
        return options;
    }
}
