using System.Collections.ObjectModel;
using Lineup.Core.Kinds.MinSum.Bounds;
using Lineup.Core.Model;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using MemoryPack;

namespace Lineup.Core.Kinds.MinSum.Exact;

/// <summary>
/// For release times and no pinned jobs. Idling by choice never pays, so the machine runs empty at the same moments in
/// every good schedule, and the periods between them are separate problems. Small ones are solved, large ones bounded.
/// </summary>
internal sealed partial class BusyPeriods(MinSumProblem problem, MemoryCap cap) : IBound
{
    private const double WorkPerPeriod = 2e-5;

    public string Name => "busy-periods";

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        var periods = Periods();
        var smallFirst = periods.Where(period => AllSubsets.Fits(period.Length, cap)).OrderBy(period => period.Length).ToArray();
        var (solved, costs, inner) = BoundState.Read<Progress>(state) ?? new Progress([], [], null);
        var nodes = 0L;
        while (costs.Count < smallFirst.Length && !budget.IsOver)
        {
            var period = smallFirst[costs.Count];
            var step = new AllSubsets(Part(period)).Advance(inner, incumbent, budget);
            budget.Spend(WorkPerPeriod + (step.Nodes * 1e-8));
            (inner, nodes) = (step.State, nodes + step.Nodes);
            if (step.Found is { } best)
            {
                solved.AddRange(best.Order.Select(job => period[job]));
                costs.Add(best.Cost);
            }
        }

        var placeOf = MinSumProblem.Inverse([.. solved, .. incumbent.Order.Except(solved)]);
        var plan = problem.Price([.. periods.SelectMany(period => period.OrderBy(job => placeOf[job]))]);
        if (costs.Count == periods.Count)
            return InstantBound.Proof(plan, nodes);
        var isFinished = costs.Count == smallFirst.Length;
        return new BoundStep(isFinished ? Total(costs, periods.Except(smallFirst)) : null, isFinished)
        {
            Found = plan,
            Nodes = nodes,
            State = isFinished ? null : new Progress(solved, costs, inner).ToBytes(),
        };
    }

    private double Total(List<double> solvedCosts, IEnumerable<int[]> large)
    {
        var total = new CompensatedSum();
        var bounds = large.Select(period => new Relaxations(Part(period))).Select(part => Math.Max(part.Basic(), part.Fluid()));
        foreach (var cost in bounds.Concat(solvedCosts))
            total.Add(cost);
        return InstantBound.Safe(total.Value);
    }

    private List<int[]> Periods()
    {
        List<int[]> periods = [];
        var (byRelease, first, end) = (problem.ByRelease, 0, 0L);
        for (var next = 1; next <= byRelease.Length; next++)
        {
            end = Math.Max(end, problem.Releases[byRelease[next - 1]]) + problem.Durations[byRelease[next - 1]];
            if (next < byRelease.Length && problem.Releases[byRelease[next]] < end)
                continue;
            periods.Add(byRelease[first..next]);
            first = next;
        }
        return periods;
    }

    private MinSumProblem Part(int[] period) => new(
        new OrderBook([.. period.Select(job => problem.Orders.Jobs[job])], ReadOnlyDictionary<string, int>.Empty), problem.Curve);

    [MemoryPackable]
    internal sealed partial record Progress(List<int> Solved, List<double> Costs, byte[]? Inner)
    {
        public byte[] ToBytes() =>
            BoundState.Write(this, BoundState.BytesOf(Solved) + BoundState.BytesOf(Costs) + (Inner?.Length ?? 0));
    }
}
