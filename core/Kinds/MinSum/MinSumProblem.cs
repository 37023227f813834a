using Lineup.Core.Checking;
using Lineup.Core.Kinds.MinSum.Costs;
using Lineup.Core.Kinds.MinSum.Heuristics;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.MinSum;

/// <summary>One machine, and the sum of weight × cost of completion. A plan is its order of completion and nothing else.</summary>
internal sealed class MinSumProblem(OrderBook orders, CostCurve curve) : Problem(orders)
{
    public CostCurve Curve => curve;

    public long[] Durations { get; } = [.. orders.Jobs.Select(job => job.Duration)];

    public long[] Releases { get; } = [.. orders.Jobs.Select(job => job.Release)];

    public double[] Weights { get; } = [.. orders.Jobs.Select(job => job.Weight)];

    public int[] ByRelease => field ??= [.. Enumerable.Range(0, Orders.Count).OrderBy(job => Releases[job])];

    public int[] ReleaseRank => field ??= Inverse(ByRelease);

    /// <summary>The order of completion under Smith's rule. Shared, so never changed.</summary>
    public int[] SmithOrder => field ??= IndexRules.SmithOrder(this);

    /// <summary>No schedule that never idles by choice ends later.</summary>
    public long Horizon => Orders.TotalDuration + Releases.DefaultIfEmpty().Max();

    /// <summary>The jobs whose place is open. Only for instances without release times.</summary>
    public FreeJobs Free => field ??= new FreeJobs(this);

    public override Strategy StrategyFor(Approach approach) => MinSumMethods.StrategyFor(this, approach);

    public override Plan Allocate(int[] order, Approach approach, Budget budget) => Price(order);

    public Plan Price(int[] order) => new(order, [], CostOf(order));

    /// <summary>The cost of an order, or of the start of one.</summary>
    public double CostOf(ReadOnlySpan<int> order)
    {
        var machine = new Machine(this);
        var cost = new CompensatedSum();
        foreach (var job in order)
        {
            machine.Add(job);
            cost.Add(Weights[job] * machine.UnitCost);
        }
        return cost.Value;
    }

    public override Schedule Lay(Plan plan) => MinSumLayout.Lay(this, plan.Order);

    public override double Check(Result result, Violations violations) => MinSumCheck.Check(Orders, curve, result, violations);

    public override double Tolerance(double objective) => 1e-9 * Math.Abs(objective);

    /// <summary>Each job's place in an order.</summary>
    public static int[] Inverse(int[] order)
    {
        var places = new int[order.Length];
        for (var place = 0; place < order.Length; place++)
            places[order[place]] = place;
        return places;
    }
}
