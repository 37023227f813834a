namespace Lineup.Benchmarks.Comparison;

/// <summary>What one solver had on a case at a limit.</summary>
/// <param name="Case">The case's name.</param>
/// <param name="Solver">A peer's name, or <see cref="Lineup"/>.</param>
/// <param name="Seed">The seed.</param>
/// <param name="Limit">In seconds.</param>
/// <param name="Objective">Null without a schedule.</param>
/// <param name="Seconds">When that was found.</param>
internal sealed record Outcome(string Case, string Solver, int Seed, double Limit, double? Objective, double? Seconds)
{
    public const string Lineup = "lineup";

    /// <summary>Lineup's gains on the way; a peer has none here.</summary>
    public (double Seconds, double Objective)[] Trace { get; init; } = [];

    public string Folder => Case.Split('/')[0];

    /// <summary>Whether one objective is above another by more than floating-point noise.</summary>
    public static bool Exceeds(double objective, double other) => objective > other + (1e-9 * Math.Abs(other));

    /// <summary>A share of the objective, as in a result: 1 without a schedule, or where a best of 0 is missed.</summary>
    public double GapTo(double best) =>
        Objective is not { } objective ? 1 : Exceeds(objective, best) ? (objective - best) / objective : 0;

    /// <summary>Infinite if the trace never gets there.</summary>
    public double SecondsTo(double objective) =>
        Trace.Where(gain => !Exceeds(gain.Objective, objective))
            .Select(gain => gain.Seconds).Append(double.PositiveInfinity).Min();
}
