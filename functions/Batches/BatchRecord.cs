using System.Text.Json.Serialization;
using Lineup.Core.Batches;
using Lineup.Core.Files.Documents;

namespace Lineup.Functions.Batches;

/// <summary>What was asked of a batch, and its state.</summary>
internal sealed record BatchRecord : IDocument
{
    public static DocumentFormat Format { get; } = new();

    [JsonPropertyName("id")]
    public required string Id { get; init; }

    [JsonPropertyName("name")]
    public string? Name { get; init; }

    [JsonPropertyName("ledger")]
    public required BatchState State { get; init; }

    [JsonPropertyName("createdAt")]
    public DateTimeOffset CreatedAt { get; init; }

    [JsonPropertyName("deadline")]
    public DateTimeOffset? Deadline { get; init; }

    [JsonPropertyName("stopRequested")]
    public bool StopRequested { get; init; }

    [JsonPropertyName("error")]
    public EntryError? Error { get; init; }

    /// <summary>Set last, once every run is over and the summary is written.</summary>
    [JsonPropertyName("finishedAt")]
    public DateTimeOffset? FinishedAt { get; init; }

    public double SecondsLeft() => (Deadline - DateTimeOffset.UtcNow)?.TotalSeconds ?? double.PositiveInfinity;

    /// <summary>The round to play. It has no turns when only the closing is left.</summary>
    public BatchRound Round() => new(Id, State.Round, State.Ceiling, State.Shares);

    public BatchReport Report()
    {
        var report = BatchReport.Of(State);
        return report with
        {
            Id = Id,
            Name = Name,
            Status = FinishedAt is null ? BatchReport.Running : Error is null ? report.Status : BatchReport.Failed,
            Error = Error,
            CreatedAt = CreatedAt,
            FinishedAt = FinishedAt,
            Summary = FinishedAt is null ? null : $"/api/batches/{Id}/summary",
        };
    }
}
