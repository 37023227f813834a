using Lineup.Core.Kinds.Changeover;
using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using Lineup.Core.Tests.Kinds.Changeover;
using Lineup.Core.Timing;

namespace Lineup.Core.Tests.Solving.Bounds;

/// <summary>A small changeover line with all of its schedules, to hold bounds against.</summary>
internal sealed class EnumeratedLine
{
    private readonly int _seed;

    public EnumeratedLine(int seed, Instance instance)
    {
        (_seed, Line) = (seed, instance.LineOf());
        Schedules = [.. SmallLines.Orders(Line).Select(order => (Order: order, Totals: ForwardPass.Over(Line.Clock, order)))
            .Where(each => each.Totals.Violation == 0)];
        Plans = [.. Schedules.Select(each => Plan.Of(each.Order, [], each.Totals, Line.Orders.Objective)).Order(Plan.BestFirst)];
    }

    public ChangeoverLine Line { get; }

    public (int[] Order, Totals Totals)[] Schedules { get; }

    /// <summary>Best first.</summary>
    public Plan[] Plans { get; }

    /// <summary>Null if no schedule exists.</summary>
    public Plan Best => Plans.FirstOrDefault();

    /// <summary>What a search might have found, by the seed: the best plan, the next dearer one, any, or none at all.</summary>
    public Plan Incumbent => Plans.Length == 0 || _seed % 5 == 0 ? SmallLines.AsGiven(Line)
        : _seed % 5 == 1 ? Best
        : _seed % 5 == 2 ? Plans[Plans.Length / 2]
        : Array.Find(Plans, plan => plan.Cost > Best.Cost) ?? Best;

    /// <summary>
    /// Twins, zero durations, forbidden pairs, pinned jobs and wheels; three in four have a mix of all other rules.
    /// </summary>
    public static EnumeratedLine Draw(int seed, int jobs)
    {
        var json = SmallLines.Json(seed, jobs, dates: seed % 7 != 0, out var unit);
        return new(seed, seed % 4 == 0 || jobs == 0
            ? Instance.Parse(json.ToJsonString())
            : new Kinds.CoilCoating.RandomRules(unit, horizon: 25 * jobs).AddTo(json, seed));
    }

    /// <summary>The variable LINEUP_MORE_CASES multiplies the cases, for a thorough run after a change of a bound.</summary>
    public static int Many(int cases) => cases * int.Parse(Environment.GetEnvironmentVariable("LINEUP_MORE_CASES") ?? "1", null);

    public SharedBounds Shared() => new(Line.Orders, () => Line.Table);

    /// <summary>Runs a bound to its end in slices, each by a new object, and holds every slice against all schedules.</summary>
    public List<BoundStep> Hold(Func<IBound> bound, double work)
    {
        var steps = SmallLines.Slices(bound, Incumbent, work);
        steps.ForEach(Hold);
        return steps;
    }

    public void Hold(BoundStep step)
    {
        if (Best is null)
            return;
        Assert.False(step.Infeasible, $"Seed {_seed} has a schedule.");
        Assert.False(step.Value > Best.Cost * (1 + 1e-12),
            $"Seed {_seed}: the bound {step.Value} exceeds the optimum {Best.Cost}.");
        var (least, factors) = (step.Least ?? new(), Line.Orders.Objective);
        Assert.True(Array.TrueForAll(Schedules, each => least.Makespan <= each.Totals.Makespan
            && least.SetupTime <= each.Totals.SetupTime && least.Lateness <= each.Totals.Lateness * (1 + 1e-12)
            && least.Changeovers * (1 - 1e-12) <= ((factors.Makespan + factors.SetupTime) * each.Totals.SetupTime)
                + (factors.TransitionCost * each.Totals.TransitionCost)), $"Seed {_seed}: a schedule is below {least}.");
    }
}
