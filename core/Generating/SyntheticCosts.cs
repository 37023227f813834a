using System.Text.Json.Nodes;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Generating;

/// <summary>
/// Prices the scrap of a synthetic line's transitions. Each rule wastes at its own rate, so quick need not be cheap.
/// </summary>
internal static class SyntheticCosts
{
    private static readonly double[] CostsPerMinute = [0.25, 0.5, 1, 2];

    public static void AddTo(JsonObject line, Rng rng)
    {
        JsonNode?[] rules =
        [
            .. line["transitions"]?["rules"]?.AsArray() ?? [],
            .. BuiltIn("base", "productChange"),
            .. BuiltIn("flavor", "sortChange"),
        ];
        line["transitionCosts"] = new JsonObject
        {
            ["combine"] = "sum",
            ["rules"] = new JsonArray([.. rules.Select(rule => Priced(rule, rng.Pick(CostsPerMinute)))]),
        };

        JsonNode[] BuiltIn(string attribute, string field) =>
            line[field] is { } minutes ? [new JsonObject { ["attribute"] = attribute, ["minutes"] = minutes.DeepClone() }] : [];
    }

    // Every number but a step's threshold is minutes. A pair that needs a cleaning wastes nothing more.
    private static JsonNode Priced(JsonNode? part, double rate) => part switch
    {
        JsonObject fields => new JsonObject(fields.Select(field => KeyValuePair.Create(
            field.Key == "minutes" ? "cost" : field.Key,
            field.Key is "above" or "attribute" or "direction"
                ? field.Value!.DeepClone()
                : (JsonNode?)Priced(field.Value, rate)))),
        JsonArray items => new JsonArray([.. items.Select(item => Priced(item, rate))]),
        _ => ((int?)part ?? 0) * rate,
    };
}
