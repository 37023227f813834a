using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Plants;

/// <summary>The lower bounds that a run on several lines works on.</summary>
internal static class PlantBounds
{
    public static IEnumerable<IBound> For(PlantProblem plant, Approach approach) => approach is null ? [] : [new LoadBound(plant)];

    /// <summary>An instant bound: each job as if it were alone on its best line, and all durations spread evenly.</summary>
    [Supports(Valid = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
    private sealed class LoadBound(PlantProblem plant) : IBound
    {
        public string Name => "duration";

        public double Share => 0;

        public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
        {
            var (makespan, lateness, space) = (plant.Orders.TotalDuration / plant.Lines.Count, 0.0, plant.Space);
            foreach (var (job, lines) in space.LinesOf.Index())
            {
                var end = lines.Select(line => space.Lines[line]).Min(line =>
                {
                    var at = line.Clock.Start;
                    line.Clock.Run(ref at, 0, line.Jobs[job]);
                    return at.Now;
                });
                (makespan, lateness) = (Math.Max(makespan, end), lateness + space.Lines[lines[0]].Jobs[job].LatenessAt(end));
            }
            return new BoundStep(plant.Orders.Objective.Of(makespan, lateness), Finished: true);
        }
    }
}
