namespace Lineup.Core.Kinds.Changeover;

/// <summary>The first jobs of an order, after the pinned ones. A pick is a job's number among the free jobs.</summary>
/// <param name="Path">The picks, five bits each, the latest lowest.</param>
/// <param name="Jobs">The picks as a set.</param>
/// <param name="WheelStart">The pick that a wheel without pinned jobs returns to; else 0.</param>
/// <param name="End">When the last job ends.</param>
/// <param name="Lateness">Weighted, in ticks.</param>
/// <param name="Bound">No order that begins so has a smaller objective.</param>
internal readonly record struct Beginning(UInt128 Path, uint Jobs, int WheelStart, long End, double Lateness, double Bound)
{
    public const int MostJobs = 25;

    public int Last => (int)(Path & 31);

    /// <summary>Beginnings with the same key can go on in the same ways.</summary>
    public long Key => ((long)Jobs << 10) | (long)((WheelStart << 5) | Last);

    public bool Holds(int pick) => ((Jobs >> pick) & 1) != 0;

    public Beginning Then(int pick, long end, double lateness, bool startsWheel) =>
        new((Path << 5) | (uint)pick, Jobs | (1u << pick), startsWheel ? pick : WheelStart, end, Lateness + lateness, Bound);

    public int[] Picks(int length)
    {
        var path = Path;
        return [.. Enumerable.Range(1, length).Select(place => (int)((path >> (5 * (length - place))) & 31))];
    }
}
