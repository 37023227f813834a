using System.Text.Json.Serialization;
using Lineup.Core.Model;

namespace Lineup.Core.Batches;

/// <summary>A batch between two rounds: what is spent, what is set aside, and where each instance stands.</summary>
internal sealed record BatchState
{
    /// <summary>The batch's <see cref="StoppedBy"/> when no instance is left that more time would help.</summary>
    public const string Settled = "settled";

    [JsonPropertyName("ceiling")]
    public required Ceiling Ceiling { get; init; }

    /// <summary>In the order of the input.</summary>
    [JsonPropertyName("entries")]
    public required Entry[] Entries { get; init; }

    /// <summary>The number of the round in <see cref="Shares"/>, from 1.</summary>
    [JsonPropertyName("round")]
    public int Round { get; init; }

    [JsonPropertyName("lanes")]
    public CoreShare[] Shares { get; init; } = [];

    /// <summary>The instances' turns, and all that the batch itself took.</summary>
    [JsonPropertyName("spent")]
    public Bill Spent { get; init; }

    /// <summary>The longest recent overrun of any turn, which tells how loaded the machines are.</summary>
    [JsonPropertyName("overrun")]
    public double Overrun { get; init; }

    /// <summary>The longest that closing a round has taken.</summary>
    [JsonPropertyName("closingSeconds")]
    public double ClosingSeconds { get; init; }

    /// <summary>The most cores that a round has had.</summary>
    [JsonPropertyName("cores")]
    public int Cores { get; init; }

    [JsonPropertyName("stoppedBy")]
    public string? StoppedBy { get; init; }

    public BatchState Charged(Bill bill) => this with { Spent = Spent + bill };

    /// <summary>Books the round's turns. What was set aside and not used is free again.</summary>
    /// <param name="reports">One for each turn that was begun.</param>
    public BatchState After(IEnumerable<TurnReport> reports)
    {
        var plannedTurns = Shares.SelectMany(share => share.Turns).ToDictionary(planned => planned.Index);
        var (entries, spent, overrun) = (Entries.ToArray(), Spent, Overrun * 0.8);
        var equalShare = Ceiling.Worth() / Entries.Length;
        foreach (var report in reports.OrderBy(report => report.Index))
        {
            var (planned, bill) = (plannedTurns[report.Index], Ceiling.BillFor(report.Seconds));
            var entry = entries[report.Index].After(planned, report) with { Spent = entries[report.Index].Spent + bill };
            entries[report.Index] = ExpectedGain.IsStagnant(entry, equalShare) ? entry.EndedBy(StopReasons.Stagnation) : entry;
            spent += bill;
            overrun = report.LostBy is null ? Math.Max(overrun, report.Seconds - planned.Seconds) : overrun;
        }
        return this with { Entries = entries, Spent = spent, Overrun = overrun, Shares = [] };
    }

    public BatchState EndedBy(string reason) => this with
    {
        Round = Round + 1,
        Shares = [],
        StoppedBy = reason,
        Entries = [.. Entries.Select(entry => entry.EndedBy(reason))],
    };
}
