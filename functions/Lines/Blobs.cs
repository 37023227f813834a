namespace Lineup.Functions.Lines;

/// <summary>Works on many small blobs, a few at a time.</summary>
internal static class Blobs
{
    private static readonly ParallelOptions Several = new() { MaxDegreeOfParallelism = 8 };

    public static Task ForEachAsync<T>(IEnumerable<T> items, Func<T, Task> work) =>
        Parallel.ForEachAsync(items, Several, async (item, _) => await work(item));

    /// <summary>The answers, in the order of the items.</summary>
    public static async Task<TAnswer[]> MapAsync<T, TAnswer>(IReadOnlyList<T> items, Func<T, Task<TAnswer>> work)
    {
        var answers = new TAnswer[items.Count];
        await ForEachAsync(items.Index(), async each => answers[each.Index] = await work(each.Item));
        return answers;
    }
}
