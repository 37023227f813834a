using Lineup.Core.Batches;

namespace Lineup.Functions;

internal sealed partial record ServiceSettings
{
    /// <summary>
    /// The cores that all batches share. By default a quarter of <see cref="Cores"/>, and at least one, stay free.
    /// </summary>
    public int? BatchCores { get; init; }

    /// <summary>Batches that may be running at once.</summary>
    public int MostOpenBatches { get; init; } = 10;

    /// <summary>What one of so many open batches may take, so that a replan always finds a core soon.</summary>
    public Terms BatchTerms(int openBatches)
    {
        var cores = Math.Clamp(BatchCores ?? (Cores - Math.Max(1, Cores / 4)), 1, Cores);
        var coresEach = Math.Max(1, cores / Math.Max(1, openBatches));
        var shortest = Math.Max(2, 2 * Rates.LeastSeconds);
        return new Terms
        {
            MostCores = coresEach,
            BudgetPerCore = 30,
            ShortestTurn = shortest,
            // Activities are served in order. With no core left free, others wait for a turn to end, so turns are short.
            LongestTurn = coresEach * openBatches < Cores ? Math.Max(shortest, 10) : shortest,
            LongestShare = 20 * Math.Max(1, Rates.LeastSeconds),
            Slack = 1.5,
            ClosingEach = 0.05,
        };
    }
}
