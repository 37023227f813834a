using Lineup.Core.Batches;
using Lineup.Core.Files.Documents;

namespace Lineup.Functions.Batches;

/// <summary>What was asked of a batch, and its ledger.</summary>
internal sealed record BatchRecord : IDocument
{
    public static DocumentFormat Format { get; } = new();

    public required string Id { get; init; }

    public string? Name { get; init; }

    public required Ledger Ledger { get; init; }

    public DateTimeOffset CreatedAt { get; init; }

    public DateTimeOffset? Deadline { get; init; }

    public bool StopRequested { get; init; }

    public EntryError? Error { get; init; }

    /// <summary>Set last, once every run is over and the summary is written.</summary>
    public DateTimeOffset? FinishedAt { get; init; }

    public double SecondsLeft() => (Deadline - DateTimeOffset.UtcNow)?.TotalSeconds ?? double.PositiveInfinity;

    /// <summary>The round to play. It has no lanes when only the closing is left.</summary>
    public BatchRound Round() => new(Id, Ledger.Round, Ledger.Ceiling, Ledger.Lanes);

    public BatchReport Report()
    {
        var report = BatchReport.Of(Ledger);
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
