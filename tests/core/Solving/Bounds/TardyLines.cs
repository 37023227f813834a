using System.Text.Json.Nodes;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Solving.Bounds;

/// <summary>
/// Seeded lines that never wait, with few products and many ties, on which the dominance of twins decides much.
/// </summary>
internal static class TardyLines
{
    public static Instance Draw(int seed, int jobs)
    {
        var rng = Rng.For(seed, jobs, 17);
        var (products, longest, shortest, odd) =
            (rng.Between(1, 4), rng.Pick([3, 10, 40]), rng.Pick([0, 1, 1]), rng.Pick([0, 0, 0.001m]));
        int[] dues = [.. Enumerable.Range(0, rng.Pick([1, 3, 20])).Select(_ => rng.Between(-2, jobs * longest * 2 / 3))];
        var (weights, closes) = (rng.Pick<double[]>([[1], [0, 1, 2, 5], [0.1, 0.3], [1.0 / 3, 1]]), rng.Chance(0.3));
        var line = new JsonObject { ["transitions"] = Rules(), ["closed"] = rng.Chance(0.15) };
        if (rng.Chance(0.2))
            line["transitionCosts"] = Rules();
        if (closes)
        {
            var downtime = new JsonArray(Downtime(rng.Next(longest)), Downtime(rng.Next(jobs * longest)));
            line["calendar"] = new JsonObject { ["downtime"] = downtime };
        }
        return Instance.Parse(new JsonObject
        {
            ["format"] = 1,
            ["kind"] = "changeover",
            ["line"] = line,
            ["objective"] = new JsonObject { ["makespan"] = rng.Pick([0, 0, 1]), ["setupTime"] = rng.Pick([0, 0, 0, 0.5]) },
            ["pinned"] = rng.Chance(0.15) ? new JsonArray("J0") : new JsonArray(),
            ["jobs"] = new JsonArray([.. Enumerable.Range(0, jobs).Select(Job)]),
        }.ToJsonString());

        JsonNode Downtime(int from) => new JsonObject { ["from"] = from, ["to"] = from + rng.Between(1, 2 * longest) };

        JsonNode Rules()
        {
            var table = new JsonObject();
            for (var from = 0; from < products; from++)
            {
                var row = table[$"p{from}"] = new JsonObject();
                for (var to = 0; to < products; to++)
                    row[$"p{to}"] = from == to && rng.Chance(0.7) ? 0 : rng.Next(longest) + (odd * rng.Next(1000));
            }
            return new JsonObject { ["rules"] = new JsonArray(new JsonObject { ["attribute"] = "product", ["table"] = table }) };
        }

        JsonNode Job(int number) => new JsonObject
        {
            ["id"] = $"J{number}",
            ["duration"] = rng.Between(shortest, longest) + (odd * rng.Next(1000)),
            ["due"] = rng.Pick(dues),
            ["weight"] = rng.Pick(weights),
            ["attributes"] = new JsonObject { ["product"] = $"p{rng.Next(products)}" },
        };
    }
}
