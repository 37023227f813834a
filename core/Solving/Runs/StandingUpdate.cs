using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Runs;

/// <summary>Folds the reports of a round into the run's standing.</summary>
internal static class StandingUpdate
{
    public static Standing AfterRound(Standing before, IslandReport[] islands, BoundReport[] bounds, int[]? classOf)
    {
        var standing = bounds.Aggregate(before, With);
        var fromBound = standing.Best.Beats(before.Best) ? standing.Best : null;
        var plans = islands.SelectMany(island => island.Leaders).ToArray();
        var best = plans.Aggregate(standing.Best, (leader, plan) => plan.Beats(leader) ? plan : leader);
        var generations = islands.Length == 0 ? before.Generations + 1 : islands.Min(island => island.Generation);

        // Islands form a ring, so a good plan spreads slowly enough for the others to find their own.
        var migrants = new Plan?[before.Migrants.Length];
        foreach (var island in islands.Where(_ => migrants.Length > 1))
            migrants[(island.Index + 1) % migrants.Length] = island.Leaders.FirstOrDefault();
        if (migrants.Length > 0 && fromBound is not null && fromBound.Beats(migrants[0]))
            migrants[0] = fromBound;

        return standing with
        {
            Round = before.Round + 1,
            Best = best,
            Migrants = migrants,
            Alternatives = Alternatives.Pick(best, [before.Best, .. before.Alternatives, .. plans], classOf),
            Bounds = [.. standing.Bounds.Select(bound => Certificate.Audit(bound, best))],
            Infeasible = standing.Infeasible && best.Violation > 0,
            Generations = generations,
            GenerationOfLastGain = best.Beats(before.Best) ? generations : before.GenerationOfLastGain,
            Evaluations = before.Evaluations + islands.Sum(island => island.Evaluations),
            CoreSeconds = standing.CoreSeconds + islands.Sum(island => island.Seconds),
        };
    }

    public static Standing With(Standing standing, BoundReport report)
    {
        var (step, old) = (report.Step, standing.Bounds[report.Index]);
        BoundStanding[] bounds = [.. standing.Bounds];
        bounds[report.Index] = old with
        {
            Value = old.Value is null || step.Value > old.Value ? step.Value : old.Value,
            Lateness = step.Least?.Lateness / Ticks.PerMinute is { } lateness && lateness > (old.Lateness ?? 0) ? lateness
                : old.Lateness,
            Finished = step.Finished,
            Warning = step.Warning ?? old.Warning,
        };
        return standing with
        {
            Bounds = bounds,
            Best = step.Found is { } found && found.Beats(standing.Best) ? found : standing.Best,
            Infeasible = standing.Infeasible || step.Infeasible,
            Nodes = standing.Nodes + step.Nodes,
            CoreSeconds = standing.CoreSeconds + report.Seconds,
        };
    }
}
