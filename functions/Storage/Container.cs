using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Lineup.Core.Files.Documents;
using Lineup.Core.Files.Json;

namespace Lineup.Functions.Storage;

/// <summary>A blob's bytes, and the version that they belong to.</summary>
internal sealed record Blob(ReadOnlyMemory<byte> Bytes, ETag Version);

/// <summary>A blob container, with writes that are safe when work is delivered twice or runs in parallel.</summary>
internal sealed class Container(BlobContainerClient client)
{
    private static readonly ParallelOptions Several = new() { MaxDegreeOfParallelism = 8 };

    public BlobContainerClient Client => client;

    /// <summary>Null if there is no such blob.</summary>
    /// <exception cref="Core.InputException">It has more than <paramref name="mostBytes"/>; none of it was loaded.</exception>
    public async Task<Blob?> ReadAsync(string name, long mostBytes = long.MaxValue)
    {
        using var download = await OpenAsync(name);
        if (download is null)
            return null;
        if (download.Details.ContentLength > mostBytes)
            throw JsonText.TooLarge();
        var bytes = new byte[download.Details.ContentLength];
        await download.Content.ReadExactlyAsync(bytes);
        return new Blob(bytes, download.Details.ETag);
    }

    public async Task<T?> ReadAsync<T>(string name) where T : class, IDocument =>
        await ReadAsync(name) is { } blob ? Document.Parse<T>(blob.Bytes.Span, name) : null;

    /// <summary>Null if there is no such blob.</summary>
    public async Task<BlobDownloadStreamingResult?> OpenAsync(string name)
    {
        try
        {
            return await client.GetBlobClient(name).DownloadStreamingAsync();
        }
        catch (RequestFailedException absent) when (absent.ErrorCode == BlobErrorCode.BlobNotFound)
        {
            return null;
        }
    }

    /// <summary>The first writer wins: false if the blob exists.</summary>
    public Task<bool> TryCreateAsync(string name, ReadOnlyMemory<byte> bytes) => TryWriteAsync(name, bytes, null);

    /// <summary>Replaces the given version, or with none creates the blob. False if another writer came first.</summary>
    public async Task<bool> TryWriteAsync(
        string name, ReadOnlyMemory<byte> bytes, ETag? version, IDictionary<string, string>? metadata = null)
    {
        var options = new BlobUploadOptions
        {
            Conditions = version is null ? new() { IfNoneMatch = ETag.All } : new() { IfMatch = version },
            HttpHeaders = name.EndsWith(".json", StringComparison.Ordinal) ? new() { ContentType = "application/json" } : null,
            Metadata = metadata,
        };
        try
        {
            await client.GetBlobClient(name).UploadAsync(new BinaryData(bytes), options);
            return true;
        }
        catch (RequestFailedException lost) when (lost.ErrorCode == BlobErrorCode.BlobAlreadyExists
            || lost.ErrorCode == BlobErrorCode.ConditionNotMet)
        {
            return false;
        }
    }

    /// <summary>
    /// Changes a document without losing a parallel change, and returns what is stored; null if there is none.
    /// <paramref name="change"/> may be called again, also on its own outcome. Returning the same object writes nothing.
    /// </summary>
    public async Task<T?> UpdateAsync<T>(string name, Func<T, T> change) where T : class, IDocument
    {
        while (await ReadAsync(name) is { } blob)
        {
            var before = Document.Parse<T>(blob.Bytes.Span, name);
            var after = change(before);
            if (ReferenceEquals(before, after) || await TryWriteAsync(name, after.ToUtf8(), blob.Version))
                return after;
        }
        return null;
    }

    /// <summary>In the order of their names.</summary>
    public AsyncPageable<BlobItem> List(string prefix) =>
        client.GetBlobsAsync(BlobTraits.None, BlobStates.None, prefix, CancellationToken.None);

    public Task DeleteAsync(string name) => client.DeleteBlobIfExistsAsync(name);

    public Task DeleteAllAsync(string prefix) =>
        Parallel.ForEachAsync(List(prefix), Several, async (blob, _) => await DeleteAsync(blob.Name));
}
