namespace Lineup.Core.Batches;

/// <summary>Judges what more time would bring an instance that has had a turn.</summary>
internal static class ExpectedGain
{
    // The part of its gap that a search is trusted to close by doubling its time, before any gain is seen.
    private const double GapShareByDoubling = 0.03;
    private const double IdleWeight = 3;

    /// <summary>The share of its objective that the next core-second is expected to save.</summary>
    public static double Of(Entry entry)
    {
        var effort = Math.Max(entry.Worked + (IdleWeight * entry.Idle), 0.001);
        if (entry.Objective is null)
            return 1 / effort;
        var gap = entry.Gap() ?? 1;
        // Until a search has been tried, the whole gap may be there to take. After quick gains, no more than the gap is.
        return entry.GainRate is { } rate
            ? Math.Min(rate + (GapShareByDoubling * gap / effort), gap / Math.Max(entry.Worked, 0.001))
            : gap / effort;
    }

    /// <summary>
    /// Whether it has gone without a gain for twice as long as its gains took, and for longer than the budget has patience.
    /// </summary>
    /// <param name="entry">The instance.</param>
    /// <param name="equalShare">The budget's core-seconds for each instance.</param>
    public static bool IsStagnant(Entry entry, double equalShare)
    {
        var patience = Math.Clamp(equalShare / 2, 1, 60 + entry.Jobs) * (entry.Objective is null ? 4 : 1);
        return entry.Idle >= Math.Max(patience, 2 * (entry.Worked - entry.Idle));
    }
}
