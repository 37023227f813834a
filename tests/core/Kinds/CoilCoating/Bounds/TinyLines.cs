using System.Text.Json.Nodes;
using Lineup.Core.Kinds.CoilCoating;
using Lineup.Core.Kinds.CoilCoating.Allocators;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.CoilCoating.Bounds;

/// <summary>Random lines whose times are a few units each, so that <see cref="TickByTick"/> can try everything.</summary>
internal sealed record TinyLines(int Coils)
{
    /// <summary>Ticks in a unit. With one, every stoppage's rounding shows.</summary>
    public int Unit { get; init; } = 1;

    public bool Skips { get; init; } = true;

    /// <summary>Whether there may be dates, objective factors, pinned coils and forbidden pairs.</summary>
    public bool Extras { get; init; } = true;

    /// <summary>Whether there may be a calendar, hard rules, a factor for setup time and costs.</summary>
    public bool Rules { get; init; }

    public double[] Speedups { get; init; } = [1, 1, 2, 2, 1.5, 3, 0.7];

    public int[][] Tanks { get; init; } = [[2], [2, 1], [2, 2], [2, 2], [2, 2, 1], [1, 2, 1], [1]];

    public static CoilLine LineOf(Instance instance) => ((CoilProblem)instance.Problem).Line;

    public static Plan FifoPlan(CoilLine line) =>
        new PublishedAllocator(line, [null]).Allocate(line.Orders.PinnedFirst(Enumerable.Range(0, line.Count)));

    /// <summary>Each slice of a bound, up to the last or the limit.</summary>
    public static IEnumerable<BoundStep> Slices(IBound bound, Plan incumbent, double work, int most = 10_000)
    {
        for (BoundStep step = null; step is not { Finished: true } && most-- > 0;)
            yield return step = bound.Advance(step?.State, incumbent, new Budget(work: work));
    }

    public Instance Make(int seed)
    {
        var rng = Rng.For(seed, Coils);
        var tanks = rng.Pick(Tanks);
        var (releases, dues) = (Extras && rng.Chance(0.3), Extras && rng.Chance(0.3));
        var kinds =
            Enumerable.Range(0, rng.Between((Coils + 1) / 2, Coils)).Select(kind => Kind(rng, kind, tanks.Length)).ToArray();
        var jobs = Enumerable.Range(0, Coils).Select(coil =>
        {
            var job = kinds[coil < kinds.Length ? coil : rng.Next(kinds.Length)].DeepClone();
            (job["id"], job["duration"]) = ($"C{coil}", Time(rng.Pick([0, 1, 1, 1, 2, 2, 3, 4])));
            if (releases && rng.Chance(0.5))
                job["release"] = Time(rng.Next(4 * Coils));
            if (dues && rng.Chance(0.7))
                (job["due"], job["weight"]) = (Time(rng.Next(4 * Coils)), rng.Pick([0.5, 1, 3]));
            return job;
        }).ToArray();
        var line = new JsonObject
        {
            ["coaters"] = new JsonArray([.. tanks.Select((count, index) => Coater(rng, index, count))]),
            ["crews"] = rng.Pick([1, 1, 1, 1, 2, 2, 0, 3]),
            ["stoppageSpeedup"] = rng.Pick(Speedups),
            ["transitions"] = Transitions(rng, kinds.Length),
        };
        if (rng.Chance(0.3))
            line["previous"] = new JsonObject { ["attributes"] = new JsonObject { ["kind"] = "k0" } };
        var instance =
            new JsonObject { ["format"] = 1, ["kind"] = "coil-coating", ["line"] = line, ["jobs"] = new JsonArray(jobs) };
        if (Extras && rng.Chance(0.25))
        {
            var pinned = Enumerable.Range(0, rng.Between(0, Coils)).Select(coil => JsonValue.Create($"C{Coils - 1 - coil}"));
            instance["pinned"] = new JsonArray([.. pinned]);
        }
        if (Extras && rng.Chance(0.2))
            instance["objective"] = new JsonObject { ["makespan"] = rng.Pick([0.5, 2]), ["lateness"] = rng.Pick([0, 1.5]) };
        return Rules
            ? new RandomRules(Time(1), horizon: 4 * Coils).AddTo(instance, seed)
            : Instance.Parse(instance.ToJsonString());
    }

    private static JsonObject Held(Rng rng) =>
        rng.Chance(0.25) ? null : new JsonObject { ["color"] = $"c{rng.Next(3)}", ["width"] = rng.Between(1, 3) };

    private decimal Time(int units) => units * Unit / 1000m;

    private JsonObject Coater(Rng rng, int index, int tanks)
    {
        var coater = new JsonObject
        {
            ["name"] = $"coater{index}",
            ["tanks"] = tanks,
            ["colorChange"] = Time(rng.Between(1, 3)),
            ["rollerChange"] = Time(rng.Between(0, 2)),
        };
        if (rng.Chance(0.6))
            coater["initial"] = new JsonArray([.. Enumerable.Range(0, tanks).Select(_ => Held(rng))]);
        return coater;
    }

    private JsonObject Kind(Rng rng, int kind, int coaters)
    {
        var colors = new JsonObject();
        foreach (var coater in Enumerable.Range(0, coaters).Where(_ => !Skips || rng.Chance(0.8)))
            colors[$"coater{coater}"] = $"c{rng.Next(4)}";
        return new JsonObject
        {
            ["width"] = rng.Between(1, 3),
            ["colors"] = colors,
            ["attributes"] = new JsonObject { ["kind"] = $"k{kind}" }
        };
    }

    private JsonObject Transitions(Rng rng, int kinds)
    {
        var (table, forbidding) = (new JsonObject(), Extras && rng.Chance(0.25));
        for (var from = 0; from < kinds; from++)
        {
            var row = table[$"k{from}"] = new JsonObject();
            foreach (var to in Enumerable.Range(0, kinds).Where(to => to != from))
                row[$"k{to}"] = forbidding && rng.Chance(0.3) ? null : Time(rng.Pick([0, 0, 1, 3]));
        }
        return new JsonObject { ["rules"] = new JsonArray(new JsonObject { ["attribute"] = "kind", ["table"] = table }) };
    }
}
