using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Runs;

/// <summary>Chooses the few other schedules that a run offers.</summary>
internal static class Alternatives
{
    private const int Most = 3;
    private const double MostExtraCost = 0.1;

    /// <summary>
    /// The cheapest candidates in which a tenth of the jobs follow another job than in any plan already chosen.
    /// </summary>
    public static Plan[] Pick(Plan best, IEnumerable<Plan> candidates, int[]? classOf)
    {
        var spacing = Math.Max(2, best.Order.Length / 10);
        List<Plan> chosen = [best];
        foreach (var plan in candidates.Where(plan => plan.Violation == 0 && plan.Cost <= best.Cost * (1 + MostExtraCost))
            .Order(Plan.BestFirst))
        {
            if (chosen.Count <= Most && chosen.TrueForAll(other => other.DistanceTo(plan, classOf) >= spacing))
                chosen.Add(plan);
        }
        return [.. chosen.Skip(1)];
    }
}
