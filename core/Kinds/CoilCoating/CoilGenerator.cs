using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating;

/// <summary>Synthetic order books for the line of thesis Figure 7.2: orders of a few like coils, and a few common colours.</summary>
internal sealed class CoilGenerator(int coils, Settings settings, Rng rng)
{
    private static readonly double[] Thicknesses = [0.4, 0.5, 0.6, 0.7, 0.8, 1, 1.2, 1.5];
    private static readonly int[] OrderSizes = [1, 1, 1, 1, 2, 2, 3, 4];

    public static IReadOnlyList<Setting> Settings { get; } =
    [
        new("crews", "Setup crews on each line. Default: 1."),
        new("due-share", "Share of the jobs that have a due time, from 0 (default) to 1."),
    ];

    public JsonObject Generate()
    {
        var dueShare = settings.Number("due-share", 0, 1) ?? 0;
        List<JsonObject> jobs = [];
        while (jobs.Count < coils)
        {
            var order = Order();
            int? due = rng.Chance(dueShare) ? rng.Between(coils * 8, coils * 32) : null;
            for (var left = Math.Min(rng.Pick(OrderSizes), coils - jobs.Count); left > 0; left--)
                jobs.Add(Coil(order, due));
        }
        var shuffled = jobs.ToArray();
        rng.Shuffle(shuffled.AsSpan());
        foreach (var (index, job) in shuffled.Index())
            job.Insert(0, "id", $"C{index + 1}");
        return new JsonObject { ["line"] = Line(), ["jobs"] = new JsonArray(shuffled) };
    }

    private JsonObject Line() => new()
    {
        ["coaters"] = new JsonArray(Coater("chem", 1), Coater("primerTop", 2), Coater("primerBottom", 2), Coater("finishTop", 2),
            Coater("finishBottom", 1)),
        ["colorChange"] = 30,
        ["rollerChange"] = 30,
        ["crews"] = settings.Whole("crews", 0, CoilReader.MostCoaters) ?? 1,
        ["stoppageSpeedup"] = 2,
        ["transitions"] = new JsonObject
        {
            ["rules"] = new JsonArray(
                Rule("width", (200, 7), (450, 15)),
                Rule("thickness", (0.2, 9), (0.5, 18)),
                Rule("speed", (20, 5)),
                Rule("primerOven", (10, 10)),
                Rule("finishOven", (10, 12), (20, 20))),
        },
    };

    private static JsonObject Coater(string name, int tanks) => new() { ["name"] = name, ["tanks"] = tanks };

    private static JsonObject Rule(string attribute, params (double Above, int Minutes)[] steps) => new()
    {
        ["attribute"] = attribute,
        ["steps"] = new JsonArray([.. steps.Select(step => new JsonObject { ["above"] = step.Above, ["minutes"] = step.Minutes })]),
    };

    private JsonObject Order()
    {
        var (primer, finish, thickness) = (Common(6), Common(6 + (coils / 3)), rng.Pick(Thicknesses));
        var colors =
            new JsonObject { ["chem"] = "passivation", ["primerTop"] = $"primer-{primer + 1}", ["primerBottom"] = $"backer-{Common(5) + 1}" };
        if (rng.Chance(0.9))
            colors["finishTop"] = $"paint-{finish + 1}";
        if (rng.Chance(0.12))
            colors["finishBottom"] = $"lacquer-{Common(3) + 1}";
        var attributes = new JsonObject
        {
            ["thickness"] = thickness,
            ["speed"] = 5 * (int)Math.Round(((45 / thickness) + rng.Between(15, 35)) / 5),
            ["primerOven"] = 210 + (10 * (primer * 2 % 3)),
            ["finishOven"] = 220 + (10 * (finish * 3 % 4)),
        };
        return new JsonObject { ["width"] = 25 * rng.Between(40, 72), ["colors"] = colors, ["attributes"] = attributes };
    }

    private JsonObject Coil(JsonObject order, int? due)
    {
        var coil = order.DeepClone().AsObject();
        coil.Insert(0, "duration", 10 + rng.Next(20) + rng.Next(15));
        if (due is not null)
            coil.Insert(1, "due", due);
        return coil;
    }

    /// <summary>One of a number of colours, the first ones much more often.</summary>
    private int Common(int colors) => (int)(colors * rng.NextDouble() * rng.NextDouble());
}
