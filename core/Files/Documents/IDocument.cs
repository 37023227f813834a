namespace Lineup.Core.Files.Documents;

/// <summary>
/// A JSON object that one release stores and later ones must read. Each of its properties, and those of its parts, states
/// its stored name with <c>JsonPropertyName</c>, so that renaming one in the code changes nothing in storage.
/// </summary>
internal interface IDocument
{
    static abstract DocumentFormat Format { get; }
}

internal static class DocumentWriting
{
    /// <summary>The document as JSON, with its version first.</summary>
    public static byte[] ToUtf8<T>(this T document) where T : IDocument => T.Format.Write(document);
}
