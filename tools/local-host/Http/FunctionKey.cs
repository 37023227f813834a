using System.Security.Cryptography;
using System.Text;
using Lineup.LocalHost.Worker;

namespace Lineup.LocalHost.Http;

/// <summary>Demands the key, if the host has one, where the Functions host would.</summary>
internal sealed class FunctionKey(string? key)
{
    public const string Header = "x-functions-key";

    public RequestDelegate Guard(AppFunction function, RequestDelegate answer) => context =>
        Admits(function, context.Request) ? answer(context) : Results.Unauthorized().ExecuteAsync(context);

    private bool Admits(AppFunction function, HttpRequest request)
    {
        if (string.IsNullOrEmpty(key)
            || string.Equals((string?)function.Trigger["authLevel"], "anonymous", StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }
        var given = request.Headers[Header].FirstOrDefault() ?? request.Query["code"].FirstOrDefault() ?? "";
        return CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(key));
    }
}
