using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Changeover;

/// <summary>A synthetic film extrusion line, where resin, colour, width and gauge decide the transitions.</summary>
internal static class ChangeoverGenerator
{
    private const int MeanMinutesPerJob = 75;
    private static readonly string[] Resins = ["LDPE", "LLDPE", "HDPE", "PP"];
    private static readonly string[] LightToDark = ["clear", "white", "yellow", "green", "blue", "black"];

    public static IReadOnlyList<Setting> Settings { get; } =
    [
        new("products", "Different products among the jobs. Default: two for every three jobs."),
        new("due-share", "Share of the jobs that have a due time, from 0 (default) to 1."),
        new("release-share", "Share of the jobs that have a release time, from 0 (default) to 1."),
    ];

    public static JsonObject Generate(int jobs, Settings settings, Rng rng)
    {
        var count = settings.Whole("products", 1, Limits.LineJobs) ?? Math.Max(1, jobs * 2 / 3);
        var (dueShare, releaseShare) = (settings.Number("due-share", 0, 1) ?? 0, settings.Number("release-share", 0, 1) ?? 0);
        var products = Enumerable.Range(0, count).Select(_ => Product(rng)).ToArray();
        var list = new JsonArray();
        for (var number = 0; number < jobs; number++)
        {
            var job = new JsonObject { ["id"] = $"J{number + 1}", ["duration"] = 5 * rng.Between(4, 18) };
            var release = rng.Chance(releaseShare) ? rng.Next(jobs * MeanMinutesPerJob / 2) : 0;
            if (release > 0)
                job["release"] = release;
            if (rng.Chance(dueShare))
                (job["due"], job["weight"]) = (rng.Between(release, jobs * MeanMinutesPerJob) + 90, rng.Between(1, 3));
            job["attributes"] = (number < count ? products[number] : rng.Pick(products)).DeepClone();
            list.Add(job);
        }
        var previous = new JsonObject { ["attributes"] = Product(rng) };
        var line = new JsonObject { ["transitions"] = Transitions(), ["previous"] = previous };
        return new JsonObject { ["line"] = line, ["jobs"] = list };
    }

    private static JsonObject Product(Rng rng) => new()
    {
        ["resin"] = rng.Pick(Resins),
        ["color"] = rng.Pick(LightToDark),
        ["width"] = 50 * rng.Between(12, 36),
        ["gauge"] = 5 * rng.Between(4, 24),
    };

    // Purging takes longer the further the colour goes from dark to light.
    private static JsonObject Transitions()
    {
        var purges = new JsonObject();
        for (var dark = 1; dark < LightToDark.Length; dark++)
        {
            purges[LightToDark[dark]] = new JsonObject(
                LightToDark[..dark].Select((light, rank) => KeyValuePair.Create(light, (JsonNode?)(10 + (6 * (dark - rank))))));
        }
        return new JsonObject
        {
            ["combine"] = "sum",
            ["rules"] = new JsonArray(
                new JsonObject { ["attribute"] = "resin", ["minutes"] = 25 },
                new JsonObject { ["attribute"] = "color", ["minutes"] = 8, ["table"] = purges },
                new JsonObject { ["attribute"] = "width", ["steps"] = new JsonArray(Step(0, 3), Step(200, 7), Step(600, 15)) },
                new JsonObject
                {
                    ["attribute"] = "gauge",
                    ["direction"] = "down",
                    ["steps"] = new JsonArray(Step(10, 4), Step(40, 9))
                }),
        };
    }

    private static JsonObject Step(int above, int minutes) => new() { ["above"] = above, ["minutes"] = minutes };
}
