using System.Collections.Concurrent;
using System.Net;
using Azure;
using Azure.Core;
using Azure.Identity;
using Lineup.Functions.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;

namespace Lineup.Service.Tests.Faults;

/// <summary>What only a real account does, played by a credential and a server of the test's own.</summary>
public sealed class RealAccountTests : IAsyncLifetime
{
    private readonly ConcurrentQueue<string> _versions = new();
    private WebApplication _refusing;

    public async Task InitializeAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        _refusing = builder.Build();
        _refusing.Run(context =>
        {
            _versions.Enqueue(context.Request.Headers["x-ms-version"]);
            context.Response.Headers["x-ms-error-code"] = "AuthorizationPermissionMismatch";
            context.Response.StatusCode = (int)HttpStatusCode.Forbidden;
            return Task.CompletedTask;
        });
        await _refusing.StartAsync();
    }

    public async Task DisposeAsync() => await _refusing.DisposeAsync();

    [Theory]
    [InlineData(typeof(AuthenticationFailedException))]
    [InlineData(typeof(CredentialUnavailableException))]
    public async Task A_failed_token_fetch_is_an_outage(Type thrown)
    {
        var address = _refusing.Urls.Single().Replace("http:", "https:") + "/account";
        var storage = new StorageAccount(
            Settings((":clientId", "app"), (":blobServiceUri", address), (":queueServiceUri", address)),
            _ => new FailingCredential((Exception)Activator.CreateInstance(thrown, "No token.")));

        Assert.All(await FailuresAsync(storage), failure => Assert.True(StorageAccount.IsOutage(failure), $"{failure}"));
        Assert.Empty(_versions);
    }

    [Fact]
    public async Task Requests_name_a_settled_service_version_and_a_role_that_has_yet_to_apply_is_an_outage()
    {
        var address = $"{_refusing.Urls.Single()}/account";
        var storage = new StorageAccount(
            Settings(("", $"AccountName=account;AccountKey=a2V5;BlobEndpoint={address};QueueEndpoint={address}")));

        Assert.All(await FailuresAsync(storage), failure => Assert.True(StorageAccount.IsOutage(failure), $"{failure}"));
        Assert.Equal(["2025-05-05"], _versions.Distinct());
    }

    [Fact]
    public void A_request_that_storage_finds_wrong_is_no_outage() =>
        Assert.False(StorageAccount.IsOutage(new RequestFailedException(400, "The name is not valid.")));

    private static IConfiguration Settings(params (string Part, string Value)[] parts) => new ConfigurationBuilder()
        .AddInMemoryCollection(parts.ToDictionary(each => StorageAccount.Setting + each.Part, each => each.Value)).Build();

    private static Task<Exception[]> FailuresAsync(StorageAccount storage) => Task.WhenAll(
        Assert.ThrowsAnyAsync<Exception>(() => storage.Container(Containers.Runs).ReadAsync("any")),
        Assert.ThrowsAnyAsync<Exception>(() => storage.Queue(Queues.LineWakes).SendMessageAsync("any")));

    private sealed class FailingCredential(Exception failure) : TokenCredential
    {
        public override AccessToken GetToken(TokenRequestContext requestContext, CancellationToken cancellationToken) => throw failure;

        public override ValueTask<AccessToken> GetTokenAsync(TokenRequestContext requestContext, CancellationToken cancellationToken) =>
            throw failure;
    }
}
