using Lineup.Core.Model;

namespace Lineup.Core.Solving.General;

/// <summary>How large a plan's usual changes in cost are, by which temperatures and penalties are measured.</summary>
/// <param name="Tick">What a tick of setup before a typical job costs.</param>
/// <param name="SetupTicks">The length of a typical setup.</param>
/// <param name="Setup">What that setup costs.</param>
internal readonly record struct CostScale(double Tick, double SetupTicks, double Setup)
{
    public static CostScale Of(SearchSpace space, MoveEvaluator evaluator)
    {
        var (objective, totals, jobs) = (space.Orders.Objective, evaluator.Totals, Math.Max(1, space.Orders.Count));
        var (setups, slopes) = (space.BlackBox is null ? 0 : (jobs + 1) / 2, 0.0);
        foreach (var (index, line) in space.BlackBox is null ? evaluator.Lines.Index() : [])
        {
            for (var place = 0; place < evaluator.Plan.Counts[index]; place++)
            {
                ref readonly var before = ref line.Sums[place];
                ref readonly var after = ref line.Sums[place + 1];
                setups += after.SetupTime > before.SetupTime || after.TransitionCost > before.TransitionCost ? 1 : 0;
                slopes += after.Lateness > before.Lateness
                    ? (place + 1) * space.Lines[index].Jobs[evaluator.Plan.Jobs[index][place]].Weight
                    : 0;
            }
        }

        // What every order pays for an arc is no measure of the differences between orders.
        var paidAnyway = space.BlackBox is null ? space.Neighbours[0].LeastArc(evaluator.Lines[0].Allocator) * jobs : 0;
        var varying = Math.Sqrt(Math.Clamp(1 - (paidAnyway / (1 + totals.SetupTime + totals.TransitionCost)), 0.01, 1));

        // Where setups are rare or short, jobs that change places still shift the others.
        var setupTicks = Math.Max(varying * totals.SetupTime / Math.Max(1.0, setups),
            Math.Max(1, 0.1 * totals.Makespan * space.Lines.Length / jobs));
        var lateness = space.Features.HasFlag(Features.Lateness) ? Math.Max(slopes / jobs, 0.1 * MeanWeight(space)) : 0;
        var tick = (objective.Makespan / space.Lines.Length) + objective.SetupTime + (objective.Lateness * lateness);
        var setup = (tick * setupTicks) + (varying * objective.TransitionCost * totals.TransitionCost / Math.Max(1, setups));
        return setup > 0 ? new(setup / setupTicks, setupTicks, setup) : new(1, setupTicks, setupTicks);
    }

    /// <summary>A hot plan has more setups and lateness, which must not heat it further.</summary>
    public CostScale AtMost(CostScale other) => Setup < other.Setup ? this : other;

    private static double MeanWeight(SearchSpace space) =>
        space.Orders.Jobs.Where(job => job.Due is not null).Average(job => job.Weight);
}
