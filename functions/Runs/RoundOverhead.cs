namespace Lineup.Functions.Runs;

/// <summary>
/// What a round takes beside its slices. Between instances each message waits in a queue until it is polled, so this is
/// measured in each round, not assumed.
/// </summary>
internal static class RoundOverhead
{
    /// <summary>Of a round between two instances, in seconds.</summary>
    public const double Usual = 0.6;

    // Two messages, each polled at the interval of host.json, and their blobs and history.
    private const double MostPerActivity = 1;

    /// <summary>
    /// The overhead that goes on the run's clock. More than messages can explain is an outage or a wait for a core, during
    /// which the clock stands still.
    /// </summary>
    /// <param name="passed">Since the round before was closed.</param>
    /// <param name="busiest">The most that one thread worked in the round.</param>
    /// <param name="activitiesInARow">On one thread, the closing included.</param>
    public static double Counted(double passed, double busiest, double activitiesInARow) =>
        Math.Max(0, passed - busiest) is var overhead && overhead <= activitiesInARow * MostPerActivity ? overhead : Usual;

    /// <summary>The time to keep free for the next round's overhead. A short limit must still be mostly search.</summary>
    /// <param name="last">What the last round took past its planned time.</param>
    /// <param name="limit">The run's seconds.</param>
    public static double Reserved(double last, double limit) => Math.Min(Math.Max(last, Usual) * 1.25, limit / 3);
}
