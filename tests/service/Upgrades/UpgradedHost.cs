using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Azure.Data.Tables;
using Azure.Storage.Blobs.Models;

namespace Lineup.Service.Tests.Upgrades;

/// <summary>Today's app on the storage of the <see cref="ReleaseArchive"/>, with Durable's histories and messages.</summary>
public sealed class UpgradedHost() : HostFixture(
    ("Lineup__Cores", "2"), ("Lineup__CoresPerRun", "2"), ("Lineup__KeepResultsDays", "100000"))
{
    private const string Inbox = "lines/inbox/";
    private static readonly JsonNode Metadata = ReleaseArchive.Json("blob-metadata.json");
    private Task _restored;

    /// <summary>Restores all but the waiting events, once.</summary>
    internal Task RestoredAsync() => _restored ??= RestoreAsync();

    /// <summary>A line's waiting events come back last, so that a test can first see the line as the release left it.</summary>
    internal async Task RestoreInboxAsync(string line)
    {
        foreach (var (key, bytes) in ReleaseArchive.In($"blobs/{Inbox}{line}/"))
            await UploadAsync($"{Inbox}{line}/{key}", bytes);
        await Queue("line-wakes").SendMessageAsync(Convert.ToBase64String(Encoding.UTF8.GetBytes(line)));
    }

    // The app's timers are running, so nothing is restored before what it refers to.
    private static int Stage(string blob) => blob.Split('/') switch
    {
        ["runs", "status", _] => 1,
        ["scratch", ..] => 2,
        [_, "status", _] => 3,
        [_, "open", _] => 4,
        _ => 0,
    };

    private static TableEntity EntityOf(JsonObject row) => new(row
        .Where(cell => !cell.Key.Contains('@'))
        .ToDictionary(cell => cell.Key, cell => ((string)row[$"{cell.Key}@odata.type"], cell.Value.GetValueKind()) switch
        {
            ("Edm.DateTime", _) => (object)(DateTimeOffset)cell.Value,
            (null, JsonValueKind.String) => (string)cell.Value,
            (null, JsonValueKind.Number) => (int)cell.Value,
            _ => (bool)cell.Value,
        }));

    private async Task RestoreAsync()
    {
        foreach (var (name, rows) in ReleaseArchive.In("tables/"))
        {
            var table = new TableClient(Process.StorageConnection, Path.GetFileNameWithoutExtension(name));
            await table.CreateIfNotExistsAsync();
            await Parallel.ForEachAsync(JsonNode.Parse(rows).AsArray(), async (row, token) =>
                await table.AddEntityAsync(EntityOf(row.AsObject()), token));
        }
        var blobs = ReleaseArchive.In("blobs/").Where(blob => !blob.Name.StartsWith(Inbox, StringComparison.Ordinal));
        foreach (var stage in blobs.GroupBy(blob => Stage(blob.Name)).OrderBy(stage => stage.Key))
            await Parallel.ForEachAsync(stage, async (blob, _) => await UploadAsync(blob.Name, blob.Bytes));
        foreach (var (name, messages) in ReleaseArchive.In("queues/"))
        {
            var queue = Queue(Path.GetFileNameWithoutExtension(name));
            await queue.CreateIfNotExistsAsync();
            foreach (var message in JsonSerializer.Deserialize<string[]>(messages))
                await queue.SendMessageAsync(message);
        }
    }

    private async Task UploadAsync(string name, byte[] bytes)
    {
        var parts = name.Split('/', 2);
        var options = new BlobUploadOptions { Metadata = Metadata[name]?.Deserialize<Dictionary<string, string>>() };
        await Container(parts[0]).GetBlobClient(parts[1]).UploadAsync(new BinaryData(bytes), options);
    }
}
