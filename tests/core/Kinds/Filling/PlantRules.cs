using System.Text.Json.Nodes;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.Filling;

/// <summary>
/// Small filling instances with calendars, changeover tables, hard rules and costs on top of the line's own rules.
/// </summary>
internal static class PlantRules
{
    private static readonly string[] Refusals = ["lot-too-long", "no-opening", "conflict", "cycle", "limit"];

    /// <summary>Openings are a few lots long, so that cleanings and changeovers often meet a closing.</summary>
    public static Instance Random(int seed, int lots)
    {
        var (root, rng) = (Dairy.RandomFields(seed, lots), Rng.For(seed, lots, 1));
        var (line, jobs) = (root["line"]!, root["jobs"]!.AsArray());
        if (rng.Chance(0.75))
            line["calendar"] = Calendar(rng, lots);
        if (rng.Chance(0.4))
            line["transitions"] = Matrix(() => rng.Chance(0.15) ? null : rng.Next(6));
        if (rng.Chance(0.3))
            line["transitionCosts"] = Matrix(() => rng.Next(5));
        if (rng.Chance(0.4))
            root["objective"]!["setupTime"] = rng.Between(1, 3);
        if (rng.Chance(0.1))
            root["objective"]!["makespan"] = 0;
        var hardness = rng.Chance(0.5) ? 0 : Math.Min(0.25, 1.2 / lots);
        foreach (var (index, job) in jobs.Index())
        {
            job!["latestEnd"] = rng.Chance(hardness) ? rng.Between(4, 9 * lots) : null;
            job["fixedStart"] = rng.Chance(hardness / 2) ? rng.Next(6 * lots) : null;
            job["pauses"] = rng.Chance(0.2) ? rng.Chance(0.5) : null;
            if (index > 0 && rng.Chance(hardness))
            {
                job["after"] =
                    new JsonArray(new JsonObject { ["job"] = $"L{rng.Next(index)}", ["minutes"] = rng.Next(2) * rng.Next(8) });
            }
        }
        try
        {
            return Instance.Parse(root.ToJsonString());
        }
        catch (InputException refused) when (refused.Errors.All(error => Refusals.Contains(error.Code)))
        {
            return Random(seed + 1_000_000, lots);
        }

        JsonObject Matrix(Func<int?> cell) => new()
        {
            ["matrix"] = new JsonArray([.. Enumerable.Range(0, lots).Select(from => Row(to => to == from ? 0 : cell()))]),
            ["fromStart"] = Row(_ => cell()),
        };

        JsonArray Row(Func<int, int?> cell) => new([.. Enumerable.Range(0, lots).Select(to => JsonValue.Create(cell(to)))]);
    }

    /// <summary>Lays a plan out. A schedule must pass the check, and any other plan must say what it misses.</summary>
    public static Plan LaidOut(this Instance instance, Plan plan)
    {
        if (plan.Violation > 0)
            Assert.NotEmpty(Conflicts.Of(instance.Problem, plan));
        else
            Assert.Equal(plan.SetupTime / 1000.0, instance.Checked(plan).SetupTime);
        return plan;
    }

    private static JsonObject Calendar(Rng rng, int lots)
    {
        var (downtime, now, longest) = (new JsonArray(), 0, rng.Between(5, 16));
        for (var span = rng.Between(1, 2 + lots); span > 0; span--)
        {
            now += downtime.Count == 0 && rng.Chance(0.15) ? 0 : rng.Between(2, longest);
            downtime.Add(new JsonObject { ["from"] = now, ["to"] = now += rng.Between(1, 7) });
        }
        return new JsonObject { ["downtime"] = downtime, ["jobsPause"] = rng.Chance(0.75) };
    }
}
