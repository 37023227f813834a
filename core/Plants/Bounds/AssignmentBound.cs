using System.Numerics;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.General;
using Lineup.Core.Solving.Lagrangian;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using MemoryPack;

namespace Lineup.Core.Plants.Bounds;

/// <summary>
/// A bound over all assignments of jobs to the lines that can run them: the makespan from the lines' weighted work with the
/// setups that no assignment avoids, those setups' own terms, and lateness.
/// </summary>
[Supports(Valid = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed partial class AssignmentBound(PlantProblem plant, Lazy<RelaxedPlant> relaxed) : IBound
{
    private const int MostJobsForPaths = 1000;
    private const double LastStepFactor = 1e-4;
    private const double Safety = 1 - 1e-12;
    private static readonly VolumeSettings Ascent = new(Smoothing: 0.05, Patience: 15, Growth: 1.1, LeastGain: 1e-6);
    private Parts? _parts;

    public string Name => "assignment";

    private Objective Objective => plant.Orders.Objective;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        var jobs = Enumerable.Range(0, plant.Orders.Count);
        if (LoadBound.Of(plant, relaxed.Value.Ends) is not { } least
            || jobs.Any(job => relaxed.Value.Lengths.All(lengths => lengths[job] == LineCalendar.Never)))
        {
            return BoundStep.NoSchedule;
        }
        if (plant.Orders.Count == 0)
            return new BoundStep(0, Finished: true);

        var (parts, orders) = (_parts ??= Prepare(least), plant.OrdersOf(incumbent));
        var (work, setups, lateness) = BoundState.Read<Progress>(state)
            ?? new(new(parts.LeastWork, parts.Work is null, null), new(0, parts.Setups is null, null), null);
        lateness = plant.Orders.Uses(Features.Lateness)
            ? Climb(lateness, orders, work.Finished && setups.Finished ? budget : budget.Part(0.3))
            : null;
        if (Continue(parts.Work, work, orders, setups.Finished ? budget : budget.Part(0.5)) is not { } moreWork
            || Continue(parts.Setups, setups, orders, budget) is not { } moreSetups)
        {
            return BoundStep.NoSchedule;
        }

        var makespan = (parts.Weights.MakespanFor(moreWork.Value) + parts.Grain - 1) / parts.Grain * parts.Grain;
        least = least.And(new(Makespan: makespan, Lateness: lateness?.Dual.Value ?? 0));
        // What the setups' paths count of the makespan is open time, and closed time comes on top.
        var rest = parts.SetupsCountWork ? (long)((least.Makespan * Safety) - parts.Weights.OpenTimeAt(least.Makespan))
            : least.Makespan;
        var value = Math.Max(Objective.Of(least.Makespan, least.Lateness),
            Objective.Of(rest, least.Lateness) + (moreSetups.Value / Ticks.PerMinute));
        var finished = moreWork.Finished && moreSetups.Finished && !(lateness?.Dual.StepFactor > LastStepFactor);
        return new BoundStep(value, finished)
        {
            Least = least,
            State = finished ? null : BoundState.Write(new Progress(moreWork, moreSetups, lateness)),
        }.Meeting(incumbent);
    }

    // Null if there is no path at all.
    private static WorkProgress? Continue(IWorkBound? bound, WorkProgress progress, int[][] orders, Budget budget) =>
        progress.Finished || budget.IsOver ? progress
        : bound!.Advance(progress.State, orders, budget) is { Infeasible: false } step
            ? new(Math.Max(progress.Value, step.Value ?? 0), step.Finished, step.State)
            : null;

    private Parts Prepare(LeastTotals instant)
    {
        var (lines, weights) = (relaxed.Value, LineWeights.For(relaxed.Value));
        var leastWork = Enumerable.Range(0, lines.Count).Sum(job => lines.Lengths
            .Select((lengths, line) => lengths[job] < LineCalendar.Never
                ? weights.Shares[line] * lengths[job] : double.PositiveInfinity).Min());
        var hasPaths = lines.KnowsSetups && lines.Count <= MostJobsForPaths;
        var countsWork = weights.MakespanFor(leastWork) >= instant.Makespan;
        return new Parts(weights, leastWork, Grain(), countsWork,
            hasPaths && Objective.Makespan > 0
                ? new WorkCosts(lines, weights.Shares, new(SetupTime: 0, TransitionCost: 0)).NewBound()
                : null,
            hasPaths && plant.Orders.Uses(Features.SetupTerms)
                ? new WorkCosts(lines, [.. weights.Shares.Select(share => countsWork ? Objective.Makespan * share : 0)],
                    Objective).NewBound()
                : null);
    }

    // With nothing to wait for, a line's end is a sum of durations and transitions.
    private long Grain()
    {
        if (plant.HasDecisions || plant.Space.IsCoupled
            || plant.Orders.Uses(Features.Releases | Features.Calendar | Features.FixedStart))
        {
            return 1;
        }
        var grain = 0L;
        foreach (var line in plant.Lines)
        {
            foreach (var ticks in line.Orders.Transitions.Lookup.Cells.Select(cell => (long)cell)
                .Concat(line.Orders.Jobs.Select(job => job.Duration)))
            {
                grain = ticks == TransitionTable.Forbidden || (grain > 0 && ticks % grain == 0)
                    ? grain
                    : (long)BigInteger.GreatestCommonDivisor(grain, ticks);
            }
        }
        return Math.Max(1, grain);
    }

    private LatenessProgress Climb(LatenessProgress? progress, int[][] orders, Budget budget)
    {
        var reached = new JointTimetable(plant.Space).Price(orders);
        var cuts = progress?.Cuts ?? PeriodRelaxation.Cuts(plant.Orders, reached.Makespan);
        var relaxation = new PeriodRelaxation(relaxed.Value, cuts);
        var dual = progress?.Dual ?? new VolumeAlgorithm { Multipliers = new double[relaxation.Rows], StepFactor = 0.1 };
        while (dual.StepFactor > LastStepFactor && !budget.IsOver)
        {
            var steps = relaxation.Steps;
            dual.Step(relaxation, reached.Lateness, Ascent);
            budget.Spend((relaxation.Steps - steps + (10 * relaxation.Rows) + 100) * 2e-8);
        }
        return new(cuts, dual);
    }

    /// <param name="Weights">The lines' weights.</param>
    /// <param name="LeastWork">The jobs' least weighted lengths.</param>
    /// <param name="Grain">Ticks that divide the best makespan.</param>
    /// <param name="SetupsCountWork">Whether <paramref name="Setups"/> includes the makespan's share of the work.</param>
    /// <param name="Work">Bounds the weighted work.</param>
    /// <param name="Setups">Bounds the terms for setup time and transition costs.</param>
    private sealed record Parts(LineWeights Weights, double LeastWork, long Grain, bool SetupsCountWork, IWorkBound? Work,
        IWorkBound? Setups);

    [MemoryPackable]
    internal sealed partial record WorkProgress(double Value, bool Finished, byte[]? State);

    [MemoryPackable]
    internal sealed partial record LatenessProgress(long[] Cuts, VolumeAlgorithm Dual);

    [MemoryPackable]
    internal sealed partial record Progress(WorkProgress Work, WorkProgress Setups, LatenessProgress? Lateness);
}
