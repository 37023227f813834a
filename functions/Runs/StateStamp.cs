using System.Text.Json.Serialization;
using Lineup.Core.Solving.Runs;

namespace Lineup.Functions.Runs;

/// <summary>
/// Says whose state some stored bytes are, and which build of the library wrote them. Only that build reads them: a state
/// that still parsed but meant something else could yield a false bound, and a version kept by hand can be forgotten.
/// </summary>
internal sealed record StateStamp(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("version")] Guid Version)
{
    private static readonly Guid Build = typeof(Run).Module.ModuleVersionId;

    public static StateStamp OfIsland { get; } = new("island", Build);

    public static StateStamp Of(BoundStanding bound) => new($"bound {bound.Name}", Build);
}
