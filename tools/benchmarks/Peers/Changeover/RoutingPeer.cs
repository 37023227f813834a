using Google.OrTools.ConstraintSolver;
using Google.Protobuf.WellKnownTypes;
using Lineup.Core;
using Lineup.Core.Solving.Search;

namespace Lineup.Benchmarks.Peers.Changeover;

/// <summary>OR-Tools' routing solver with guided local search. It is sequential, so each thread runs its own search.</summary>
internal sealed class RoutingPeer : IPeer
{
    private const int SolutionsPerWork = 200;

    public string Name => "routing";

    public bool Takes(Instance instance) => WholeLine.Fits(instance);

    public void Solve(Instance instance, Attempt attempt)
    {
        var line = new WholeLine(instance);
        var start = line.Offer(attempt, Dispatching.Best(line)).Order;
        Task.WaitAll(Enumerable.Range(0, attempt.Threads).Select(thread =>
            Task.Factory.StartNew(() => Search(line, start, attempt, thread), TaskCreationOptions.LongRunning)));
    }

    private static void Search(WholeLine line, int[] start, Attempt attempt, int thread)
    {
        using var route = new Route(line, start, Rng.For(attempt.Seed, thread));
        var budget = attempt.Budget;
        VoidToVoid found = () =>
        {
            line.Offer(attempt, route.CurrentOrder());
            if (budget.IsOver)
                route.Model.solver().FinishCurrentSearch();
        };
        route.Model.AddAtSolutionCallback(found);

        var parameters = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        parameters.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;
        if (double.IsFinite(budget.SecondsLeft))
            parameters.TimeLimit = Duration.FromTimeSpan(TimeSpan.FromSeconds(budget.SecondsLeft));
        if (double.IsFinite(budget.WorkLeft))
            parameters.SolutionLimit = (long)Math.Ceiling(budget.WorkLeft * SolutionsPerWork);
        route.Model.CloseModelWithParameters(parameters);
        if (route.Model.ReadAssignmentFromRoutes([route.NodesOf(start)], true) is { } first)
            route.Model.SolveFromAssignmentWithParameters(first, parameters);
        else if (!budget.IsOver)
            throw new BenchmarkException("The routing solver refuses the first order.");
        GC.KeepAlive(found);
    }
}
