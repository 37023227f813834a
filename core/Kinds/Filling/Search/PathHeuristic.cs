using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Paths;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>The thesis's ATSPH: the order with the least sum of gaps between its lots. It knows no times.</summary>
[Supports(Exact = Features.Transitions, Valid = Features.Dates | Features.Calendar | Features.SetupTerms,
    Excluded = Features.HardRules)]
internal sealed class PathHeuristic(FillingLine line)
{
    public int[] Order(Rng rng, Budget budget) =>
        PathSearch.Shortest(FillingBounds.PathTable(line), line.Orders.Pinned, rng, budget);
}
