using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Kinds.MinSum.Costs;
using Lineup.Core.Kinds.MinSum.Heuristics;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.MinSum.Guarantees;

/// <summary>Builds the instances on which Smith's rule does worst. The reverse of its order is optimal for them.</summary>
internal static class WorstInstance
{
    private const int MostShortJobs = 1000;

    // Tips the tie between equal densities the wrong way, whatever the rounding.
    private const double Nudge = 1e-12;

    public static IEnumerable<long> Durations(double longJob, double shortJobs)
    {
        var ticks = Math.Max(1, Ticks.FromMinutes(shortJobs));
        var count = Math.Min(ticks, MostShortJobs);
        return Enumerable.Range(0, (int)count).Select(job => (ticks + job) / count).Append(Ticks.FromMinutes(longJob));
    }

    public static IEnumerable<long> Durations(int longest, int total, int inLongJobs) =>
        Enumerable.Repeat(1, total - inLongJobs).Append(inLongJobs % longest)
            .Concat(Enumerable.Repeat(longest, inLongJobs / longest))
            .Select(minutes => (long)minutes * Ticks.PerMinute);

    /// <returns>The instance, and the cost of Smith's rule on it over that of the reverse order.</returns>
    public static (JsonElement Instance, double Ratio) Build(JsonElement cost, Shape shape, IEnumerable<long> durations)
    {
        var positive = durations.Where(ticks => ticks > 0);
        long[] worstFirst = [.. shape.HasFlag(Shape.Convex) ? positive.Order() : positive.OrderDescending()];
        long[] sizes = [.. worstFirst.Distinct().Reverse()];
        var jobs = worstFirst.Select((ticks, index) => new JsonObject
        {
            ["id"] = $"J{index + 1}",
            ["duration"] = Ticks.ToMinutes(ticks),
            ["weight"] = Ticks.ToMinutes(ticks) * (1 + (Nudge * Array.IndexOf(sizes, ticks))),
        });
        var instance = Instance.Parse(new JsonObject
        {
            ["format"] = Instance.Format,
            ["kind"] = MinSumKind.KindName,
            ["name"] = "synthetic worst case of Smith's rule",
            ["cost"] = JsonObject.Create(cost),
            ["jobs"] = new JsonArray([.. jobs]),
        }.ToJsonString());
        var problem = (MinSumProblem)instance.Problem;
        var order = IndexRules.SmithOrder(problem);
        return (instance.Source, problem.CostOf(order) / problem.CostOf([.. Enumerable.Reverse(order)]));
    }
}
