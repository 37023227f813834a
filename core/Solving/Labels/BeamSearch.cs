using System.Runtime.InteropServices;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Lateness;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Labels;

/// <summary>
/// A label-setting dynamic programme over (set of jobs, last job), run as an iterative beam search. Each pass keeps more
/// labels than the last. What a pass drops limits its bound, and a pass that drops nothing of promise is a proof.
/// </summary>
/// <param name="shared">A line that loses exactly its least setups.</param>
/// <param name="planOf">Prices an order.</param>
/// <param name="relaxation">If given, solved for the best multipliers; it then gives the completion bounds.</param>
internal sealed class BeamSearch(SharedBounds shared, Func<int[], Plan> planOf, JobTimeRelaxation? relaxation = null)
{
    private const int FirstWidth = 16;
    private const int Widening = 3;
    private const int MostBytesInALayer = 24 << 20;
    private const int Batch = 16;
    private readonly int _jobs = shared.Orders.Count;

    /// <summary>The width of the last pass.</summary>
    public int MostWidth { get; init; } = MostBytesInALayer / (64 + (8 * JobSet.Words(shared.Orders.Count)));

    /// <summary>Goes on with the beam, which it changes. The step has no state.</summary>
    public BoundStep Advance(Beam beam, Plan incumbent, Budget budget)
    {
        if (shared.Deductions.IsInfeasible)
            return BoundStep.NoSchedule;
        var (extender, dominance) = (new LabelExtender(shared, relaxation), new LabelDominance(shared, beam.Tree));
        var (found, nodes) = ((Plan?)null, 0L);
        Improves(beam, incumbent);
        if (beam.Width == 0)
            beam.Restart(Math.Min(FirstWidth, MostWidth), _jobs);
        while (!beam.Finished && !budget.IsOver)
        {
            var (batch, priced) = (Math.Min(Batch, beam.Current.Labels.Count - beam.Extended), 0L);
            for (var last = beam.Extended + batch; beam.Extended < last; beam.Extended++)
            {
                ref var label = ref CollectionsMarshal.AsSpan(beam.Current.Labels)[beam.Extended];
                if (!beam.MayImprove(label.Bound, label.SetupTime))
                    continue;
                if (beam.Depth < _jobs)
                    priced += extender.Extend(label, beam.Current.SetOf(beam.Extended), beam, dominance);
                else if (planOf(beam.Tree.OrderOf(label)) is var plan && Improves(beam, plan))
                    found = plan;
            }
            budget.Spend(2e-8 * (1 + (batch * _jobs) + (5 * priced)));
            nodes += priced;
            if (beam.Extended < beam.Current.Labels.Count)
                continue;
            if (beam.Next.Labels.Count > 0)
                beam.Descend();
            else
                EndPass(beam);
        }
        beam.RaiseLower();
        var step = beam.Lower < beam.Upper ? shared.StepOfCost(beam.Lower, beam.Finished)
            : double.IsFinite(beam.Upper) ? shared.StepOfCost(beam.Upper, beam.Finished) with { Value = beam.UpperObjective }
            : BoundStep.NoSchedule;
        return step.Meeting(incumbent) with { Found = found, Nodes = nodes };
    }

    private bool Improves(Beam beam, Plan plan)
    {
        var cost = shared.Scaled.CostOf(plan);
        if (plan.Violation > 0 || !beam.MayImprove(cost, plan.SetupTime))
            return false;
        (beam.Upper, beam.UpperSetupTime, beam.UpperObjective) = (cost, plan.SetupTime, plan.Cost);
        return true;
    }

    private void EndPass(Beam beam)
    {
        beam.RaiseLower();
        // For a few jobs it also goes on for a plan of the same cost with less setup time.
        var isSettled = _jobs - shared.Orders.Pinned.Length <= LabelDominance.MostJobsForTies
            ? beam.Dropped > beam.Upper || double.IsInfinity(beam.Dropped)
            : beam.Lower >= beam.Upper;
        beam.Finished = isSettled || beam.Width >= MostWidth;
        if (!beam.Finished)
            beam.Restart(beam.Width * Widening * 2 > MostWidth ? MostWidth : beam.Width * Widening, _jobs);
    }
}
