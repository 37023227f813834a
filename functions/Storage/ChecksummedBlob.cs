using System.Buffers.Binary;
using System.Security.Cryptography;
using Lineup.Core.Files.Documents;

namespace Lineup.Functions.Storage;

/// <summary>
/// A document and opaque bytes in one blob, so that both are stored or neither. Each has a hash: a damaged search state
/// that still parsed could yield a false bound. The document can be read without the bytes.
/// </summary>
internal static class ChecksummedBlob
{
    // The document's length, its hash, and the hash of the bytes.
    private const int HeaderBytes = sizeof(int) + (2 * SHA256.HashSizeInBytes);
    private static readonly Range DocumentHash = sizeof(int)..(sizeof(int) + SHA256.HashSizeInBytes);
    private static readonly Range BodyHash = DocumentHash.End..HeaderBytes;

    public static byte[] Pack<T>(T document, byte[]? body = null) where T : IDocument
    {
        var json = document.ToUtf8();
        byte[] blob = [0, 0, 0, 0, .. SHA256.HashData(json), .. SHA256.HashData(body ?? []), .. json, .. body ?? []];
        BinaryPrimitives.WriteInt32LittleEndian(blob, json.Length);
        return blob;
    }

    /// <summary>Null if there is no such blob.</summary>
    /// <exception cref="DamagedBlobException">What was asked for is not as written.</exception>
    public static async Task<(T Document, byte[] Body)?> ReadChecksummedAsync<T>(
        this Container container, string name, bool withBody) where T : class, IDocument
    {
        using var download = await container.OpenAsync(name);
        if (download is null)
            return null;
        var left = download.Details.ContentLength;
        var header = await TakeAsync(HeaderBytes);
        var json = Verified(await TakeAsync(BinaryPrimitives.ReadInt32LittleEndian(header)), DocumentHash);
        return (Document.Parse<T>(json, name), withBody ? Verified(await TakeAsync(left), BodyHash) : []);

        async Task<byte[]> TakeAsync(long length)
        {
            if (length < 0 || length > left)
                throw new DamagedBlobException(name);
            var bytes = new byte[length];
            await download.Content.ReadExactlyAsync(bytes);
            left -= length;
            return bytes;
        }

        byte[] Verified(byte[] bytes, Range hash) =>
            SHA256.HashData(bytes).SequenceEqual(header[hash]) ? bytes : throw new DamagedBlobException(name);
    }
}
