using System.Text.Json;
using Lineup.Core.Files.Documents;

namespace Lineup.Functions.Storage;

/// <summary>A stored blob is missing or is not what was written.</summary>
internal sealed class DamagedBlobException(string name) : Exception($"The stored blob {name} is missing or damaged.");

/// <summary>Reads the documents in blobs.</summary>
internal static class Document
{
    /// <exception cref="DamagedBlobException">It is no such document.</exception>
    /// <exception cref="NewerDocumentException">A later release wrote it, so it must be left alone.</exception>
    public static T Parse<T>(ReadOnlySpan<byte> json, string name) where T : IDocument
    {
        try
        {
            return T.Format.Read<T>(json, name);
        }
        catch (JsonException)
        {
            throw new DamagedBlobException(name);
        }
    }
}
