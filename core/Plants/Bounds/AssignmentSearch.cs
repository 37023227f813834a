using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using MemoryPack;

namespace Lineup.Core.Plants.Bounds;

/// <summary>
/// Proves small plants optimal by depth-first branch and bound. It fills one line after the other, job by job, in the relaxed
/// plant; orders that could still beat the best plan go to <see cref="ExactTimetable"/>.
/// </summary>
[Supports(Exact = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed partial class AssignmentSearch(PlantProblem plant, Lazy<RelaxedPlant> relaxed, Approach approach) : IBound
{
    private const int MostJobs = 9;
    private const int MostJobsOnIndependentLines = 16;

    public string Name => "all-assignments";

    public double Share => 4;

    public static bool Suits(PlantProblem plant) => plant.Orders.Count <= 64
        && plant.Space.Free.Length <= (RelaxationIsExact(plant) ? MostJobsOnIndependentLines : MostJobs);

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        var progress = BoundState.Read<Progress>(state) ?? new([], double.PositiveInfinity, double.PositiveInfinity);
        var upper = incumbent.Violation == 0 ? Math.Min(progress.Upper, incumbent.Cost) : progress.Upper;
        var exact = new ExactTimetable(plant, upper, budget);
        var tree = new AssignmentTree(relaxed.Value, exact, RelaxationIsExact(plant), budget)
        {
            Resume = progress.Path,
            Abandoned = progress.Abandoned,
        };
        var finished = tree.Explore();
        var least = Math.Min(exact.Upper, tree.Abandoned);
        return new BoundStep(finished && double.IsFinite(least) ? least : null, finished)
        {
            State = finished ? null : BoundState.Write(new Progress(tree.Paused, exact.Upper, tree.Abandoned)),
            // A plan under an allocator that the user chose must come from that allocator.
            Found = plant.Lines[0].AllocatesFreely(approach) ? exact.Found : null,
            Infeasible = finished && !double.IsFinite(least),
            Nodes = tree.Nodes,
        }.Meeting(incumbent);
    }

    private static bool RelaxationIsExact(PlantProblem plant) =>
        !plant.HasDecisions && plant.Space.SetupCrews is null && plant.Space.Precedences.IsEmpty;

    /// <param name="Path">The choices that lead to the node to go on from.</param>
    /// <param name="Upper">The cost of the best plan known.</param>
    /// <param name="Abandoned">The least bound of any orders that could not be settled.</param>
    [MemoryPackable]
    internal sealed partial record Progress(int[] Path, double Upper, double Abandoned);
}
