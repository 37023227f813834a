using System.Text.Json.Nodes;
using Lineup.Functions.Http;
using Lineup.Functions.Storage;

namespace Lineup.Functions.Discovery;

/// <summary>The routes that need no key: whether the service is up, and what it offers.</summary>
internal sealed class DiscoveryRoutes(StorageAccount storage)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    [Function("Health")]
    public async Task<IResult> HealthAsync([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "health")] HttpRequest request)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(request.HttpContext.RequestAborted);
        patience.CancelAfter(Patience);
        await storage.Container(Containers.Runs).Client.GetPropertiesAsync(cancellationToken: patience.Token);
        return Replies.Ok(new { Status = "ok", OpenApi.Version });
    }

    [Function("OpenApi")]
    public static IResult Describe([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "openapi.json")] HttpRequest request)
    {
        request.HttpContext.Response.Headers.CacheControl = "public, max-age=300";
        return Replies.JsonBytes(OpenApi.Document);
    }

    [Function("Swagger")]
    public static IResult DescribeForConnectors(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "swagger.json")] HttpRequest request) =>
        Replies.Ok(Swagger.From(JsonNode.Parse(OpenApi.Document)!, PublicAddress.Of(request)));
}
