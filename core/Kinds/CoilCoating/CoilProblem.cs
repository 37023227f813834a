using Lineup.Core.Checking;
using Lineup.Core.Kinds.CoilCoating.Allocators;
using Lineup.Core.Kinds.CoilCoating.Bounds;
using Lineup.Core.Kinds.CoilCoating.Exact;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.General;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating;

/// <summary>A coil coating instance, as the run sees it.</summary>
internal sealed class CoilProblem(CoilLine line) : Problem(line.Orders)
{
    private readonly SearchTables _tables = new(line);

    public CoilLine Line => line;

    public override Strategy StrategyFor(Approach approach) => Methods(approach).Strategy();

    public override Plan Allocate(int[] order, Approach approach, Budget budget) => Methods(approach).Allocate(order, budget);

    public override Plan Adopt(int[] order, Result start, Approach approach, Budget budget) =>
        Methods(approach).Adopt(order, start, budget);

    public override IGreedyAllocator GreedyAllocator() => new GreedyTanks(_tables.Lanes);

    public override Plan AllocateExactly(int[] order, Budget budget)
    {
        var exact = new ExactAllocator(line, new GreedyTanks(_tables.Lanes).Allocate(order));
        exact.Sweep(budget);
        exact.Model(budget);
        return exact.Best with { AllocationProven = exact.IsSettled };
    }

    public override bool AllocatesFreely(Approach approach) => Methods(approach).SearchesTanks;

    public override TransitionLookup LeastSetups() => TransitionLookup.Of(LocalCosts.Table(line));

    public override Schedule Lay(Plan plan) => CoilLayout.Lay(line, Allocation.Of(plan));

    public override double Check(Result result, Violations violations)
    {
        var objective = LineCheck.Check(Orders, result, violations);
        TransitionCheck.Check(Orders, result, violations);
        new CoilCheck(line, result, violations).Run();
        return objective;
    }

    private CoilMethods Methods(Approach approach) => new(line, _tables, approach);
}
