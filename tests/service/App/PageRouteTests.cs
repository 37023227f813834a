using System.Net;
using Lineup.Core;
using Lineup.Core.Files.Reports;

namespace Lineup.Service.Tests.App;

[Collection(SharedHost.Name)]
public class PageRouteTests(SharedHost host)
{
    [Fact]
    public async Task The_page_needs_no_key_allows_nothing_from_outside_and_serves_only_its_own_files()
    {
        var client = host.Client.WithKey(null);
        var page = (await client.GetAsync("app")).Expect(HttpStatusCode.OK);
        var policy = page.Headers.GetValues("Content-Security-Policy").Single();
        Assert.StartsWith("default-src 'none'", policy);
        Assert.DoesNotContain("unsafe", policy);
        var again = await client.SendAsync(HttpMethod.Get, "app", null, ("If-None-Match", page.Headers.ETag.Tag));
        again.Expect(HttpStatusCode.NotModified);
        Assert.Equal(["not-found at file"], (await client.GetAsync("app/schemas/instance")).Faults);
        Assert.Contains($"{client.Api}app", host.Process.Log);
    }

    [Fact]
    public async Task The_legend_has_the_colours_of_the_chart()
    {
        var styles = (await host.Client.GetAsync("app/styles/charts.css")).Text;
        Assert.All([Lanes.CrewFill, Lanes.GroupFill], fill => Assert.Contains(fill, styles));
    }

    [Fact]
    public async Task The_reading_route_of_the_first_page_still_answers()
    {
        using var form = new MultipartFormDataContent { { new StringContent("id,duration\nA,10"), "orders", "week.csv" } };
        var reply = (await host.Client.SendAsync(HttpMethod.Post, "page/read", form)).Expect(HttpStatusCode.OK);
        Assert.Equal("A", (string)reply.Json["instance"]["jobs"][0]["id"]);
    }

    [Fact]
    public async Task Only_a_valid_schedule_is_drawn()
    {
        var result = Solver.Evaluate(Samples.ThreeJobs);
        Assert.Equal("image/svg+xml", (await DrawAsync(result)).Expect(HttpStatusCode.OK).MediaType);
        (await DrawAsync(result with { Tasks = [.. result.Tasks.SkipLast(1)] })).Expect(HttpStatusCode.BadRequest);

        Task<Reply> DrawAsync(Result given) => host.Client.PostAsync(
            "page/report?width=900", $$"""{"instance": {{Samples.ThreeJobs.ToJson()}}, "result": {{given.ToJson()}} }""");
    }
}
