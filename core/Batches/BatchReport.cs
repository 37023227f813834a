using Lineup.Core.Files.Reports;
using Lineup.Core.Model;

namespace Lineup.Core.Batches;

/// <summary>A budget in the unit that its user chose.</summary>
internal sealed record GivenBudget(double? Usd, double? CoreSeconds);

/// <summary>An instance of a batch as its users see it.</summary>
internal sealed record EntryReport(
    string? Id, string Source, string? Name, string? Kind, int? Jobs, string Status, double? Objective, double? LowerBound,
    double? Gap, double CoreSeconds, double Usd, string? StoppedBy, EntryError? Error, string[]? Notes)
{
    public static EntryReport Of(Entry entry)
    {
        var status = entry.StoppedBy == StopReasons.Request ? BatchReport.Stopped
            : entry.Error is not null ? BatchReport.Failed
            : entry.StoppedBy is not null ? BatchReport.Completed
            : entry.Turns == 0 ? BatchReport.Queued : BatchReport.Running;
        var spent = entry.Spent.Rounded();
        return new(
            entry.Id, entry.Source, entry.Name, entry.Kind, entry.Kind is null ? null : entry.Jobs, status, entry.Objective,
            entry.LowerBound, entry.Gap(), spent.CoreSeconds, spent.Usd, entry.StoppedBy, entry.Error, entry.Notes);
    }
}

/// <summary>A batch as its users see it.</summary>
internal sealed record BatchReport
{
    public const string Queued = "queued";
    public const string Running = "running";
    public const string Completed = "completed";
    public const string Stopped = "stopped";
    public const string Failed = "failed";
    public const string ComputeOnly = "An estimate of compute only.";

    public string? Id { get; init; }

    public string? Name { get; init; }

    public required string Status { get; init; }

    public required GivenBudget Budget { get; init; }

    public double CoreSeconds { get; init; }

    public double Usd { get; init; }

    public string UsdNote { get; } = ComputeOnly;

    public int Cores { get; init; }

    public int Instances { get; init; }

    public int Scheduled { get; init; }

    public int Proven { get; init; }

    [System.Text.Json.Serialization.JsonPropertyName("failed")]
    public int Failures { get; init; }

    public string? StoppedBy { get; init; }

    public EntryError? Error { get; init; }

    public DateTimeOffset? CreatedAt { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    /// <summary>Where the summary is, once there is one.</summary>
    public string? Summary { get; init; }

    /// <summary>In the order of the input.</summary>
    public EntryReport[]? Runs { get; init; }

    public static BatchReport Of(BatchState state)
    {
        EntryReport[] runs = [.. state.Entries.Select(EntryReport.Of)];
        var spent = state.Spent.Rounded();
        return new BatchReport
        {
            Status = state.StoppedBy switch { null => Running, StopReasons.Request => Stopped, _ => Completed },
            Budget = new(state.Ceiling.Usd, state.Ceiling.CoreSeconds),
            CoreSeconds = spent.CoreSeconds,
            Usd = spent.Usd,
            Cores = state.Cores,
            Instances = runs.Length,
            Scheduled = runs.Count(run => run.Objective is not null),
            Proven = runs.Count(run => run.Gap == 0),
            Failures = runs.Count(run => run.Status == Failed),
            StoppedBy = state.StoppedBy,
            Runs = runs,
        };
    }

    /// <summary>A row for each instance.</summary>
    public byte[] ToCsv()
    {
        (string Header, Func<EntryReport, object?> Cell)[] columns =
        [
            ("source", run => run.Source), ("id", run => run.Id), ("name", run => run.Name), ("kind", run => run.Kind),
            ("jobs", run => run.Jobs), ("status", run => run.Status), ("objective", run => run.Objective),
            ("lowerBound", run => run.LowerBound), ("gap", run => run.Gap), ("coreSeconds", run => run.CoreSeconds),
            ("estimatedUsd", run => (decimal)run.Usd), ("stoppedBy", run => run.StoppedBy),
            ("error", run => run.Error?.Message), ("notes", run => run.Notes is null ? null : string.Join(' ', run.Notes)),
        ];
        return CsvReport.Write(
            new ReportTable("Summary", [.. columns.Select(column => ReportColumn.Of(column.Header, Runs!, column.Cell))]));
    }
}
