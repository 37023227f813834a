using System.Text.Json;
using System.Text.Json.Serialization;
using Lineup.Core.Files.Documents;

namespace Lineup.Core.Replanning;

/// <summary>A published plan, and a plan file. Its result passes the check against its instance.</summary>
internal sealed record PlanVersion(
    [property: JsonPropertyName("version")] int Version,
    [property: JsonPropertyName("stage")] string Stage,
    [property: JsonPropertyName("now")] DateTimeOffset? Now,
    [property: JsonPropertyName("frozen")] string[] Frozen,
    [property: JsonPropertyName("instance")] JsonElement Instance,
    [property: JsonPropertyName("result")] Result Result,
    [property: JsonPropertyName("changes")] Changes Changes) : IDocument
{
    public const string Quick = "quick";
    public const string Searched = "searched";

    public static DocumentFormat Format { get; } = new() { Json = LineJson.Options };

    /// <summary>The jobs that have begun, by their starts.</summary>
    [JsonPropertyName("record")]
    public JobRecord[] Record { get; init; } = [];

    /// <summary>Where the schedule departs from the true orders and rules.</summary>
    [JsonPropertyName("restated")]
    public string[]? Restated { get; init; }

    /// <summary>The true orders and rules, if <see cref="Instance"/> differs from them.</summary>
    [JsonPropertyName("trueInstance")]
    public JsonElement? TrueInstance { get; init; }

    /// <summary>For the command line, which has no status to show them on.</summary>
    [JsonPropertyName("setAside")]
    public SetAside[]? SetAside { get; init; }
}
