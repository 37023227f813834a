using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Labels;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using MemoryPack;

namespace Lineup.Core.Solving.Lateness;

/// <summary>
/// The bound of the <see cref="JobTimeRelaxation"/>. Once its multipliers have settled, it gives the completion bounds of a
/// <see cref="BeamSearch"/>, which remembers every job and so closes the gap that repeated jobs leave.
/// </summary>
/// <param name="shared">The line.</param>
/// <param name="planOf">Prices an order, on a line that loses exactly its least setups. Without it there is no search.</param>
[Supports(Exact = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed partial class JobTimeBound(SharedBounds shared, Func<int[], Plan>? planOf = null) : IBound
{
    public string Name => "time-indexed";

    public double Share { get; init; } = 1;

    // With twins it sees the setups between their runs, but no waits. That is the better choice where few jobs wait.
    private Products Products => field ??= TwinDominance.Holds(shared) || FewWait ? shared.Products : Products.OfJobs(shared);

    private bool FewWait => shared.Scaled.IsExact && 2 * shared.Products.Count <= shared.Orders.Count
        && 4 * shared.Clock.Jobs.Count(job => job.Release > 0) <= shared.Orders.Count;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        if (shared.Deductions.IsInfeasible)
            return BoundStep.NoSchedule;
        if (!JobTimeDual.Fits(Products, shared.Orders.Count) || !IsLate(incumbent))
            return new BoundStep(null, Finished: true);
        var (dual, beam) = BoundState.Read<Progress>(state)
            ?? new(JobTimeDual.Start(shared, Products, incumbent.Order), Beam.For(shared.Orders.Count));
        var (objective, upper) = (shared.Scaled, shared.Scaled.CostOf(incumbent));
        var (relaxation, cells) = ((JobTimeRelaxation?)null, 0L);
        while (!dual.HasSettled && objective.RoundUp(dual.Best) < upper && !budget.IsOver)
            dual.Step(Relaxation(), upper);
        beam.Lower = Math.Max(beam.Lower, objective.RoundUp(dual.Best));
        if (double.IsInfinity(beam.Lower))
            return BoundStep.NoSchedule;

        var step = shared.StepOfCost(Math.Min(beam.Lower, Math.Min(upper, beam.Upper)),
            beam.Lower >= upper || (dual.HasSettled && planOf is null));
        if (!step.Finished && dual.HasSettled && !budget.IsOver)
        {
            Relaxation().Solve(dual.Volume.Multipliers, new double[shared.Orders.Count]);
            step = new BeamSearch(shared, planOf!, relaxation).Advance(beam, incumbent, budget);
        }
        state = step.Finished ? null : BoundState.Write(new Progress(dual, beam), beam.Bytes());
        return step.Meeting(incumbent) with { State = state };

        // Each use is for one solve.
        JobTimeRelaxation Relaxation()
        {
            if (cells != dual.Cells[0])
            {
                cells = dual.Cells[0];
                relaxation = new(shared, Products, new TimeGrid(shared, Products, cells, dual.Horizon, dual.Estimates));
            }
            if (!dual.HasSettled)
                budget.Spend(1e-9 * JobTimeRelaxation.WorkOfACell(Products) * (1 + (dual.Horizon / cells)));
            return relaxation!;
        }
    }

    // Where setups are most of what a plan could avoid, other bounds are stronger, and get the time.
    private bool IsLate(Plan plan)
    {
        var (orders, at, lateness) = (shared.Orders, shared.Clock.Start, 0.0);
        foreach (var (previous, job) in plan.Order.Prepend(orders.Count).Zip(plan.Order))
        {
            var setup = shared.Setups[previous, job];
            shared.Clock.Run(ref at, setup == TransitionTable.Forbidden ? 0 : setup, shared.Clock.Jobs[job]);
            lateness += shared.Clock.Jobs[job].LatenessAt(at.Now);
        }
        return plan.Violation > 0 || orders.Objective.Makespan == 0
            || 2 * orders.Objective.Of(0, lateness) >= plan.Cost - orders.Objective.Of(shared.Relaxed.Least.Makespan, 0);
    }

    [MemoryPackable]
    internal sealed partial record Progress(JobTimeDual Dual, Beam Beam);
}
