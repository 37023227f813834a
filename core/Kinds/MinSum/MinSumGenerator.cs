using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Kinds.MinSum.Costs;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.MinSum;

/// <summary>The synthetic instances of thesis §4.1: whole durations, and weights that follow them more or less closely.</summary>
internal static class MinSumGenerator
{
    public static IReadOnlyList<Setting> Settings { get; } =
    [
        new("spread", "standard deviation of log2(weight / duration). Smaller is harder. Default: 0.5."),
        new("max-duration", "durations are whole numbers from 1 to this. Default: 100."),
        new("exponent", "the cost is this power of time. Default: 2."),
    ];

    public static JsonObject Generate(int jobs, Settings settings, Rng rng)
    {
        var spread = settings.Number("spread", 0, 10) ?? 0.5;
        var longest = settings.Whole("max-duration", 1, Limits.Minutes) ?? 100;
        var exponent = settings.Number("exponent", CostReader.SmallestExponent, CostReader.LargestExponent) ?? 2;
        var list = new JsonArray();
        for (var number = 1; number <= jobs; number++)
        {
            var duration = rng.Between(1, longest);
            var weight = Math.Clamp(Math.Round(duration * Math.Pow(2, spread * Normal(rng)), 4), 0.0001, Limits.Weight);
            list.Add((JsonNode)new JsonObject { ["id"] = $"J{number}", ["duration"] = duration, ["weight"] = weight });
        }
        return new JsonObject { ["cost"] = new JsonObject { ["type"] = "power", ["exponent"] = exponent }, ["jobs"] = list };
    }

    private static double Normal(Rng rng) => Math.Sqrt(-2 * Math.Log(1 - rng.NextDouble())) * Math.Cos(Math.Tau * rng.NextDouble());
}
