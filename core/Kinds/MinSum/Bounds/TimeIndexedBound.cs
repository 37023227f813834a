using Lineup.Core.Kinds.MinSum.Exact;
using Lineup.Core.Solving.Lagrangian;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.MinSum.Bounds;

/// <summary>Raises the Lagrangian bound as far as it goes, then closes the gap with a sweep that its multipliers prune.</summary>
internal sealed class TimeIndexedBound(MinSumProblem problem, MemoryCap cap) : IBound
{
    private const int MostSteps = 4000;
    private const double FirstStepFactor = 0.05;
    private const double LastStepFactor = 1e-3;
    private static readonly VolumeSettings Settings =
        new(Smoothing: 0.07, Patience: 12, Growth: 1.3, GrowsOnlyAlongDirection: true);

    public string Name => "time-indexed";

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        var (jobs, saved) = (problem.Free, BoundState.Read<SweepState>(state));
        var windows = new TimeWindows(jobs, saved?.Windows);
        if (!windows.Narrow(budget, cap))
            return new BoundStep(null, Finished: false) { State = new SweepState(windows.Save()).ToBytes() };
        if (TimeIndexedRelaxation.For(jobs, windows) is not { } relaxation)
            return new BoundStep(null, Finished: true);

        var volume = saved?.Volume ?? new() { Multipliers = relaxation.FirstMultipliers(), StepFactor = FirstStepFactor };
        if (volume.Direction is null)
            volume.Step(relaxation, incumbent.Cost, Settings);
        while (!HasSettled() && !budget.IsOver)
        {
            volume.Step(relaxation, incumbent.Cost, Settings);
            budget.Spend(relaxation.Work);
        }
        var next = new SweepState(windows.Save(), volume);
        if (!HasSettled())
            return new BoundStep(volume.Value, Finished: false) { State = next.ToBytes() };
        if (!relaxation.IsExact)
            return new BoundStep(volume.Value, Finished: true);

        relaxation.Solve(volume.Multipliers, new double[jobs.Count]);
        var sweep = new SetSweep(jobs, windows, saved?.Sweep) { Pruning = (relaxation, incumbent) };
        var step = sweep.Advance(budget, cap, next);
        return step with { Value = step.Value ?? volume.Value };

        // A sweep's labels hold sums of the multipliers, so those must not change once it has begun.
        bool HasSettled() => saved?.Sweep is not null || volume.Steps >= MostSteps || volume.StepFactor < LastStepFactor
            || volume.Direction!.Sum(slope => slope * slope) < 1e-9
            || incumbent.Cost - volume.Value <= 1e-9 * Math.Abs(incumbent.Cost);
    }
}
