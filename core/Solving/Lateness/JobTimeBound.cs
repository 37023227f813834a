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

    private Products Products => field ??= shared.Twins is null ? Products.OfJobs(shared) : shared.Products;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        if (shared.Deductions.IsInfeasible)
            return BoundStep.NoSchedule;
        if (!JobTimeDual.Fits(Products, shared.Orders.Count))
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

        var step = shared.StepOfCost(Math.Min(beam.Lower, Math.Min(upper, beam.Upper)), beam.Lower >= upper || (dual.HasSettled && planOf is null));
        if (!step.Finished && dual.HasSettled && !budget.IsOver)
        {
            Relaxation().Solve(dual.Volume.Multipliers, new double[shared.Orders.Count]);
            step = new BeamSearch(shared, planOf!, relaxation).Advance(beam, incumbent, budget);
        }
        return step.Meeting(incumbent) with { State = step.Finished ? null : BoundState.Write(new Progress(dual, beam), beam.Bytes()) };

        // Each use is for one solve.
        JobTimeRelaxation Relaxation()
        {
            if (cells != dual.Cells[0])
                relaxation = new(shared, Products, new TimeGrid(shared, Products, cells = dual.Cells[0], dual.Horizon, dual.Estimates));
            if (!dual.HasSettled)
                budget.Spend(1e-9 * JobTimeRelaxation.WorkOfACell(Products) * (1 + (dual.Horizon / cells)));
            return relaxation!;
        }
    }

    [MemoryPackable]
    internal sealed partial record Progress(JobTimeDual Dual, Beam Beam);
}
