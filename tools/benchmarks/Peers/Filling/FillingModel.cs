using Lineup.Benchmarks.Peers.Sequencing;
using Lineup.Core;
using Lineup.Core.Kinds.Filling;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Benchmarks.Peers.Filling;

/// <summary>
/// CP-SAT for <c>filling</c>: the exact model on one neighbourhood after another. Between them, quick steps choose only the
/// order, and leave the rest to the published rules.
/// </summary>
internal sealed class FillingModel : IPeer
{
    private const int QuickSteps = 10;
    private const int FewestCuts = 3;
    private const double WorkOfAStep = 0.005;
    private const string Light = "cp_model_probing_level:0 symmetry_level:0 max_presolve_iterations:1";

    public string Name => "cp-sat";

    public bool Takes(Instance instance) =>
        instance.Problem is FillingProblem { Orders: { Count: > 0, Pinned: [], Features: Features.None or Features.Releases } } problem
        && problem.Line.Capacities.All(capacity => capacity.AtStart == Group.None);

    public void Solve(Instance instance, Attempt attempt)
    {
        var line = ((FillingProblem)instance.Problem).Line;
        var search = new NeighbourhoodSearch(instance, attempt, GreedyStart.Orders(line).Select(Allocate).Min(Plan.BestFirst)!);
        var tours = new Tours(search, (before, after) =>
            line.Changeover(before is null ? line.Previous : line.Lots[before[0]].Product, line.Lots[after[0]].Product));

        // A long order has more places to decay in, so it puts up with less.
        var (noise, tolerance) = ((int)(line.ProductChange / 2), 1.5 * Ticks.ToMinutes(line.ProductChange) / line.Count);
        for (var size = 5.0; !attempt.Budget.IsOver;)
        {
            var cuts = Cuts.Draw(line.Count, (int)size, search.Rng);
            var model = new LineModel(Decisions.Of(line, search.Current), cuts, search.Rng);
            var (solution, proven) = search.Solve(model.Model, WorkOfAStep, Light);
            if (solution is not null)
                search.Consider(model.Read(solution));
            if (proven && cuts.AreEverywhere)
                return;

            // Settles where two neighbourhoods in three are solved to the end.
            size = Math.Max(FewestCuts, size + (proven ? 0.25 : -0.5));
            for (var step = 0; step < QuickSteps && !attempt.Budget.IsOver; step++)
                search.Consider(Allocate(tours.Rejoin([.. search.Current.Order.Chunk(1)], noise)), tolerance);
        }

        Plan Allocate(int[] order) => PublishedAllocator.All.Select(rule => rule.Allocate(line, order)).Min(Plan.BestFirst)!;
    }
}
