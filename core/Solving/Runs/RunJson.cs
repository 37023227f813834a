using System.Text.Json.Serialization;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Runs;

/// <summary>How a driver stores a run's state between rounds. Doubles come back bit for bit.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(SolveOptions))]
[JsonSerializable(typeof(Standing))]
[JsonSerializable(typeof(Island))]
[JsonSerializable(typeof(Round))]
[JsonSerializable(typeof(IslandReport))]
[JsonSerializable(typeof(BoundReport))]
internal sealed partial class RunJson : JsonSerializerContext;
