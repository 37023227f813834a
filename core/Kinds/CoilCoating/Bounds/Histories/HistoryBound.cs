using Lineup.Core.Kinds.CoilCoating.Exact;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating.Bounds.Histories;

/// <summary>
/// A bound for any tank assignment that counts transitions, two tanks and crew time together. It is a state-space relaxation,
/// in which only the last few visits are remembered, with Lagrange multipliers for the rule that every class is visited.
/// </summary>
/// <param name="line">The line.</param>
/// <param name="shared">Turns what it shows into a bound on the objective.</param>
[Supports(Exact = Features.Transitions | Features.SetupTime,
    Valid = Features.Dates | Features.Calendar | Features.HardRules | Features.TransitionCosts)]
internal sealed class HistoryBound(CoilLine line, SharedBounds shared) : IBound
{
    private const int MostClasses = 320;
    private const int MostShuttles = 5;
    private const int MostSources = 64;

    public string Name => "tanks-and-crews";

    public double Share => 6;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        var classes = new FreeClasses(line);
        if (classes.Count is 0 or > MostClasses)
            return new BoundStep(null, Finished: true);
        var relaxation = new TankRelaxation(line, MostShuttles);
        var pinnedTicks = line.Orders.Pinned.Sum(coil => line.Durations[coil]);

        // Waits among the pinned coils lengthen the makespan, but are no setup time.
        var countsWaits = line.Orders.Pinned.Length > 0 && !line.Orders.Uses(Features.SetupTime);
        (Tank[] Tanks, long Ticks)[] sources = [.. new Labelling(line, relaxation, MostSources).AfterPinned().Select(label =>
            (label.Tanks, countsWaits ? label.At.OpenTime - pinnedTicks : label.Totals.SetupTime))];
        if (sources.Length == 0)
            return BoundStep.NoSchedule;
        var grain = Grain(classes, sources);
        var progress = BoundState.Read<RefinementProgress>(state);
        var refinement = new Refinement(new HistoryTree(classes, relaxation, sources), progress);

        // A stage that is cut short is mostly lost, so none is begun that will not fit.
        for (var lastStage = 0.0; !IsFinished() && !budget.IsOver && budget.SecondsLeft > 0.6 * lastStage;)
        {
            var began = budget.SecondsUsed;
            refinement.Advance(budget);
            lastStage = budget.SecondsUsed - began;
        }
        var saved = IsFinished() ? null : BoundState.Write(refinement.Progress);
        return Step() with { Finished = IsFinished(), State = saved };

        BoundStep Step()
        {
            var ticks = grain * (long)Math.Ceiling(((refinement.Progress.Best * (1 - 1e-9)) - 0.01) / grain);
            var makespan = line.Orders.Calendar.MomentAfter(line.Orders.TotalDuration + ticks);
            return shared.Step(countsWaits ? new(Makespan: makespan) : new(SetupTime: ticks), finished: false);
        }

        bool IsFinished() => refinement.IsFinished || (incumbent.Violation == 0 && Step().Value >= incumbent.Cost);
    }

    /// <summary>Ticks that divide every cost of the relaxation, so that a bound may be rounded up to a multiple.</summary>
    private long Grain(FreeClasses classes, (Tank[] Tanks, long Ticks)[] sources)
    {
        var common = ProductionTime.Divisor(
            [ProductionTime.Grain(line), .. sources.SelectMany(source => source.Tanks).Select(tank => tank.Bank)]);
        if (!ProductionTime.NeedsNoRounding(line, common))
            return 1;
        var transitions = Enumerable.Range(0, classes.Count + 1)
            .SelectMany(from => Enumerable.Range(0, classes.Count).Select(to => (long)classes.Transition(from, to)))
            .Where(ticks => ticks != TransitionTable.Forbidden);
        return ProductionTime.Divisor([line.Stoppage(common), .. transitions, .. sources.Select(source => source.Ticks)]);
    }
}
