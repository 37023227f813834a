using Lineup.Core.Kinds.MinSum.Bounds;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.MinSum.Exact;

/// <summary>
/// Best-first graph search (thesis §3.3.1). A node is the set of jobs at the start, or at the end, of a schedule.
/// </summary>
internal sealed class GraphSearch(MinSumProblem problem, bool isForward, string rule, string nodeBound, MemoryCap cap) : IBound
{
    public const int MostJobs = 1000;

    public string Name => isForward ? MinSumMethods.SearchForward : MinSumMethods.SearchBackward;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        var rules = new OrderRules(problem.Free, rule);
        var saved = BoundState.Read<SetGraph.Saved>(state);
        var graph = new SetGraph(problem.Free, isForward, rules, new NodeBounds(problem.Free, nodeBound), saved);
        var known = state is null ? 0 : graph.Nodes;
        while (!graph.IsSolved && graph.Bytes <= cap.Bytes && !budget.IsOver)
            graph.ExpandBest(budget);
        if (graph.IsSolved)
            return InstantBound.Proof(problem.Free.PlanOf(graph.BestOrder()), graph.Nodes - known) with { Warning = rules.Warning };

        var isFull = graph.Bytes > cap.Bytes;
        return new BoundStep(InstantBound.Safe(problem.Free.FixedCost + graph.LowerBound), isFull)
        {
            Found = problem.Free.PlanOf(graph.BestOrder()),
            Nodes = graph.Nodes - known,
            State = isFull ? null : graph.Save(),
            Warning = isFull ? cap.Warning : rules.Warning,
        };
    }
}
