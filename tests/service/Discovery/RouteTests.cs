using System.Net;
using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Pointer;
using Json.Schema;
using Lineup.Functions;
using Microsoft.Azure.Functions.Worker;

namespace Lineup.Service.Tests.Discovery;

/// <summary>What holds for every route, whichever use case adds it.</summary>
[Collection(SharedHost.Name)]
public partial class RouteTests(SharedHost host)
{
    private static readonly string[] Public = ["health", "openapi.json", "swagger.json", "app"];

    private static readonly (string Method, string Route)[] Routes =
    [
        .. from type in typeof(ServiceSettings).Assembly.GetTypes()
           from method in type.GetMethods(
               BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly)
           from trigger in method.GetParameters().SelectMany(parameter => parameter.GetCustomAttributes<HttpTriggerAttribute>())
           from verb in trigger.Methods!
           select (verb.ToLowerInvariant(), trigger.Route!),
    ];

    [Fact]
    public async Task Every_route_but_the_public_ones_demands_the_key()
    {
        Assert.Contains(("post", "runs"), Routes);
        foreach (var (method, route) in Routes)
        {
            foreach (var key in new[] { null, "wrong" })
            {
                var reply = await host.Client.WithKey(key).SendAsync(new HttpMethod(method), Parameter().Replace(route, "x"));
                Assert.True(
                    Public.Contains(route.Split('/')[0]) == (reply.Status != HttpStatusCode.Unauthorized),
                    $"{method} {route}: {reply.Status}");
            }
        }
    }

    [Fact]
    public async Task The_key_may_come_in_the_query_and_is_in_no_reply_or_log()
    {
        var client = host.Client.WithKey(null);
        var accepted = await client.PostAsync($"runs?code={host.Process.Key}", Samples.ThreeJobs.ToJson());
        var id = (string)accepted.Expect(HttpStatusCode.Accepted).Json["id"]!;
        var run = await host.Client.WaitForEndAsync(id);
        var refused = await client.PostAsync($"runs?code={host.Process.Key}&secs=1", "{");
        await client.UntilAsync(() => Task.FromResult(host.Process.Log.Contains($"Run {id} is completed")), () => "the run's log");

        var seen = $"{accepted.Headers} {accepted.Text} {run} {refused.Text} {host.Process.Log}";
        Assert.All(new[] { host.Process.Key, "AccountKey", "code=" }, secret => Assert.DoesNotContain(secret, seen));
    }

    [Fact]
    public async Task The_OpenApi_document_has_exactly_the_routes_of_the_app_and_no_loose_reference()
    {
        var reply = (await host.Client.GetAsync("openapi.json")).Expect(HttpStatusCode.OK);
        var described = reply.Json["paths"]!.AsObject()
            .SelectMany(
                path => path.Value!.AsObject().Where(each => each.Value is JsonObject).Select(each => $"{each.Key} {path.Key}"));
        Assert.Equal(Routes.Select(each => $"{each.Method} /{Parameter().Replace(each.Route, "{$1}")}").Order(), described.Order());
        Assert.All(
            Reference().Matches(reply.Text),
            found => Assert.True(JsonPointer.Parse(found.Groups[1].Value).TryEvaluate(reply.Json, out _), found.Value));
        Assert.Contains(
            reply.Json["paths"]["/runs"]["post"]["parameters"]!.AsArray(), parameter => (string)parameter["name"] == "stagnation");
    }

    [Fact]
    public async Task A_status_is_as_the_OpenApi_document_describes_it()
    {
        var components = (await host.Client.GetAsync("openapi.json")).Json["components"]!;
        var schema = components["schemas"]!["run"]!.DeepClone();
        schema["additionalProperties"] = false;
        // The library follows references only into the keywords that it knows.
        schema["$defs"] = components["schemas"]!.DeepClone();
        var text = schema.ToJsonString().Replace("#/components/schemas/", "#/$defs/", StringComparison.Ordinal);
        var run = await host.Client.WaitForEndAsync(await host.Client.SubmitAsync(Samples.ThreeJobs, ""));
        Assert.True(JsonSchema.FromText(text).Evaluate(run).IsValid, $"{run}");
    }

    [Fact]
    public async Task Health_is_ok() => Assert.Equal("ok", (string)(await host.Client.GetAsync("health")).Json["status"]);

    [GeneratedRegex(@"\{\**(\w+)[^}]*\}")]
    private static partial Regex Parameter();

    [GeneratedRegex("\"\\$ref\":\"#?([^\"]*)\"")]
    private static partial Regex Reference();
}
