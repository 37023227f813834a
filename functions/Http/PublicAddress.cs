namespace Lineup.Functions.Http;

/// <summary>The service's address as its clients know it. The worker itself is asked on a loopback port.</summary>
internal static class PublicAddress
{
    private const string HostNameSetting = "WEBSITE_HOSTNAME";

    /// <summary>Newer hosts pass the client's view on in headers. All have the app's name in a setting.</summary>
    public static Uri Of(HttpRequest request) => Of(request, Environment.GetEnvironmentVariable(HostNameSetting));

    public static Uri Of(HttpRequest request, string? hostName)
    {
        var own = Parse(request.Host.Value);
        var host = Parse(First("X-Forwarded-Host")) ?? (own is { IsLoopback: false } ? own : Parse(hostName) ?? own)
            ?? throw new InvalidOperationException($"The request names no host, and {HostNameSetting} is not set.");
        var isPlain = First("X-Forwarded-Proto") is { } scheme ? scheme == Uri.UriSchemeHttp : host.IsLoopback;
        return isPlain ? host : new Uri($"https://{host.Authority}/");

        string? First(string header) => request.Headers.GetCommaSeparatedValues(header).FirstOrDefault();
    }

    private static Uri? Parse(string? host) =>
        Uri.TryCreate($"http://{host}/", UriKind.Absolute, out var parsed) ? new Uri($"http://{parsed.Authority}/") : null;
}
