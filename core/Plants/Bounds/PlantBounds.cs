using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;

namespace Lineup.Core.Plants.Bounds;

/// <summary>The lower bounds that a run on several lines works on. Each holds for every assignment of the jobs.</summary>
internal static class PlantBounds
{
    public static IEnumerable<IBound> For(PlantProblem plant, Approach approach)
    {
        var relaxed = new Lazy<RelaxedPlant>(() => new(plant));
        yield return new LoadBound(plant);
        yield return new AssignmentBound(plant, relaxed);
        if (AssignmentSearch.Suits(plant))
            yield return new AssignmentSearch(plant, relaxed, approach);
    }
}
