using Lineup.Core.Model;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Paths;

/// <summary>No schedule spends less time on transitions than the shortest path through all jobs.</summary>
/// <param name="name">The bound's name in a result.</param>
/// <param name="table">Makes the transitions, when the first slice needs them.</param>
/// <param name="pinned">The jobs that the path starts with.</param>
/// <param name="stepOf">What a bound on the path's length shows. Its value must not decrease.</param>
[Supports(Exact = Features.Transitions | Features.SetupTerms, Valid = Features.Dates | Features.Calendar | Features.HardRules)]
internal sealed class PathBound(string name, Func<TransitionTable> table, int[] pinned, Func<long, BoundStep> stepOf) : IBound
{
    private const int MostProductsToBranch = 700;
    private ProductGraph? _products;

    public string Name => name;

    public double Share { get; init; } = 1;

    /// <summary>Whether the path returns to its first job.</summary>
    public bool Closed { get; init; }

    /// <summary>Makes a plan of a path that is shorter than any known. Without it, no plan is reported.</summary>
    public Func<int[], Plan>? PlanOf { get; init; }

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        var products = _products ??= new ProductGraph(TourGraph.Of(table(), pinned, Closed));
        var graph = products.Graph;
        var tour = graph.TourOf(incumbent.Order);
        if (graph.Size <= 2 || graph.Offset >= TourGraph.Penalty)
        {
            return graph.Length(tour) is var ticks and < TourGraph.Penalty
                ? (stepOf(ticks) with { Finished = true }).Meeting(incumbent)
                : BoundStep.NoSchedule;
        }

        var proof = BoundState.Read<PathProof>(state) ?? new PathProof { Upper = products.Beyond };
        var canBranch = products.Count <= MostProductsToBranch;
        // Where the path is only a relaxation, brief slices go to the ascent, which needs no LP solver and comes near its value.
        var climbsFirst = PlanOf is null && budget.IsBrief && proof is { Arcs: [], Ascent: not { HasSettled: true } };
        var branches = canBranch && !climbsFirst;
        if (proof.Slices++ == 0 || graph.Size <= MostProductsToBranch)
        {
            tour = new[] { tour,
                graph.TourOf(PathSearch.Shortest(graph, Rng.For(proof.Slices), budget.Part(0.1))) }.MinBy(graph.Length)!;
        }
        var found = products.Length(tour) < proof.Upper ? tour : null;
        proof.Upper = Math.Min(proof.Upper, products.Length(tour));

        if (proof.Ascent is null || !branches)
            Ascend(products, proof, budget, climb: !branches);
        var nodes = 0L;
        if (branches && CanRise())
        {
            proof.Arcs = [.. proof.Arcs.Union(products.ArcsOf(tour))];
            using var search = new BranchAndCut(products, proof, budget);
            search.Run();
            (found, nodes) = (search.Found ?? found, search.Nodes);
        }

        var step = StepAt(proof.Lower());
        var finished = !CanRise() || (!canBranch && proof.Ascent!.HasSettled);
        var plan = found is null ? null : PlanOf?.Invoke(graph.OrderOf(found));
        return step.Meeting(incumbent).Meeting(plan) with
        {
            Finished = finished,
            State = finished ? null : BoundState.Write(proof),
            Found = plan,
            Nodes = nodes,
        };

        BoundStep StepAt(long units) =>
            units >= products.Beyond ? BoundStep.NoSchedule : stepOf(graph.Offset + (units * products.Unit));

        double ObjectiveOf(long units) => StepAt(units).Value ?? double.PositiveInfinity;

        bool CanRise() => ObjectiveOf(proof.Lower()) < ObjectiveOf(Math.Min(proof.Upper, proof.Abandoned));
    }

    private static void Ascend(ProductGraph products, PathProof proof, Budget budget, bool climb)
    {
        proof.Ascent ??= Ascent.Start(products, proof.Upper, budget);
        if (climb)
            proof.Ascent.Climb(products, proof.Upper, budget);
        proof.Open = [new Branch(Math.Max(0, (proof.Ascent.Best + products.Unit - 1) / products.Unit), [])];
    }
}
