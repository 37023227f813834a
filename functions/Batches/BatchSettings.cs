using Lineup.Core.Batches;

namespace Lineup.Functions;

internal sealed partial record ServiceSettings
{
    /// <summary>
    /// The cores that all batches share. By default a quarter of <see cref="Cores"/>, and at least one, stay free.
    /// </summary>
    public int? BatchCores { get; init; }

    /// <summary>
    /// The cores that run even when no work is queued; by default all. A platform that scales starts the others only for work
    /// that waits already, so leaving them free spares a replan nothing.
    /// </summary>
    public int? ReadyCores { get; init; }

    /// <summary>Batches that may be running at once.</summary>
    public int MostOpenBatches { get; init; } = 10;

    /// <summary>What one of so many open batches may take, so that a replan always finds a core soon.</summary>
    public Terms BatchTerms(int openBatches, bool hasLines = false)
    {
        var cores = Math.Clamp(BatchCores ?? (Cores - Math.Max(1, Cores / 4)), 1, Cores);
        var coresEach = Math.Max(1, cores / Math.Max(1, openBatches));
        var shortest = Math.Max(2, 2 * Rates.LeastSeconds);
        var atHand = hasLines ? Math.Min(ReadyCores ?? Cores, Cores) : Cores;
        return new Terms
        {
            MostCores = coresEach,
            BudgetPerCore = 30,
            ShortestTurn = shortest,
            // Activities are served in order. With no core left free, others wait for a turn to end, so turns are short.
            LongestTurn = coresEach * openBatches < atHand ? Math.Max(shortest, 10) : shortest,
            LongestShare = 20 * Math.Max(1, Rates.LeastSeconds),
            Slack = 1.5,
            ClosingEach = 0.05,
        };
    }
}
