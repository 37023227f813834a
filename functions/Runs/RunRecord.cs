using System.Text.Json.Serialization;
using Lineup.Core;
using Lineup.Core.Files.Documents;

namespace Lineup.Functions.Runs;

/// <summary>What was asked of a run, and how far it is.</summary>
internal sealed record RunRecord : IDocument
{
    public static DocumentFormat Format { get; } = new();

    public required RunStatus Run { get; init; }

    public required SolveOptions Options { get; init; }

    public bool HasStart { get; init; }

    /// <summary>The ceiling on what the run may cost.</summary>
    public double? MostUsd { get; init; }

    public bool StopRequested { get; init; }

    /// <summary>The round in which a bound settled the run, so that the round's other slices can end.</summary>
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

    public required string Id { get; init; }

    public string Status { get; init; } = Queued;

    public string? Kind { get; init; }

    public string? Name { get; init; }

    public int Jobs { get; init; }

    public double? Objective { get; init; }

    public double? LowerBound { get; init; }

    public double? Gap { get; init; }

    public int Generations { get; init; }

    public int Rounds { get; init; }

    public double Seconds { get; init; }

    public double CoreSeconds { get; init; }

    /// <summary>An estimate of compute only.</summary>
    public double Usd { get; init; }

    public string? StoppedBy { get; init; }

    public RunError? Error { get; init; }

    public DateTimeOffset CreatedAt { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    [JsonIgnore]
    public bool IsOver => Status is not (Queued or Running);
}

/// <summary>Why a run failed.</summary>
internal sealed record RunError(string Code, string Message);
