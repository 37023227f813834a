using System.Text.Json;
using System.Text.Json.Serialization;
using Lineup.Core.Files.Documents;

namespace Lineup.Functions.Saved;

/// <summary>What a list shows of a saved set-up or plan. It is also the blob's metadata, so that listing reads no blob.</summary>
internal sealed record SavedEntry : IDocument
{
    public static DocumentFormat Format { get; } = new();

    [JsonPropertyName("name")]
    public required string Name { get; init; }

    /// <summary>New at each saving. Whoever replaces the item must know it.</summary>
    [JsonPropertyName("revision")]
    public string Revision { get; init; } = Guid.NewGuid().ToString("N");

    [JsonPropertyName("savedAt")]
    public DateTimeOffset SavedAt { get; init; } = DateTimeOffset.UtcNow;

    [JsonPropertyName("kind")]
    public required string Kind { get; init; }

    [JsonPropertyName("lines")]
    public int Lines { get; init; }

    [JsonPropertyName("jobs")]
    public int? Jobs { get; init; }

    [JsonPropertyName("lateJobs")]
    public int? LateJobs { get; init; }

    [JsonPropertyName("start")]
    public DateTimeOffset? Start { get; init; }
}

/// <summary>A set-up or a plan under its name.</summary>
internal sealed record SavedItem(
    [property: JsonPropertyName("entry")] SavedEntry Entry,
    [property: JsonPropertyName("content")] JsonElement Content) : IDocument
{
    public static DocumentFormat Format { get; } = new();
}
