using System.Net;
using System.Text.Json.Nodes;

namespace Lineup.LocalHost;

/// <summary>Solves a file as any client of the service would, and prints the outcome.</summary>
internal sealed class FileSolver(Uri api, HostSettings settings)
{
    public async Task<int> SolveAsync(CancellationToken stop)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = api };
        client.DefaultRequestHeaders.ExpectContinue = true;
        if (!string.IsNullOrEmpty(settings.Key))
            client.DefaultRequestHeaders.Add(Http.FunctionKey.Header, settings.Key);

        using var instance = new StreamContent(settings.Instance!.OpenRead());
        using var reply = await client.PostAsync($"runs?{settings.SolveQuery}", instance, stop);
        if (reply.Content.Headers.ContentType is null)
            throw new HostException($"The host answered {(int)reply.StatusCode}. The file is past 100 MiB, or the worker ended.");
        var body = (await reply.Content.ReadFromJsonAsync<JsonObject>(stop))!;
        if (!reply.IsSuccessStatusCode)
        {
            foreach (var error in body["errors"]!.AsArray())
                await Console.Error.WriteLineAsync($"{error!["path"]}: {error["message"]}");
            return reply.StatusCode is HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError
                ? ExitCodes.Failed
                : ExitCodes.BadInput;
        }

        var path = $"runs/{body["id"]}";
        Console.WriteLine($"Solving {settings.Instance.Name} as {api}{path}");
        var run = await FollowAsync(client, path, stop);
        if (run["error"] is { } failure)
        {
            await Console.Error.WriteLineAsync($"{failure["message"]}");
            return $"{failure["code"]}" == "no-feasible-sequence" ? ExitCodes.NoFeasibleSequence : ExitCodes.Failed;
        }
        Console.WriteLine();
        Console.WriteLine(await client.GetStringAsync($"{path}/result?format=txt", stop));
        Console.WriteLine($"The whole schedule is at {api}{path}/result");
        return ExitCodes.Done;
    }

    private static async Task<JsonObject> FollowAsync(HttpClient client, string path, CancellationToken stop)
    {
        string? shown = null;
        for (; ; await Task.Delay(TimeSpan.FromSeconds(0.5), stop))
        {
            using var reply = await client.GetAsync(path, stop);
            if (reply.StatusCode == HttpStatusCode.ServiceUnavailable || reply.Content.Headers.ContentType is null)
                continue;
            var run = (await reply.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonObject>(stop))!;
            if ($"{run["status"]}" is not ("queued" or "running"))
                return run;
            var standing = $"objective {(double?)run["objective"]:0.###}"
                + (run["gap"] is { } gap ? $", gap {(double)gap * 100:0.0}%" : "");
            if (run["objective"] is not null && standing != shown)
                await Console.Error.WriteLineAsync($"  {(double?)run["seconds"],5:0.0} s  {shown = standing}");
        }
    }
}
