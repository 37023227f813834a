using System.Text.Json.Serialization;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Runs;

/// <summary>Work that can run at the same time. Start the bounds first: their slices are the longest.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Bounds">A slice for each unfinished bound.</param>
/// <param name="Islands">A slice for each island.</param>
internal sealed record Round(
    [property: JsonPropertyName("number")] int Number,
    [property: JsonPropertyName("bounds")] Slice[] Bounds,
    [property: JsonPropertyName("islands")] Slice[] Islands)
{
    /// <summary>Hands most of the bounds' seconds to the island, if there is just one.</summary>
    public Round FavouringSearch(double boundsKeep) => Islands is not [{ Seconds: not null } island] ? this : this with
    {
        Bounds = [.. Bounds.Select(slice => slice with { Seconds = slice.Seconds * boundsKeep })],
        Islands = [island with { Seconds = island.Seconds + (Bounds.Sum(slice => slice.Seconds) * (1 - boundsKeep)) }],
    };
}

/// <summary>One island's or bound's part of a round.</summary>
/// <param name="Index">Which island or bound.</param>
/// <param name="Seconds">Its limit by the clock; null in a repeatable run.</param>
/// <param name="Work">A bound's limit in a repeatable run.</param>
/// <param name="UntilGeneration">An island's limit in a repeatable run.</param>
internal sealed record Slice(
    [property: JsonPropertyName("index")] int Index,
    [property: JsonPropertyName("seconds")] double? Seconds = null,
    [property: JsonPropertyName("work")] double? Work = null,
    [property: JsonPropertyName("untilGeneration")] int? UntilGeneration = null)
{
    /// <summary>A slice can wait for a core, so it also ends when the run's time does.</summary>
    public Budget Begin(double secondsLeft, CancellationToken token) =>
        new(Math.Min(Seconds ?? double.PositiveInfinity, secondsLeft), Work ?? double.PositiveInfinity, token);
}

/// <summary>The lengths of timed rounds: they double from the first to the longest.</summary>
internal sealed record Pace(double FirstSeconds, double LongestSeconds)
{
    /// <summary>Threads meet for free, so short early rounds give quick proofs and lively progress.</summary>
    public static Pace InProcess { get; } = new(0.2, 5);
}

/// <summary>What an island's slice tells the run.</summary>
/// <param name="Index">Which island.</param>
/// <param name="Leaders">Its best plan, then a few that differ from it; empty if the slice had no time.</param>
/// <param name="Generation">Generations done since the run began.</param>
/// <param name="Evaluations">In this slice.</param>
/// <param name="Seconds">Of this slice.</param>
internal sealed record IslandReport(
    [property: JsonPropertyName("index")] int Index,
    [property: JsonPropertyName("leaders")] Plan[] Leaders,
    [property: JsonPropertyName("generation")] int Generation,
    [property: JsonPropertyName("evaluations")] long Evaluations,
    [property: JsonPropertyName("seconds")] double Seconds);

/// <summary>What a bound's slice tells the run. <see cref="BoundStep.State"/> is for its own next slice only.</summary>
internal sealed record BoundReport(
    [property: JsonPropertyName("index")] int Index,
    [property: JsonPropertyName("step")] BoundStep Step,
    [property: JsonPropertyName("seconds")] double Seconds)
{
    /// <summary>A bound that fails is given up with a warning; the run goes on.</summary>
    public static BoundReport Failed(int index, string cause, double seconds = 0) =>
        new(index, new BoundStep(null, Finished: true) { Warning = $"failed ({cause})" }, seconds);
}
