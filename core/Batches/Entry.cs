using System.Text.Json.Serialization;
using Lineup.Core.Model;
using Lineup.Core.Solving.Runs;

namespace Lineup.Core.Batches;

/// <summary>Why one instance of a batch failed.</summary>
internal sealed record EntryError(
    [property: JsonPropertyName("code")] string Code,
    [property: JsonPropertyName("message")] string Message)
{
    public const string NoFeasibleSequence = "no-feasible-sequence";
    public const string NoSchedule = "no-schedule";
    public const string StepFailed = "step-failed";
    private const int MostQuoted = 5;

    public static EntryError NoneFound { get; } =
        new(NoFeasibleSequence, "No feasible sequence was found, but it is not proven that none exists. Allow more time.");

    public static EntryError NoTurn(string stoppedBy) =>
        new(NoSchedule, $"The batch was stopped by {stoppedBy} before this instance had a turn. Send it again.");

    public static EntryError Of(InputException refused)
    {
        var quoted = refused.Errors.Take(MostQuoted)
            .Select(error => error.Path == "$" ? error.Message : $"{error.Path}: {error.Message}");
        var more = refused.Errors.Count > MostQuoted ? $" Solve it alone to see all {refused.Errors.Count} faults." : "";
        return new(refused.Errors[0].Code, Wording.Shorten(string.Join(' ', quoted), 2000) + more);
    }
}

/// <summary>One instance of a batch: what it has had, and what came of it.</summary>
internal sealed record Entry
{
    private const int MostLossesInARow = 3;

    [JsonPropertyName("id")]
    public string Id { get; init; } = "";

    /// <summary>Its file or blob, or its place in the request.</summary>
    [JsonPropertyName("source")]
    public required string Source { get; init; }

    [JsonPropertyName("name")]
    public string? Name { get; init; }

    [JsonPropertyName("kind")]
    public string? Kind { get; init; }

    [JsonPropertyName("jobs")]
    public int Jobs { get; init; }

    /// <summary>What reading an order list took for granted.</summary>
    [JsonPropertyName("notes")]
    public string[]? Notes { get; init; }

    [JsonPropertyName("objective")]
    public double? Objective { get; init; }

    [JsonPropertyName("lowerBound")]
    public double? LowerBound { get; init; }

    [JsonPropertyName("spent")]
    public Bill Spent { get; init; }

    [JsonPropertyName("turns")]
    public int Turns { get; init; }

    /// <summary>Seconds of the turns that reported.</summary>
    [JsonPropertyName("worked")]
    public double Worked { get; init; }

    /// <summary>Seconds of the turns since the last one with a gain.</summary>
    [JsonPropertyName("idle")]
    public double Idle { get; init; }

    /// <summary>The share of the objective saved in a second, each turn counting as much as all before it.</summary>
    [JsonPropertyName("gainRate")]
    public double? GainRate { get; init; }

    /// <summary>The most that one of its turns ran past its time.</summary>
    [JsonPropertyName("overrun")]
    public double Overrun { get; init; }

    [JsonPropertyName("lossesInARow")]
    public int LossesInARow { get; init; }

    [JsonPropertyName("stoppedBy")]
    public string? StoppedBy { get; init; }

    [JsonPropertyName("error")]
    public EntryError? Error { get; init; }

    public bool IsOpen() => StoppedBy is null && Error is null;

    public double? Gap() => Objective is { } objective ? Certificate.Gap(objective, LowerBound) : null;

    public Entry After(PlannedTurn planned, TurnReport report)
    {
        if (report.LostBy == TurnReport.Outage)
            return this;
        if (report.LostBy is { } cause)
        {
            var error = new EntryError(EntryError.StepFailed, $"{MostLossesInARow} turns in a row were lost. The last: {cause}");
            return this with { LossesInARow = LossesInARow + 1, Error = LossesInARow + 1 < MostLossesInARow ? null : error };
        }
        var gained = report.Objective < (Objective ?? double.PositiveInfinity);
        return this with
        {
            Objective = report.Objective ?? Objective,
            LowerBound = report.Objective is null ? LowerBound : report.LowerBound,
            Turns = Turns + 1,
            Worked = Worked + report.Seconds,
            Idle = gained ? 0 : Idle + report.Seconds,
            GainRate = ((GainRate + report.GainRate) / 2) ?? report.GainRate ?? GainRate,
            Overrun = Math.Max(Overrun, report.Seconds - planned.Seconds),
            LossesInARow = 0,
            StoppedBy = report.StoppedBy,
            Error = report.Error,
        };
    }

    public Entry EndedBy(string reason) => !IsOpen() ? this : this with
    {
        StoppedBy = reason,
        Error = Objective is not null ? null : Turns == 0 ? EntryError.NoTurn(reason) : EntryError.NoneFound,
    };
}
