using System.Text.Json.Nodes;
using Lineup.Core.Kinds.CoilCoating;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.CoilCoating;

/// <summary>Seeded coil instances that use every feature of the format, and ways to list their schedules.</summary>
internal static class SmallLines
{
    /// <summary>One shuttle and one crew. B's 20 minutes of colour change can be hidden behind A.</summary>
    public static Instance WhiteRedWhite { get; } = Instance.Parse("""
        {"format": 1, "kind": "coil-coating",
         "line": {"coaters": [{"name": "top", "tanks": 2, "initial": [{"color": "white", "width": 1200}, {"color": "blue", "width": 1200}]}],
                  "colorChange": 30, "rollerChange": 10, "stoppageSpeedup": 2,
                  "transitions": {"rules": [{"attribute": "width", "steps": [{"above": 150, "minutes": 4}]}]}},
         "jobs": [{"id": "A", "duration": 20, "width": 1200, "colors": {"top": "white"}},
                  {"id": "B", "duration": 15, "width": 1000, "colors": {"top": "red"}},
                  {"id": "C", "duration": 10, "width": 1100, "colors": {"top": "white"}}]}
        """);

    /// <summary>The line closes during the first coil, whose 30 minutes hide most of the second one's colour change.</summary>
    public static Instance Overnight { get; } = Instance.Parse("""
        {"format": 1, "kind": "coil-coating",
         "line": {"coaters": [{"name": "top", "tanks": 2, "initial": [{"color": "red", "width": 1000}, {"color": "grey", "width": 1000}]}],
                  "colorChange": 40, "rollerChange": 0, "calendar": {"downtime": [{"from": 20, "to": 500}]}},
         "jobs": [{"id": "A", "duration": 30, "width": 1000, "colors": {"top": "red"}},
                  {"id": "B", "duration": 30, "width": 1000, "colors": {"top": "blue"}}]}
        """);

    public static CoilLine LineOf(this Instance instance) => ((CoilProblem)instance.Problem).Line;

    public static Instance Random(int seed, int coils, int mostCoaters = 3, bool dated = false, bool forbids = false,
        bool rules = false)
    {
        var rng = Rng.For(seed);
        var coaters = Enumerable.Range(0, rng.Between(1, mostCoaters)).Select(index => Coater(index, rng)).ToArray();
        var jobs = Enumerable.Range(0, coils).Select(index => Coil(index, coaters.Length, dated ? coils * 25 : 0, rng)).ToArray();
        var steps = new JsonArray(new JsonObject { ["above"] = 50, ["minutes"] = 6.5 },
            new JsonObject { ["above"] = 250, ["minutes"] = forbids ? null : 11 });
        var root = new JsonObject
        {
            ["format"] = 1,
            ["kind"] = "coil-coating",
            ["line"] = new JsonObject
            {
                ["coaters"] = new JsonArray(coaters),
                ["colorChange"] = rng.Between(10, 40),
                ["rollerChange"] = rng.Between(0, 30),
                ["crews"] = rng.Pick([0, 1, 1, 1, 2, 2, 3]),
                ["stoppageSpeedup"] = rng.Pick([1, 2, 1.5, 3]),
                ["transitions"] =
                    new JsonObject { ["rules"] = new JsonArray(new JsonObject { ["attribute"] = "width", ["steps"] = steps, ["direction"] = "up" }) },
            },
            ["jobs"] = new JsonArray(jobs),
        };
        if (dated && coils > 1 && rng.Chance(0.5))
            root["pinned"] = new JsonArray("c1");
        return rules ? new RandomRules(unit: 1, horizon: coils * 40).AddTo(root, seed) : Instance.Parse(root.ToJsonString());
    }

    public static int[] Shuffled(CoilLine line, Rng rng)
    {
        var order = Enumerable.Range(0, line.Count).ToArray();
        rng.Shuffle(order.AsSpan());
        return line.Orders.PinnedFirst(order);
    }

    public static IEnumerable<int[]> AllOrders(CoilLine line) => Extensions(line.Orders.Pinned, line.Count);

    public static IEnumerable<int[]> AllTanks(CoilLine line, int[] order)
    {
        var choices = (from place in Enumerable.Range(0, order.Length)
                       from coater in Enumerable.Range(0, line.Coaters.Length)
                       where line.Coaters[coater].IsShuttle && line.Content(order[place], coater) != CoilLine.Nothing
                       select (place, coater)).ToArray();
        for (var bits = 0; bits < 1 << choices.Length; bits++)
        {
            var tanks = new int[order.Length];
            foreach (var (bit, (place, coater)) in choices.Index())
                tanks[place] |= ((bits >> bit) & 1) << coater;
            yield return tanks;
        }
    }

    private static IEnumerable<int[]> Extensions(int[] start, int coils) => start.Length == coils
        ? [start]
        : Enumerable.Range(0, coils).Except(start).SelectMany(next => Extensions([.. start, next], coils));

    private static JsonObject Coater(int index, Rng rng)
    {
        var tanks = rng.Chance(0.7) ? 2 : 1;
        var initial = Enumerable.Range(0, tanks)
            .Select(_ => rng.Chance(0.6) ? new JsonObject { ["color"] = $"{rng.Next(3)}", ["width"] = Width(rng) } : null);
        var coater = new JsonObject { ["name"] = $"k{index}", ["tanks"] = tanks, ["initial"] = new JsonArray([.. initial]) };
        if (rng.Chance(0.3))
            coater["colorChange"] = rng.Between(5, 50);
        return coater;
    }

    private static JsonObject Coil(int index, int coaters, int horizon, Rng rng)
    {
        var colors = new JsonObject();
        foreach (var coater in Enumerable.Range(0, coaters).Where(_ => rng.Chance(0.75)))
            colors[$"k{coater}"] = $"{rng.Next(3)}";
        var coil =
            new JsonObject { ["id"] = $"c{index}", ["duration"] = rng.Chance(0.1) ? 0 : rng.Between(5, 160) / 4.0, ["width"] = Width(rng), ["colors"] = colors };
        if (horizon > 0 && rng.Chance(0.4))
            coil["release"] = rng.Next(horizon);
        if (horizon > 0 && rng.Chance(0.6))
            (coil["due"], coil["weight"]) = (rng.Next(horizon), rng.Between(1, 6) / 2.0);
        return coil;
    }

    private static int Width(Rng rng) => 1000 + (100 * rng.Next(4));
}
