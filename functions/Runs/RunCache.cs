using Lineup.Core;
using Lineup.Core.Solving.Runs;
using Lineup.Functions.Storage;
using Microsoft.Extensions.Caching.Memory;

namespace Lineup.Functions.Runs;

/// <summary>Keeps the runs that this worker has parsed, so that a slice starts without reading its instance again.</summary>
[Shared]
internal sealed class RunCache(RunStore store) : IDisposable
{
    // An instance with rules is a small file but has a table entry for each pair of jobs, so its size is guessed from both.
    private const long MostBytes = 512 << 20;
    private const long LeastBytesEach = 4 << 20;
    private const long MostBytesEach = MostBytes / 2;
    private readonly MemoryCache _runs = new(new MemoryCacheOptions { SizeLimit = MostBytes, CompactionPercentage = 0.5 });

    /// <exception cref="DamagedBlobException">The stored input is not what was accepted.</exception>
    public async Task<Run> GetAsync(RunRecord record)
    {
        var (id, jobs) = (record.Run.Id, (long)record.Run.Jobs);
        if (_runs.TryGetValue(id, out Run? known))
            return known!;
        var json = await store.ReadInstanceAsync(id);
        try
        {
            var run = new Run(Instance.Parse(json.Span), record.Options, record.HasStart ? await store.ReadStartAsync(id) : null);
            var size = Math.Clamp((4L * json.Length) + (8 * jobs * jobs), LeastBytesEach, MostBytesEach);
            return _runs.Set(id, run, new MemoryCacheEntryOptions { Size = size, SlidingExpiration = TimeSpan.FromMinutes(2) });
        }
        catch (Exception unreadable) when (unreadable is InputException or System.Text.Json.JsonException)
        {
            throw new DamagedBlobException($"with the input of run {id}");
        }
    }

    public void Forget(string id) => _runs.Remove(id);

    public void Dispose() => _runs.Dispose();
}
