using System.Text.Json.Nodes;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.CoilCoating;

/// <summary>Adds a seeded mix of calendar, hard rules, setup time and costs to a coil instance.</summary>
/// <param name="unit">Minutes in a unit of time.</param>
/// <param name="horizon">About how many units a schedule takes.</param>
internal sealed class RandomRules(decimal unit, int horizon)
{
    /// <summary>Draws again where the reader refuses a mix, such as a fixed start in closed time.</summary>
    public Instance AddTo(JsonObject plain, int seed)
    {
        for (var attempt = 0; ; attempt++)
        {
            var root = plain.DeepClone().AsObject();
            Add(root, Rng.For(seed, 1000 + attempt));
            try
            {
                return Instance.Parse(root.ToJsonString());
            }
            catch (InputException) when (attempt < 50)
            {
            }
        }
    }

    private void Add(JsonObject root, Rng rng)
    {
        JsonNode[] jobs = [.. root["jobs"].AsArray()];
        var share = Math.Min(0.3, 2.5 / (jobs.Length + 1));
        var (closes, ends, starts, links) = (rng.Chance(0.6), rng.Chance(0.4), rng.Chance(0.25), rng.Chance(0.4));
        if (closes)
            root["line"]["calendar"] = Calendar(rng);
        rng.Shuffle(jobs.AsSpan());
        foreach (var (index, job) in jobs.Index())
        {
            if (closes && rng.Chance(0.2))
                job["pauses"] = rng.Chance(0.5);
            if (ends && rng.Chance(share))
                job["latestEnd"] = unit * rng.Between(horizon / 4, horizon * 3 / 2);
            if (starts && rng.Chance(share))
                job["fixedStart"] = unit * rng.Next(horizon + 1);
            if (links && index > 0 && rng.Chance(0.4))
            {
                var gap = unit * rng.Pick([0, 1]) * rng.Next(1 + (horizon / 3));
                job["after"] =
                    new JsonArray(new JsonObject { ["job"] = jobs[rng.Next(index)]["id"].DeepClone(), ["minutes"] = gap });
            }
        }
        var objective = root["objective"] ??= new JsonObject();
        if (rng.Chance(0.4))
            objective["setupTime"] = rng.Pick([0.5, 1, 4]);
        if (rng.Chance(0.1))
            objective["makespan"] = 0;
        if (rng.Chance(0.35))
            (root["line"]["transitionCosts"], objective["transitionCost"]) = (Costs(jobs, rng), rng.Pick([1, 1, 0.5]));
    }

    private JsonObject Calendar(Rng rng)
    {
        var downtime = new JsonArray();
        for (int span = rng.Between(1, 4), from = rng.Next(1 + (horizon / 3)); span > 0; span--)
        {
            var to = from + rng.Between(1, 1 + (horizon / 4));
            downtime.Add(new JsonObject { ["from"] = unit * from, ["to"] = unit * to });
            from = to + rng.Between(1, 1 + (horizon / 2));
        }
        return new JsonObject { ["downtime"] = downtime, ["jobsPause"] = rng.Chance(0.5) };
    }

    // By an attribute of its own, so that coils of one colour and width can differ in cost.
    private JsonObject Costs(JsonNode[] jobs, Rng rng)
    {
        foreach (var job in jobs)
            (job["attributes"] ??= new JsonObject())["grade"] = $"g{rng.Next(3)}";
        var table = new JsonObject();
        for (var from = 0; from < 3; from++)
        {
            var row = table[$"g{from}"] = new JsonObject();
            for (var to = 0; to < 3; to++)
                row[$"g{to}"] = from == to && rng.Chance(0.7) ? 0 : unit * rng.Next(2 + (horizon / (jobs.Length + 1)));
        }
        return new JsonObject { ["rules"] = new JsonArray(new JsonObject { ["attribute"] = "grade", ["table"] = table }) };
    }
}
