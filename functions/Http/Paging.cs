using Lineup.Core.Files.Json;
using Lineup.Core.Model;
using Lineup.Functions.Runs;

namespace Lineup.Functions.Http;

/// <summary>Serves a list in pages, by <c>?limit=</c> and <c>?after=</c>.</summary>
internal static class Paging
{
    /// <param name="request">Its query picks the page.</param>
    /// <param name="noun">What is listed, for a message.</param>
    /// <param name="route">The list's address.</param>
    /// <param name="all">Ids from <see cref="RunIds"/>, in order.</param>
    /// <param name="find">Reads one; null if it is gone.</param>
    public static async Task<(IEnumerable<T> Records, string? Next)> PageAsync<T>(
        this HttpRequest request, string noun, string route, IAsyncEnumerable<string> all, Func<string,
            Task<T?>> find) where T : class
    {
        var query = request.Settings(new Faults(), "limit", "after");
        var (limit, after) = (query.Whole("limit", 1, 500) ?? 50, query.Text("after"));
        if (after is not null && !RunIds.IsValid(after))
        {
            query.Faults.Add(
                "invalid-name", "after", $"Found {Wording.Quote(after)}. Give a {noun}'s id, or follow the link in next.");
        }
        query.Faults.ThrowIfAny();

        var ids = await all.Where(id => string.CompareOrdinal(id, after) > 0).Take(limit + 1).ToListAsync();
        List<T?> records = [];
        foreach (var some in ids.Take(limit).Chunk(16))
            records.AddRange(await Task.WhenAll(some.Select(find)));
        return (records.OfType<T>(), ids.Count > limit ? $"{route}?limit={limit}&after={ids[limit - 1]}" : null);
    }
}
