using System.Security.Cryptography;
using System.Text;
using Azure;
using Azure.Storage.Blobs.Models;
using Lineup.Core.Files.Documents;
using Lineup.Core.Model;
using Lineup.Functions.Http;
using Lineup.Functions.Storage;

namespace Lineup.Functions.Saved;

/// <summary>Keeps set-ups and plans. Nothing is replaced or deleted by somebody who has not seen its latest revision.</summary>
[Shared]
internal sealed class SavedStore(StorageAccount storage)
{
    private const string EntryKey = "entry";
    private readonly Container _blobs = storage.Container(Containers.Saved);

    /// <summary>Newest first.</summary>
    public async Task<IEnumerable<SavedEntry>> ListAsync(string folder)
    {
        List<SavedEntry> entries = [];
        await foreach (var blob in _blobs.Client.GetBlobsAsync(BlobTraits.Metadata, BlobStates.None, $"{folder}/", default))
        {
            if (blob.Metadata.TryGetValue(EntryKey, out var entry))
                entries.Add(Document.Parse<SavedEntry>(Convert.FromHexString(entry), blob.Name));
        }
        return entries.OrderByDescending(entry => entry.SavedAt);
    }

    public async Task<SavedItem> GetAsync(string folder, string name) =>
        await _blobs.ReadAsync<SavedItem>(BlobOf(folder, name))
            ?? throw RefusalException.NotFound("name", $"Nothing is saved as {Wording.Quote(name)}. It may have been deleted.");

    /// <summary>Replaces the given revision, or takes a free name.</summary>
    public async Task SaveAsync(string folder, SavedItem item, string? revision)
    {
        var name = item.Entry.Name;
        var metadata = new Dictionary<string, string> { [EntryKey] = Convert.ToHexString(item.Entry.ToUtf8()) };
        var version = await VersionAsync(folder, name, revision);
        if (!await _blobs.TryWriteAsync(BlobOf(folder, name), item.ToUtf8(), version, metadata))
            throw SavedByAnother(name);
    }

    public async Task DeleteAsync(string folder, string name, string? revision)
    {
        if (await VersionAsync(folder, name, revision) is not { } version)
            return;
        try
        {
            await _blobs.Client.DeleteBlobIfExistsAsync(BlobOf(folder, name), conditions: new() { IfMatch = version });
        }
        catch (RequestFailedException lost) when (lost.ErrorCode == BlobErrorCode.ConditionNotMet)
        {
            throw SavedByAnother(name);
        }
    }

    // By a hash, so that a name may be any text. Letter case does not count.
    private static string BlobOf(string folder, string name) =>
        $"{folder}/{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(name.ToUpperInvariant())))}.json";

    private static RefusalException SavedByAnother(string name) => new(StatusCodes.Status412PreconditionFailed, "changed", "name",
        $"Somebody else has saved {Wording.Quote(name)}. Choose another name, or open it and give its revision in If-Match.");

    // Null if the name is free.
    private async Task<ETag?> VersionAsync(string folder, string name, string? revision)
    {
        if (await _blobs.ReadAsync(BlobOf(folder, name)) is not { } blob)
            return null;
        return Document.Parse<SavedItem>(blob.Bytes.Span, name).Entry.Revision == revision
            ? blob.Version
            : throw SavedByAnother(name);
    }
}
