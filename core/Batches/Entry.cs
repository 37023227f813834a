using Lineup.Core.Model;
using Lineup.Core.Solving.Runs;

namespace Lineup.Core.Batches;

/// <summary>Why one instance of a batch failed.</summary>
internal sealed record EntryError(string Code, string Message)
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

    public string Id { get; init; } = "";

    /// <summary>Its file or blob, or its place in the request.</summary>
    public required string Source { get; init; }

    public string? Name { get; init; }

    public string? Kind { get; init; }

    public int Jobs { get; init; }

    /// <summary>What reading an order list took for granted.</summary>
    public string[]? Notes { get; init; }

    public double? Objective { get; init; }

    public double? LowerBound { get; init; }

    public Bill Spent { get; init; }

    public int Turns { get; init; }

    /// <summary>Seconds of the turns that reported.</summary>
    public double Worked { get; init; }

    /// <summary>Seconds of the turns since the last one with a gain.</summary>
    public double Idle { get; init; }

    /// <summary>The share of the objective saved in a second, each turn counting as much as all before it.</summary>
    public double? GainRate { get; init; }

    /// <summary>The most that one of its turns ran past its time.</summary>
    public double Overrun { get; init; }

    public int LossesInARow { get; init; }

    public string? StoppedBy { get; init; }

    public EntryError? Error { get; init; }

    public bool IsOpen() => StoppedBy is null && Error is null;

    public double? Gap() => Objective is { } objective ? Certificate.Gap(objective, LowerBound) : null;

    public Entry After(Grant grant, Receipt receipt)
    {
        if (receipt.LostBy is { } cause)
        {
            var error = new EntryError(EntryError.StepFailed, $"{MostLossesInARow} turns in a row were lost. The last: {cause}");
            return this with { LossesInARow = LossesInARow + 1, Error = LossesInARow + 1 < MostLossesInARow ? null : error };
        }
        var gained = receipt.Objective < (Objective ?? double.PositiveInfinity);
        return this with
        {
            Objective = receipt.Objective ?? Objective,
            LowerBound = receipt.Objective is null ? LowerBound : receipt.LowerBound,
            Turns = Turns + 1,
            Worked = Worked + receipt.Seconds,
            Idle = gained ? 0 : Idle + receipt.Seconds,
            GainRate = ((GainRate + receipt.GainRate) / 2) ?? receipt.GainRate ?? GainRate,
            Overrun = Math.Max(Overrun, receipt.Seconds - grant.Seconds),
            LossesInARow = 0,
            StoppedBy = receipt.StoppedBy,
            Error = receipt.Error,
        };
    }

    public Entry EndedBy(string reason) => !IsOpen() ? this : this with
    {
        StoppedBy = reason,
        Error = Objective is not null ? null : Turns == 0 ? EntryError.NoTurn(reason) : EntryError.NoneFound,
    };
}
