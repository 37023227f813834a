using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using Lineup.Core.Files.Documents;
using Lineup.Functions.Http;
using Lineup.Functions.Storage;

namespace Lineup.Functions.Runs;

/// <summary>Gives a request that is sent again the id that it got the first time.</summary>
[Shared]
internal sealed class IdempotencyKeys(StorageAccount storage)
{
    public const string Header = "Idempotency-Key";
    private const string Prefix = "keys/";
    private readonly Container _runs = storage.Container(Containers.Runs);

    /// <summary>A new id, or the one that this route gave the request's key before.</summary>
    /// <param name="request">Its path and query count as part of what is asked.</param>
    /// <param name="content">The rest of what is asked, needed only when there is a key.</param>
    /// <exception cref="RefusalException">The key came with another request before.</exception>
    public async Task<string> IdForAsync(HttpRequest request, Func<byte[]> content)
    {
        if ($"{request.Headers[Header]}" is not { Length: > 0 } key)
            return RunIds.New();
        var query = request.Options(new())
            .OrderBy(each => each.Key, StringComparer.Ordinal).Select(each => $"{each.Key}={each.Value}");
        var mine = new Claim(RunIds.New(), Hash($"{Convert.ToHexString(SHA256.HashData(content()))}?{string.Join('&', query)}"));
        var name = $"{Prefix}{Hash($"{request.Path.Value?.TrimEnd('/').ToUpperInvariant()} {key}")}.json";
        var first = await _runs.TryCreateAsync(name, mine.ToUtf8()) ? mine : await _runs.ReadAsync<Claim>(name) ?? mine;
        return first.Fingerprint == mine.Fingerprint ? first.Id : throw new RefusalException(
            StatusCodes.Status422UnprocessableEntity, "key-reused", Header,
            "This key came with another body or other options before. Use a new key for a new request.");
    }

    public async Task ForgetAsync(DateTimeOffset before)
    {
        await foreach (var claim in _runs.List(Prefix).Where(claim => claim.Properties.LastModified < before))
            await _runs.DeleteAsync(claim.Name);
    }

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private sealed record Claim(
        [property: JsonPropertyName("id")] string Id,
        [property: JsonPropertyName("fingerprint")] string Fingerprint) : IDocument
    {
        public static DocumentFormat Format { get; } = new();
    }
}
