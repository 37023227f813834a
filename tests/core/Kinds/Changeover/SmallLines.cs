using System.Text.Json.Nodes;
using Lineup.Core.Kinds.Changeover;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.Changeover;

/// <summary>Seeded lines with every feature in every mix, and the truth about them by enumeration.</summary>
internal static class SmallLines
{
    public static ChangeoverLine LineOf(this Instance instance) => ((ChangeoverProblem)instance.Problem).Line;

    /// <summary>Jobs are drawn from a few products in some lines, so that there are twins.</summary>
    public static Instance Draw(int seed, int jobs, bool dates) => Instance.Parse(Json(seed, jobs, dates, out _).ToJsonString());

    public static JsonObject Json(int seed, int jobs, bool dates, out decimal unit)
    {
        var rng = Rng.For(seed, jobs);
        var (banned, scale) = (rng.Pick([0, 0, 0.15, 0.5]), rng.Pick([1, 1, 0.137m, 30_000]));
        var (twins, mutual, longest) = (rng.Chance(0.4), rng.Chance(0.7), rng.Pick([1, 4, 30, 30]));
        int[] product = [.. Enumerable.Range(0, jobs).Select(job => twins ? rng.Next(1 + (jobs / 2)) : job)];
        var minutes = Enumerable.Range(0, jobs + 1)
            .Select(from => Enumerable.Range(0, jobs + 1)
                .Select(to => from == to && mutual ? 0 : rng.Chance(banned) ? (decimal?)null : rng.Next(longest) * scale).ToArray())
            .ToArray();
        var transitions = new JsonObject { ["matrix"] = new JsonArray([.. product.Select(Row)]) };
        if (rng.Chance(0.5))
            transitions["fromStart"] = Row(jobs);
        var (releases, dues, weightStep) = (dates && rng.Chance(0.6), dates && rng.Chance(0.8), rng.Pick([1, 0.3m]));
        int[] pinned = [.. Enumerable.Range(0, jobs)];
        rng.Shuffle(pinned.AsSpan());
        unit = scale;
        return new JsonObject
        {
            ["format"] = 1,
            ["kind"] = "changeover",
            ["line"] = new JsonObject { ["transitions"] = transitions, ["closed"] = rng.Chance(0.4) },
            ["objective"] =
                new JsonObject { ["makespan"] = rng.Pick([1, 1, 0.7, dates ? 0 : 2]), ["lateness"] = rng.Pick([1, 1, 2.5]) },
            ["pinned"] = new JsonArray([.. pinned.Take(rng.Pick([0, 0, 1, 2])).Select(job => (JsonNode)$"J{job}")]),
            ["jobs"] = new JsonArray([.. Enumerable.Range(0, jobs).Select(Job)]),
        };

        JsonNode Row(int from) => new JsonArray([.. product.Select(to => (JsonNode)minutes[from][to])]);

        JsonNode Job(int number) => new JsonObject
        {
            ["id"] = $"J{number}",
            ["duration"] = rng.Next(20) * scale,
            ["release"] = releases && rng.Chance(0.6) ? rng.Next(jobs * 15) * scale : 0,
            ["due"] = dues && rng.Chance(0.8) ? rng.Between(-10, jobs * 15) * scale : null,
            ["weight"] = rng.Next(5) * weightStep,
        };
    }

    public static IEnumerable<int[]> Orders(ChangeoverLine line) => Continuations(line.Orders.Pinned, line.Orders.Count);

    public static Plan Best(ChangeoverLine line) => Orders(line).Select(line.Price).Min(Plan.BestFirst);

    public static Plan AsGiven(ChangeoverLine line) => line.Price(line.Orders.PinnedFirst(Enumerable.Range(0, line.Orders.Count)));

    /// <summary>Every slice of a bound until it finishes, each by a new object, as in the service.</summary>
    public static List<BoundStep> Slices(Func<IBound> bound, Plan incumbent, double work)
    {
        List<BoundStep> steps = [bound().Advance(null, incumbent, new Budget(work: 0))];
        while (!steps[^1].Finished)
        {
            Assert.True(steps.Count < 5000, "The bound makes no progress.");
            steps.Add(bound().Advance(steps[^1].State, incumbent, new Budget(work: work)));
        }
        return steps;
    }

    public static void AssertValid(BoundStep step, Plan best)
    {
        if (best.Violation > 0)
            return;
        Assert.False(step.Infeasible);
        Assert.False(step.Value > best.Cost * (1 + 1e-12), $"The bound {step.Value} exceeds the optimum {best.Cost}.");
    }

    private static IEnumerable<int[]> Continuations(int[] start, int jobs) =>
        start.Length == jobs
            ? [start]
            : Enumerable.Range(0, jobs).Except(start).SelectMany(job => Continuations([.. start, job], jobs));
}
