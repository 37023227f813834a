namespace Lineup.Core.Batches;

/// <summary>
/// What the place that a batch runs in offers, and what working there takes beside the search. Times are seconds.
/// </summary>
internal sealed record Terms
{
    /// <summary>Threads have no minimum billing and no charge for starting.</summary>
    public static Rates ThreadRates { get; } = new() { LeastSeconds = 0, StepSeconds = 0, UsdPerMillionExecutions = 0 };

    public required int MostCores { get; init; }

    /// <summary>Each so much of the budget brings one more core.</summary>
    public required double BudgetPerCore { get; init; }

    /// <summary>A shorter turn would be mostly overhead.</summary>
    public required double ShortestTurn { get; init; }

    public required double LongestTurn { get; init; }

    /// <summary>The work on one core between two looks at the whole batch.</summary>
    public required double LongestShare { get; init; }

    /// <summary>The overrun that is reserved for each turn until a longer one has been seen.</summary>
    public required double Slack { get; init; }

    /// <summary>Ending one instance's run when the batch ends.</summary>
    public double ClosingEach { get; init; }

    public static Terms OnThreads(int threads) =>
        new() { MostCores = threads, BudgetPerCore = 1, ShortestTurn = 0.3, LongestTurn = 5, LongestShare = 10, Slack = 1 };

    /// <summary>As many cores as the budget brings, or as spending <paramref name="free"/> before the deadline takes.</summary>
    public int CoresFor(Ceiling ceiling, double free, double secondsLeft, int instances)
    {
        // Cores stand idle at the end of each round.
        const double BusyShare = 0.6;
        var wanted = Math.Max(ceiling.Worth() / BudgetPerCore, free / (Math.Max(secondsLeft, 0.001) * BusyShare));
        return (int)Math.Max(1, Math.Min(Math.Ceiling(wanted), Math.Min(MostCores, instances)));
    }
}
