using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Plants.Bounds;

/// <summary>An instant bound: each job alone on its best line behind its predecessors, and all durations spread evenly.</summary>
[Supports(Valid = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class LoadBound(PlantProblem plant) : IBound
{
    public string Name => "duration";

    public double Share => 0;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget) =>
        Of(plant, new EarliestEnds(plant.Space)) is { } least
            ? new BoundStep(plant.Orders.Objective.Of(least.Makespan, least.Lateness), Finished: true) { Least = least }
            : BoundStep.NoSchedule;

    /// <summary>Null if some job can keep its rules on no line.</summary>
    public static LeastTotals? Of(PlantProblem plant, EarliestEnds ends)
    {
        if (ends.OnBestLine.Contains(LineCalendar.Never))
            return null;
        var space = plant.Space;
        var lateness = ends.OnBestLine.Select((end, job) => space.Lines[space.LinesOf[job][0]].Jobs[job].LatenessAt(end)).Sum();
        var load = new LineWeights(space, [.. space.Lines.Select(_ => 1.0)])
            .MakespanFor(plant.Orders.TotalDuration / (double)space.Lines.Length);
        return new LeastTotals(Makespan: ends.OnBestLine.Append(load).Max(), Lateness: lateness);
    }
}
