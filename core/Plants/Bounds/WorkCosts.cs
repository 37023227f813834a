using Lineup.Core.Model;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Plants.Bounds;

/// <summary>Bounds the sum of some <see cref="WorkCosts"/> over all lines, in slices. Its values are in weighted ticks.</summary>
internal interface IWorkBound
{
    /// <param name="state">That of the last slice.</param>
    /// <param name="orders">The best plan's.</param>
    /// <param name="budget">As for any bound.</param>
    BoundStep Advance(byte[]? state, int[][] orders, Budget budget);
}

/// <summary>A weighted sum of durations, least setups and transition costs.</summary>
/// <param name="Plant">The plant.</param>
/// <param name="WorkFactors">By line: what a tick of a job or a setup counts.</param>
/// <param name="SetupTerms">What setups and costs count on top of that.</param>
internal sealed record WorkCosts(RelaxedPlant Plant, double[] WorkFactors, Objective SetupTerms)
{
    public double OfDuration(int line, int job) => WorkFactors[line] * Plant.Space.Lines[line].Jobs[job].Duration;

    /// <summary>Of a job with the setup before it; null if the pair is forbidden.</summary>
    public double? Of(int line, int from, int to) => Plant.Setup(line, from, to) is var setup and not TransitionTable.Forbidden
        ? OfDuration(line, to) + ((WorkFactors[line] + SetupTerms.SetupTime) * setup)
            + (SetupTerms.TransitionCost * Plant.Space.Lines[line].CostOf(from, to))
        : null;

    /// <summary>
    /// Paths count the changes between groups of like jobs, and flows see that a job's two neighbours share its line.
    /// </summary>
    public IWorkBound NewBound() => Plant.Space.SharesTransitions ? new LinePaths(Plant, this) : new LineFlows(Plant, this);
}
