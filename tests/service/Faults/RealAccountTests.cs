using System.Collections.Concurrent;
using System.Net;
using Azure;
using Azure.Core;
using Azure.Identity;
using Lineup.Core.Batches;
using Lineup.Functions.Batches;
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
        var storage = WithoutToken((Exception)Activator.CreateInstance(thrown, "No token."));
        Assert.All(await FailuresAsync(storage), failure => Assert.True(StorageAccount.IsOutage(failure), $"{failure}"));
        Assert.Empty(_versions);
    }

    [Fact]
    public async Task Turns_that_are_lost_for_want_of_a_token_never_fail_their_instance()
    {
        var batches = new BatchStore(WithoutToken(new AuthenticationFailedException("No token.")));
        var (planned, entry) = (new PlannedTurn(0, 2, 4, 5), new Entry { Source = "a.json" });
        var order = new TurnOrder(Functions.Runs.RunIds.New(), 1, new Ceiling(null, 60, new Rates()), planned);
        var failure = await Assert.ThrowsAsync<IOException>(
            () => new TurnActivity(batches, null, null, null, null, null, null).PlayAsync(order, default));

        Assert.True(AfterLosses(failure.Message).IsOpen());
        Assert.False(AfterLosses("Its worker ended.").IsOpen());

        Entry AfterLosses(string cause) =>
            Enumerable.Repeat(TurnReport.Lost(planned, cause), 5).Aggregate(entry, (each, lost) => each.After(planned, lost));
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

    private StorageAccount WithoutToken(Exception failure)
    {
        var address = _refusing.Urls.Single().Replace("http:", "https:") + "/account";
        return new StorageAccount(
            Settings((":clientId", "app"), (":blobServiceUri", address), (":queueServiceUri", address)),
            _ => new FailingCredential(failure));
    }

    private sealed class FailingCredential(Exception failure) : TokenCredential
    {
        public override AccessToken GetToken(TokenRequestContext requestContext, CancellationToken cancellationToken) =>
            throw failure;

        public override ValueTask<AccessToken> GetTokenAsync(
            TokenRequestContext requestContext, CancellationToken cancellationToken) => throw failure;
    }
}
