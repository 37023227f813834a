using System.Text.Json.Serialization;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Runs;

/// <summary>
/// A lower bound or an exact method, worked on in slices that may run in different processes. Creating one must be
/// cheap. A slice uses one thread, and depends only on its arguments when the budget has no clock.
/// </summary>
internal interface IBound
{
    const string AnySchedule = Bound.AnySchedule;

    /// <summary>Its name in results, by which a stored run also finds it again in a later release.</summary>
    string Name { get; }

    /// <summary>The schedules that the value holds for. Only a bound for any schedule can prove a gap.</summary>
    string HoldsFor => AnySchedule;

    /// <summary>
    /// Its claim on a round's time, relative to the other bounds. 0 means instant: it runs before the first round.
    /// </summary>
    double Share => 1;

    /// <param name="state">The <see cref="BoundState"/> of the last slice; null at first, and after an upgrade.</param>
    /// <param name="incumbent">The run's best plan, which may have forbidden pairs.</param>
    /// <param name="budget">Return soon after it is over, with a value that is still valid.</param>
    BoundStep Advance(byte[]? state, Plan incumbent, Budget budget);
}

/// <summary>What a slice of a bound achieved.</summary>
/// <param name="Value">
/// No schedule has a smaller objective; null if nothing is known yet. To prove a plan optimal, give exactly its cost.
/// </param>
/// <param name="Finished">More time would not raise it.</param>
internal sealed record BoundStep(
    [property: JsonPropertyName("value")] double? Value,
    [property: JsonPropertyName("finished")] bool Finished)
{
    private const double RoundingNoise = 1e-13;

    public static BoundStep NoSchedule { get; } = new(null, Finished: true) { Infeasible = true };

    /// <summary>What it shows of the objective's terms, each taken alone.</summary>
    [JsonPropertyName("least")]
    public LeastTotals? Least { get; init; }

    /// <summary>What the next slice needs to go on.</summary>
    [JsonIgnore]
    public byte[]? State { get; init; }

    /// <summary>A plan found on the way.</summary>
    [JsonPropertyName("found")]
    public Plan? Found { get; init; }

    /// <summary>Every sequence has a forbidden pair or misses a hard rule.</summary>
    [JsonPropertyName("infeasible")]
    public bool Infeasible { get; init; }

    /// <summary>Search nodes generated in this slice.</summary>
    [JsonPropertyName("nodes")]
    public long Nodes { get; init; }

    /// <summary>Something that the result should say, such as that the memory cap ended the work.</summary>
    [JsonPropertyName("warning")]
    public string? Warning { get; init; }

    /// <summary>Gives exactly the plan's cost, if the value is the same sum taken in another order.</summary>
    public BoundStep Meeting(Plan? plan) =>
        plan is { Violation: 0 } && Value < plan.Cost && Value >= plan.Cost * (1 - RoundingNoise)
            ? this with { Value = plan.Cost } : this;
}
