using System.Text.Json.Nodes;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Generating;

/// <summary>Makes a synthetic line into several. None is slower than the first, so a job that fitted still does.</summary>
internal static class SyntheticLines
{
    private const double FasterSpeed = 1.25;
    private const double LimitedShare = 0.3;
    private const double OwnDurationsShare = 0.1;
    private static readonly string[] OfTheOrder = ["id", "duration", "release", "due", "weight", "volume", "pauses"];

    public static void AddTo(JsonObject instance, int count, int? setupCrews)
    {
        var lines = Enumerable.Range(0, count).Select(line => line % 2 == 0
            ? new JsonObject { ["name"] = NameOf(line) }
            : new JsonObject { ["name"] = NameOf(line), ["speed"] = FasterSpeed });
        instance.Insert(instance.IndexOf("jobs"), "lines", new JsonArray([.. lines]));
        if (setupCrews is not null)
            instance.Insert(instance.IndexOf("jobs"), "setupCrews", setupCrews);
    }

    /// <summary>Limits some products to some of the lines, and gives a few of them a rate of their own on each.</summary>
    public static void Limit(JsonObject[] jobs, int count, Rng rng)
    {
        foreach (var product in jobs.GroupBy(ProductOf))
        {
            var draw = rng.NextDouble();
            if (count == 1 || draw >= LimitedShare + OwnDurationsShare)
                continue;
            int[] lines = [.. Enumerable.Range(0, count)];
            rng.Shuffle(lines.AsSpan());
            var eligible = lines[..rng.Between(1, draw < LimitedShare ? count - 1 : count)].Order()
                .Select(line => (Name: NameOf(line), Percent: 10 * rng.Between(7, 10))).ToArray();
            foreach (var job in product)
            {
                var (place, minutes) = (job.IndexOf("duration"), (int)job["duration"]!);
                if (draw < LimitedShare)
                {
                    job.Insert(place + 1, "lines", new JsonArray([.. eligible.Select(line => (JsonNode)line.Name)]));
                    continue;
                }
                job.SetAt(place, "durations", new JsonObject(
                    eligible.Select(line => KeyValuePair.Create(line.Name, (JsonNode?)(minutes * line.Percent / 100)))));
            }
        }
    }

    private static string NameOf(int line) => $"line-{line + 1}";

    private static string ProductOf(JsonObject job) =>
        string.Join(' ', job.Where(field => !OfTheOrder.Contains(field.Key)).Select(field => field.Value?.ToJsonString()));
}
