using System.Text.Json.Serialization;
using Lineup.Core;
using Lineup.Core.Files.Documents;
using Lineup.Functions.Http;

namespace Lineup.Functions.Runs;

/// <summary>What was asked of a run, and how far it is.</summary>
internal sealed record RunRecord : IDocument
{
    public static DocumentFormat Format { get; } = new();

    [JsonPropertyName("run")]
    public required RunStatus Run { get; init; }

    [JsonPropertyName("options")]
    public required SolveOptions Options { get; init; }

    [JsonPropertyName("hasStart")]
    public bool HasStart { get; init; }

    /// <summary>The ceiling on what the run may cost.</summary>
    [JsonPropertyName("mostUsd")]
    public double? MostUsd { get; init; }

    [JsonPropertyName("stopRequested")]
    public bool StopRequested { get; init; }

    /// <summary>The round in which a bound settled the run, so that the round's other slices can end.</summary>
    [JsonPropertyName("settledInRound")]
    public int? SettledInRound { get; init; }
}

/// <summary>A run as its users see it.</summary>
internal sealed record RunStatus
{
    public const string Queued = "queued";
    public const string Running = "running";
    public const string Completed = "completed";
    public const string Stopped = "stopped";
    public const string Failed = "failed";

    [JsonPropertyName("id")]
    public required string Id { get; init; }

    [JsonPropertyName("status")]
    public string Status { get; init; } = Queued;

    [JsonPropertyName("kind")]
    public string? Kind { get; init; }

    [JsonPropertyName("name")]
    public string? Name { get; init; }

    [JsonPropertyName("jobs")]
    public int Jobs { get; init; }

    [JsonPropertyName("objective")]
    public double? Objective { get; init; }

    [JsonPropertyName("lowerBound")]
    public double? LowerBound { get; init; }

    [JsonPropertyName("gap")]
    public double? Gap { get; init; }

    [JsonPropertyName("generations")]
    public int Generations { get; init; }

    [JsonPropertyName("rounds")]
    public int Rounds { get; init; }

    [JsonPropertyName("seconds")]
    public double Seconds { get; init; }

    [JsonPropertyName("coreSeconds")]
    public double CoreSeconds { get; init; }

    /// <summary>An estimate of compute only.</summary>
    [JsonPropertyName("usd")]
    public double Usd { get; init; }

    [JsonPropertyName("stoppedBy")]
    public string? StoppedBy { get; init; }

    [JsonPropertyName("error")]
    public RunError? Error { get; init; }

    [JsonPropertyName("createdAt")]
    public DateTimeOffset CreatedAt { get; init; }

    [JsonPropertyName("finishedAt")]
    public DateTimeOffset? FinishedAt { get; init; }

    [JsonIgnore]
    public bool IsOver => Status is not (Queued or Running);
}

/// <summary>Why a run failed.</summary>
internal sealed record RunError(
    [property: JsonPropertyName("code")] string Code,
    [property: JsonPropertyName("message")] string Message)
{
    /// <summary>Where no schedule was found, whether it is proven that there is none.</summary>
    [JsonPropertyName("noneExists")]
    public bool? NoneExists { get; init; }

    [JsonPropertyName("conflicts")]
    public IReadOnlyList<RuleConflict>? Conflicts { get; init; }

    public static RunError Of(NoFeasibleSequenceException none) =>
        new(Problems.NoFeasibleSequence, none.Message) { NoneExists = none.NoneExists, Conflicts = RuleConflict.Of(none) };
}
