namespace Lineup.Core.Kinds.Filling;

/// <summary>Bounds what a schedule costs in the end, from its beginning.</summary>
internal interface ICompletionBound
{
    /// <summary>Prepares for labels whose latest lot is at this place. The places come in rising order.</summary>
    /// <param name="place">From 0.</param>
    /// <param name="free">The lots that may come in any order and have not run before this place, sorted by product.</param>
    /// <returns>How many lots it looked at, as a measure of work.</returns>
    int Prepare(int place, ReadOnlySpan<int> free);

    /// <summary>The estimate of a label whose latest lot is given.</summary>
    double Estimate(int lot, ReadOnlySpan<long> rows, double lateness);
}
