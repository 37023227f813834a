using Lineup.Core.Solving.Runs;

namespace Lineup.Core.Batches;

/// <summary>A batch between two rounds: what is spent, what is set aside, and where each instance stands.</summary>
internal sealed record Ledger
{
    /// <summary>The batch's <see cref="StoppedBy"/> when no instance is left that more time would help.</summary>
    public const string Settled = "settled";

    public required Ceiling Ceiling { get; init; }

    /// <summary>In the order of the input.</summary>
    public required Entry[] Entries { get; init; }

    /// <summary>The number of the round in <see cref="Lanes"/>, from 1.</summary>
    public int Round { get; init; }

    public Lane[] Lanes { get; init; } = [];

    /// <summary>The instances' turns, and all that the batch itself took.</summary>
    public Bill Spent { get; init; }

    /// <summary>The longest recent overrun of any turn, which tells how loaded the machines are.</summary>
    public double Overrun { get; init; }

    /// <summary>The longest that closing a round has taken.</summary>
    public double ClosingSeconds { get; init; }

    /// <summary>The most lanes that a round has had.</summary>
    public int Cores { get; init; }

    public string? StoppedBy { get; init; }

    public Ledger Charged(Bill bill) => this with { Spent = Spent + bill };

    /// <summary>Books the round's turns. What was set aside and not used is free again.</summary>
    /// <param name="receipts">One for each turn that was begun.</param>
    public Ledger After(IEnumerable<Receipt> receipts)
    {
        var grants = Lanes.SelectMany(lane => lane.Grants).ToDictionary(grant => grant.Index);
        var (entries, spent, overrun) = (Entries.ToArray(), Spent, Overrun * 0.8);
        var equalShare = Ceiling.Worth() / Entries.Length;
        foreach (var receipt in receipts.OrderBy(receipt => receipt.Index))
        {
            var (grant, bill) = (grants[receipt.Index], Ceiling.BillFor(receipt.Seconds));
            var entry = entries[receipt.Index].After(grant, receipt) with { Spent = entries[receipt.Index].Spent + bill };
            entries[receipt.Index] = Promise.IsStagnant(entry, equalShare) ? entry.EndedBy(StopReasons.Stagnation) : entry;
            spent += bill;
            overrun = receipt.LostBy is null ? Math.Max(overrun, receipt.Seconds - grant.Seconds) : overrun;
        }
        return this with { Entries = entries, Spent = spent, Overrun = overrun, Lanes = [] };
    }

    public Ledger EndedBy(string reason) => this with
    {
        Round = Round + 1,
        Lanes = [],
        StoppedBy = reason,
        Entries = [.. Entries.Select(entry => entry.EndedBy(reason))],
    };
}
