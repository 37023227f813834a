using System.Text.Json.Serialization;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Runs;

/// <summary>How a driver stores an island between rounds, for the same build to read. Doubles come back bit for bit.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(Island))]
internal sealed partial class RunJson : JsonSerializerContext;
