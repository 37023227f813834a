using System.Collections.Concurrent;
using System.Security.Cryptography;
using Azure.Storage.Blobs.Models;
using Lineup.Core.Files.Documents;
using Lineup.Core.Replanning;
using Lineup.Functions.Storage;

namespace Lineup.Functions.Lines;

/// <summary>
/// Events between their acknowledgement and the state that covers them. An event leaves only after its key has been
/// marked as seen, so a copy that arrives at any moment meets either the event or the mark.
/// </summary>
[Shared]
internal sealed class Inbox(StorageAccount storage)
{
    private const string Folder = "inbox/";
    private static readonly ParallelOptions Several = new() { MaxDegreeOfParallelism = 8 };
    private readonly Container _lines = storage.Container(Containers.Lines);

    /// <summary>Once this returns, the events will be applied, whatever happens.</summary>
    public async Task StoreAsync(string line, IEnumerable<LineEvent> events)
    {
        await Parallel.ForEachAsync(events.DistinctBy(KeyOf), Several, async (each, _) =>
            await _lines.TryCreateAsync(Waiting(line) + KeyOf(each), new StoredEvent(each).ToUtf8()));
        await WakeAsync(line);
    }

    /// <summary>Has somebody look at the line. One too many does no harm, and the sweep makes up for one that is lost.</summary>
    public Task WakeAsync(string line, TimeSpan? after = null) => storage.Queue(Queues.LineWakes).SendMessageAsync(line, after);

    public ValueTask<string[]> KeysAsync(string line) =>
        _lines.List(Waiting(line)).Select(blob => blob.Name[Waiting(line).Length..]).ToArrayAsync();

    /// <summary>The names that have events waiting, whether or not they are lines.</summary>
    public IAsyncEnumerable<string> Names() => _lines.Client
        .GetBlobsByHierarchyAsync(BlobTraits.None, BlobStates.None, "/", Folder, CancellationToken.None)
        .Where(entry => entry.IsPrefix)
        .Select(entry => entry.Prefix[Folder.Length..^1]);

    /// <summary>The events of these keys, without those that have been seen before.</summary>
    public async Task<LineEvent[]> ReadNewAsync(string line, IEnumerable<string> keys)
    {
        ConcurrentBag<LineEvent> events = [];
        await Parallel.ForEachAsync(keys, Several, async (key, token) =>
        {
            if (!await _lines.Client.GetBlobClient(Seen(line) + key).ExistsAsync(token)
                && await ReadAsync(Waiting(line) + key) is { } found)
            {
                events.Add(found);
            }
        });
        return [.. events];
    }

    public Task RetireAsync(string line, IEnumerable<string> keys) => Parallel.ForEachAsync(keys, Several, async (key, _) =>
    {
        await _lines.TryCreateAsync(Seen(line) + key, ReadOnlyMemory<byte>.Empty);
        await _lines.DeleteAsync(Waiting(line) + key);
    });

    // An unreadable event must not take the key of the mended one.
    private static string KeyOf(LineEvent each) =>
        Convert.ToHexStringLower(SHA256.HashData(LineJson.Write<string?[]>([each.Source, each.Id, each.Fault])));

    private static string Waiting(string line) => $"{Folder}{line}/";

    private static string Seen(string line) => $"seen/{line}/";

    private async Task<LineEvent?> ReadAsync(string name)
    {
        try
        {
            return (await _lines.ReadAsync<StoredEvent>(name))?.Event;
        }
        catch (DamagedBlobException damage)
        {
            return new LineEvent("lineup", name, "unknown", DateTimeOffset.UtcNow) { Fault = damage.Message };
        }
    }

    private sealed record StoredEvent(LineEvent Event) : IDocument
    {
        public static DocumentFormat Format { get; } = new();
    }
}
