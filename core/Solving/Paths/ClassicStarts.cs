using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Paths;

/// <summary>The constructed part of the published initial population (thesis §9.1.1). Make it once: restarts are frequent.</summary>
internal static class ClassicStarts
{
    private const double PathWork = 0.3;

    /// <summary>The shortest path over transitions, then the sorted orders.</summary>
    public static int[][] Of(TransitionModel transitions, int[] pinned, bool closed = false) =>
    [
        PathSearch.Shortest(TourGraph.Of(transitions.Table, pinned, closed), Rng.For(0), new Budget(work: PathWork)),
        .. CriteriaOrders.Of(transitions, pinned, Rng.For(0)).Take(ClassicSettings.Published.Size / 3),
    ];
}
