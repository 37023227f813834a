using System.Text.Json.Nodes;
using Lineup.Core;
using Lineup.Core.Solving.Search;

namespace Lineup.Benchmarks.Weeks;

/// <summary>What the office sends at one time: new orders, and perhaps a cancellation.</summary>
internal sealed record OrderBurst(double Minute, JsonNode[] Added, string? Cancelled);

/// <summary>
/// A synthetic working week that does not depend on how it is planned: a line with its first orders, and five bursts of orders a
/// day. They bring as much work as the line does, and are due in 1.5 to 2.5 times the first backlog. About every sixth is a
/// rush order, due in 0.3 to 0.6 times that backlog.
/// </summary>
internal sealed class WeekScript
{
    public const string Plant = "three-lines";
    public const int Day = 1440;
    private const int BurstsADay = 5;

    /// <param name="name">One of <see cref="Names"/>.</param>
    /// <param name="days">Five for a week.</param>
    /// <param name="seed">Of all that is random.</param>
    public WeekScript(string name, int days, int seed)
    {
        (Days, Seed) = (days, seed);
        var (first, minutesAJob) =
            name switch { "coil-coating" => (40, 45.0), "filling" => (20, 250.0), Plant => (54, 41.0), _ => (35, 75.0) };
        var (rng, arriving) = (Rng.For(seed, first), (int)(days * Day / minutesAJob));
        (string, string)[] settings = name == "filling" ? [("durations", "small"), ("repeat-share", "0.2")] : [];
        Line = JsonNode.Parse(
            Synthetic.Generate(name == Plant ? "changeover" : name, first + arriving, seed, settings).ToJson())!.AsObject();
        Line["start"] = $"{Start:O}";
        JsonNode[] orders = [.. Line["jobs"]!.AsArray().Select(job => job!.DeepClone())];
        if (name == Plant)
            MakePlant(orders, rng);

        var backlog = first * minutesAJob;
        foreach (var order in orders[..first])
            order["due"] = (int)(backlog * (0.5 + (1.5 * rng.NextDouble())));
        Line["jobs"] = new JsonArray(orders[..first]);
        var (count, cancelled) = (days * BurstsADay, (string?)null);
        for (var burst = 0; burst < count; burst++)
        {
            var minute = MinuteOf(burst) + rng.Next(60);
            var added = orders[(first + (burst * arriving / count))..(first + ((burst + 1) * arriving / count))];
            foreach (var order in added)
            {
                var isRush = rng.Chance(1.0 / 6);
                (order["due"], order["weight"]) =
                    (minute + (int)(backlog * (isRush ? 0.3 + (0.3 * rng.NextDouble()) : 1.5 + rng.NextDouble())),
                        isRush ? 3 : 1);
            }
            Bursts.Add(new OrderBurst(minute, added, cancelled));

            // An order that is cancelled in the next burst waits for its material, so that no plan can have made it.
            cancelled = burst % 4 == 1 && added.Length > 0 ? (string?)added[0]["id"] : null;
            if (cancelled is not null)
                (added[0]["release"], added[0]["due"]) = (MinuteOf(burst + 1) + 240, MinuteOf(burst + 1) + (int)(2 * backlog));
        }
    }

    public static IReadOnlyList<string> Names { get; } = ["changeover", "coil-coating", "filling", Plant];

    /// <summary>A Monday morning.</summary>
    public static DateTimeOffset Start { get; } = new(2027, 3, 15, 6, 0, 0, TimeSpan.FromHours(1));

    public int Days { get; }

    public int Seed { get; }

    public JsonObject Line { get; }

    public List<OrderBurst> Bursts { get; } = [];

    private static int MinuteOf(int burst) => (burst / BurstsADay * Day) + 90 + (burst % BurstsADay * 150);

    private void MakePlant(JsonNode[] orders, Rng rng)
    {
        string[] names = ["east", "middle", "west"];
        Line["line"]!["calendar"] = JsonNode.Parse("""{ "shifts": [{ "from": "06:00", "to": "22:00" }] }""");
        Line["lines"] = new JsonArray(
            [.. names.Zip([1, 1.25, 0.8], (name, speed) => new JsonObject { ["name"] = name, ["speed"] = speed })]);
        foreach (var order in orders.Where(_ => rng.Chance(0.3)))
            order["lines"] = new JsonArray([.. names.Except([rng.Pick(names)]).Select(name => (JsonNode)name)]);
    }
}
