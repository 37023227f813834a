using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Azure.Storage.Blobs.Models;
using Lineup.Core.Files.Documents;
using Lineup.Core.Replanning;
using Lineup.Functions.Storage;

namespace Lineup.Functions.Lines;

/// <summary>
/// Events between their acknowledgement and the state that covers them. Those of one request or message are one blob, a
/// delivery, so that they are stored and applied together. Deliveries are named by their arrival and their size.
/// </summary>
[Shared]
internal sealed class Inbox(StorageAccount storage)
{
    private const string Folder = "inbox/";
    private const int MostAtOnce = 1000;
    private readonly Container _lines = storage.Container(Containers.Lines);

    /// <summary>The number of events in some deliveries.</summary>
    public static int Count(IEnumerable<string> deliveries) => deliveries.Sum(delivery => SizeOf(delivery) ?? 1);

    /// <summary>
    /// The earliest deliveries, as many as are applied at once. Those whose names tell no arrival are never parted.
    /// </summary>
    public static string[] Earliest(string[] deliveries)
    {
        var events = 0;
        return
        [
            .. deliveries.Where(delivery => SizeOf(delivery) is null),
            .. deliveries.Where(delivery => SizeOf(delivery) is not null)
                .TakeWhile(delivery => (events += Count([delivery])) - Count([delivery]) < MostAtOnce),
        ];
    }

    /// <summary>Once this returns, the events will be applied, whatever happens.</summary>
    public async Task StoreAsync(string line, IEnumerable<LineEvent> events)
    {
        var delivery = new StoredEvent([.. events.DistinctBy(EventLog.KeyOf)]);
        if (delivery.Events.Length == 0)
            return;
        var name = string.Create(
            CultureInfo.InvariantCulture, $"{DateTime.UtcNow:yyyyMMddHHmmssfffffff}-{Guid.NewGuid():N}-{delivery.Events.Length}");
        await _lines.TryCreateAsync(FolderOf(line) + name, delivery.ToUtf8());
        await WakeAsync(line);
    }

    /// <summary>Has somebody look at the line. One too many does no harm, and the sweep makes up for one that is lost.</summary>
    public Task WakeAsync(string line, TimeSpan? after = null) => storage.Queue(Queues.LineWakes).SendMessageAsync(line, after);

    /// <summary>Earliest first.</summary>
    public ValueTask<string[]> DeliveriesAsync(string line) =>
        _lines.List(FolderOf(line)).Select(blob => blob.Name[FolderOf(line).Length..]).ToArrayAsync();

    /// <summary>The names that have events waiting, whether or not they are lines.</summary>
    public IAsyncEnumerable<string> Names() => _lines.Client
        .GetBlobsByHierarchyAsync(BlobTraits.None, BlobStates.None, "/", Folder, CancellationToken.None)
        .Where(entry => entry.IsPrefix)
        .Select(entry => entry.Prefix[Folder.Length..^1]);

    /// <summary>Each event of some deliveries once. Of several copies the last counts, since it may have been mended.</summary>
    public async Task<LineEvent[]> ReadAsync(string line, string[] deliveries)
    {
        var read = await Blobs.MapAsync(deliveries, delivery => ReadAsync(FolderOf(line) + delivery));
        return [.. read.SelectMany(events => events).Reverse().DistinctBy(EventLog.KeyOf).Reverse()];
    }

    public Task RemoveAsync(string line, string[] deliveries) =>
        Blobs.ForEachAsync(deliveries, delivery => _lines.DeleteAsync(FolderOf(line) + delivery));

    private static int? SizeOf(string delivery) =>
        delivery.Split('-') is [_, _, var size] && int.TryParse(size, CultureInfo.InvariantCulture, out var events)
            ? events
            : null;

    private static string FolderOf(string line) => $"{Folder}{line}/";

    private async Task<LineEvent[]> ReadAsync(string name)
    {
        try
        {
            return (await _lines.ReadAsync<StoredEvent>(name))?.Events ?? [];
        }
        catch (DamagedBlobException damage)
        {
            return [new LineEvent("lineup", name, "unknown", DateTimeOffset.UtcNow) { Fault = damage.Message }];
        }
    }

    /// <summary>A delivery. Version 1 had one event.</summary>
    private sealed record StoredEvent([property: JsonPropertyName("events")] LineEvent[] Events) : IDocument
    {
        public static DocumentFormat Format { get; } = new(WithSeveralEvents);

        private static void WithSeveralEvents(JsonObject delivery) =>
            delivery["events"] = new JsonArray(
                delivery.Remove("event", out var only) ? only : throw new System.Text.Json.JsonException());
    }
}
