namespace Lineup.Core.Kinds.Filling;

/// <summary>Bounds what a partial schedule costs once it is completed.</summary>
internal interface ICompletionBound
{
    /// <summary>Prepares for labels whose latest lot is at this place. The places come in rising order.</summary>
    /// <param name="place">From 0.</param>
    /// <param name="free">The lots that may come in any order and have not run before this place, sorted by product.</param>
    /// <returns>How many lots it looked at, as a measure of work.</returns>
    int Prepare(int place, ReadOnlySpan<int> free);

    /// <summary>The estimate of a label whose latest lot is given; infinite if every completion misses a hard rule.</summary>
    double Estimate(int lot, ReadOnlySpan<long> rows, in Accrued accrued);

    /// <summary>The least setup time of the lots that are still to run.</summary>
    long SetupTimeAfter(int lot, ReadOnlySpan<long> rows);
}
