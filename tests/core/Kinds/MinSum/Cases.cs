using System.Globalization;
using System.Text.Json.Nodes;
using Lineup.Core.Kinds.MinSum;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.MinSum;

/// <summary>Small min-sum instances, written out or drawn at random, and a plain dynamic program to judge them by.</summary>
internal static class Cases
{
    public const string Square = """{"type": "power", "exponent": 2}""";
    public const string Refuelling = """{"type": "refuelling"}""";
    public const string Standstill =
        """ "speeds": [{"from": 0, "speed": 2}, {"from": 15, "speed": 0}, {"from": 40, "speed": 0.7}], """;

    public static string[] Costs { get; } =
    [
        Square, Power(1), Power(0.1), Power(0.5), Power(1.3), Power(3), Power(5), Power(12), Refuelling,
        """{"type": "exponential", "base": 1.02}""",
        """{"type": "polynomial", "terms": [{"coefficient": 0.01, "exponent": 3}, {"coefficient": 40, "exponent": 1}]}""",
        """{"type": "polynomial", "terms": [{"coefficient": 0.01, "exponent": 2}, {"coefficient": 30, "exponent": 0.4}]}""",
        """{"type": "polynomial", "terms": [{"coefficient": 3, "exponent": 2}, {"coefficient": 7, "exponent": 0}]}""",
        """{"type": "piecewise", "points": [[0, 0], [30, 0], [60, 30], [90, 200]]}""",
        """{"type": "piecewise", "points": [[0, 1], [20, 61], [70, 90], [80, 90]]}""",
        """{"type": "piecewise", "points": [[0, 0], [25, 5], [27, 60], [80, 60], [81, 62]]}""",
    ];

    public static TheoryData<string> EveryCost => [.. Costs];

    public static string Power(double exponent) =>
        string.Create(CultureInfo.InvariantCulture, $$"""{"type": "power", "exponent": {{exponent}}}""");

    public static Instance Of(string cost, params (double Duration, double Weight)[] jobs) =>
        With(cost, "", [.. jobs.Select(job => (job.Duration, job.Weight, 0.0))]);

    /// <summary>Jobs are named A, B, C and so on. <paramref name="fields"/> ends with a comma.</summary>
    public static Instance With(string cost, string fields, params (double Duration, double Weight, double Release)[] jobs)
    {
        var list = new JsonArray([.. jobs.Select((job, index) => new JsonObject
        {
            ["id"] = $"{(char)('A' + index)}", ["duration"] = job.Duration, ["weight"] = job.Weight, ["release"] = job.Release,
        })]);
        return Instance.Parse(
            $$"""{"format": 1, "kind": "min-sum", "cost": {{cost}}, {{fields}} "jobs": {{list.ToJsonString()}}}""");
    }

    /// <summary>By turns with near and equal densities, identical jobs, zeros, fractions and pinned jobs.</summary>
    public static Instance Random(string cost, int seed, int jobs = 9, bool releases = false, string fields = "")
    {
        var rng = Rng.For(seed, jobs);
        var spread = rng.Pick([0, 1e-9, 0.02, 0.1, 0.3, 1]);
        var (longest, unit, zeros) = (rng.Pick([3, 20, 40]), rng.Pick([1, 1, 0.7]), seed % 4 == 0 ? 0.15 : 0);
        var drawn = Enumerable.Range(0, jobs).Select(_ => Math.Round(rng.Between(1, longest) * unit, 3)).Select(duration => (
            cost != Refuelling && rng.Chance(zeros) ? 0 : duration,
            rng.Chance(zeros)
                ? 0
                : Math.Round(duration * Math.Pow(2, spread * ((2 * rng.NextDouble()) - 1)), spread < 0.01 ? 12 : 2),
            releases ? (double)rng.Next(longest * jobs / 2) : 0));
        return With(cost, fields + (seed % 3 == 0 ? """ "pinned": ["C", "A"], """ : ""), [.. drawn]);
    }

    public static MinSumProblem ProblemOf(Instance instance) => (MinSumProblem)instance.Problem;

    public static Plan InFileOrder(MinSumProblem problem) =>
        problem.Price(problem.Orders.PinnedFirst(Enumerable.Range(0, problem.Orders.Count)));

    public static double Optimum(MinSumProblem problem)
    {
        var (jobs, pinned) = (problem.Orders.Jobs, problem.Orders.Pinned);
        var byRelease = Enumerable.Range(0, jobs.Count).OrderBy(job => jobs[job].Release).ToArray();
        var least = new double[1 << jobs.Count];
        for (var set = 1; set < least.Length; set++)
        {
            var (end, size) = (0L, int.PopCount(set));
            foreach (var job in byRelease)
                end = ((set >> job) & 1) == 1 ? Math.Max(end, jobs[job].Release) + jobs[job].Duration : end;
            var unitCost = problem.Curve.At(end);
            least[set] = double.PositiveInfinity;
            for (var last = 0; last < jobs.Count; last++)
            {
                if (((set >> last) & 1) == 1 && (size > pinned.Length || pinned[size - 1] == last))
                    least[set] = Math.Min(least[set], least[set ^ (1 << last)] + (jobs[last].Weight * unitCost));
            }
        }
        return least[^1];
    }

    /// <summary>Runs a bound slice by slice, as a run does, and returns every step.</summary>
    public static List<BoundStep> Steps(IBound bound, Plan incumbent, double work = double.PositiveInfinity)
    {
        List<BoundStep> steps = [bound.Advance(null, incumbent, new Budget(work: work))];
        while (!steps[^1].Finished)
            steps.Add(bound.Advance(steps[^1].State, incumbent, new Budget(work: work)));
        return steps;
    }

    public static void AssertNear(double expected, double? actual) =>
        Assert.Equal(expected, actual!.Value, 1e-13 * Math.Abs(expected));

    public static void AssertProves(MinSumProblem problem, IBound method, double work = double.PositiveInfinity)
    {
        var optimum = Optimum(problem);
        var steps = Steps(method, InFileOrder(problem), work);
        Assert.All(steps[..^1], step => Assert.False(step.Value > optimum + (1e-13 * Math.Abs(optimum))));
        AssertNear(optimum, steps[^1].Value);
        Assert.Equal(steps[^1].Value, steps[^1].Found!.Cost);
        Assert.Equal(Enumerable.Range(0, problem.Orders.Count), steps[^1].Found!.Order.Order());
    }
}
