namespace Lineup.Core.Batches;

/// <summary>Leave for one instance to take a turn on one core.</summary>
/// <param name="Index">The instance's place in the input.</param>
/// <param name="Seconds">How long the turn should take, loading and saving included.</param>
/// <param name="WorstSeconds">How long it may take at worst. A turn that never reports is billed this.</param>
/// <param name="Reserve">The worth of that worst case, and of a repeated delivery.</param>
internal sealed record Grant(int Index, double Seconds, double WorstSeconds, double Reserve);

/// <summary>The turns that one core plays in a round, in order, and the part of the budget that is set aside for them.</summary>
internal sealed record Lane(Grant[] Grants, double Purse)
{
    /// <summary>Asked before each turn, so that overruns cost the lane its last turns and never add up past its purse.</summary>
    public bool Affords(Grant grant, double spent) => spent + grant.Reserve <= Purse + 1e-9;
}

/// <summary>What a turn that was begun took, and where it left its instance.</summary>
internal sealed record Receipt(int Index, double Seconds)
{
    public double? Objective { get; init; }

    public double? LowerBound { get; init; }

    /// <summary>The share of the objective that a second of the turn saved; null if no time was left for a search.</summary>
    public double? GainRate { get; init; }

    /// <summary>Set when the run has ended by itself.</summary>
    public string? StoppedBy { get; init; }

    public EntryError? Error { get; init; }

    /// <summary>Why the turn never reported; null if it did.</summary>
    public string? LostBy { get; init; }

    public static Receipt Lost(Grant grant, string cause) => new(grant.Index, grant.WorstSeconds) { LostBy = cause };
}
