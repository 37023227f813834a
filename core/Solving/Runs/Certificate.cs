using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Runs;

/// <summary>Turns a run's bounds into a result's lower bound, gap and status.</summary>
internal static class Certificate
{
    private const double RoundingNoise = 1e-10;

    /// <summary>A bound above a real schedule is false, and must not become a proof.</summary>
    public static BoundStanding Audit(BoundStanding bound, Plan best) => best.Violation == 0 ? Audit(bound, best.Cost) : bound;

    public static Result Attach(Result schedule, IEnumerable<BoundStanding> standings, bool noBounds)
    {
        var audited = standings.Select(bound => Audit(bound, schedule.Objective)).ToArray();
        string[] warnings = [.. schedule.Warnings ?? [], .. Warnings(audited)];
        var result = schedule with { Warnings = warnings.Length == 0 ? null : warnings };
        if (noBounds)
            return result;
        var bounds = List(audited);
        var lowerBound = bounds.Where(bound => bound.HoldsFor == IBound.AnySchedule).Max(bound => (double?)bound.Value);
        return result with
        {
            Bounds = bounds,
            LowerBound = lowerBound,
            Gap = Gap(schedule.Objective, lowerBound),
            UnavoidableLateness = UnavoidableLateness(audited, schedule.Lateness),
            Status = lowerBound >= schedule.Objective ? Result.Optimal : Result.Feasible,
        };
    }

    public static Bound[] List(IEnumerable<BoundStanding> standings) =>
        [.. standings.Where(bound => bound.Value is not null)
            .Select(bound => new Bound(bound.Name, bound.Value!.Value, bound.HoldsFor))];

    public static string[] Warnings(IEnumerable<BoundStanding> standings) =>
        [.. standings.Where(bound => bound.Warning is not null).Select(bound => $"Bound {bound.Name}: {bound.Warning}.")];

    public static double? Gap(double objective, double? lowerBound) =>
        lowerBound >= objective || (objective == 0 && lowerBound is not null) ? 0 : (objective - lowerBound) / objective;

    // Rounded as a result's lateness is, so that the two are equal where all of it is unavoidable.
    private static double? UnavoidableLateness(BoundStanding[] bounds, double? lateness) => bounds
        .Where(bound => bound is { HoldsFor: IBound.AnySchedule, Value: not null, Lateness: not null })
        .Select(bound => (double?)Math.Round(bound.Lateness!.Value, 6))
        .Where(least => least > 0 && least <= lateness)
        .Max();

    private static BoundStanding Audit(BoundStanding bound, double objective)
    {
        if (bound.HoldsFor != IBound.AnySchedule || !(bound.Value > objective))
            return bound;
        return bound.Value <= objective + (Math.Abs(objective) * RoundingNoise)
            ? bound with { Value = objective }
            : bound with { Value = null, Finished = true, Warning = "withdrawn, because it exceeded a valid schedule" };
    }
}
