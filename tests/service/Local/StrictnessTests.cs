using System.Net;

namespace Lineup.Service.Tests.Local;

/// <summary>What the Functions host answers before the app sees a request. No test may pass on a kinder answer.</summary>
[Collection(SharedHost.Name)]
public class StrictnessTests(SharedHost host)
{
    [Fact]
    public async Task A_wrong_key_route_or_method_gets_a_status_and_no_body()
    {
        Assert.Equal("", (await host.Client.WithKey("wrong").GetAsync("runs")).Expect(HttpStatusCode.Unauthorized).Text);
        Assert.Equal("", (await host.Client.GetAsync("nothing")).Expect(HttpStatusCode.NotFound).Text);
        Assert.Equal("", (await host.Client.DeleteAsync("health")).Expect(HttpStatusCode.NotFound).Text);
    }

    [Fact]
    public async Task A_body_past_100_MiB_gets_500_and_no_body()
    {
        using var body = new StreamContent(Stream.Null) { Headers = { ContentLength = (100 << 20) + 1 } };
        var reply = await host.Client.SendAsync(HttpMethod.Post, "runs", body, ("Expect", "100-continue"));
        Assert.Equal("", reply.Expect(HttpStatusCode.InternalServerError).Text);
    }
}
