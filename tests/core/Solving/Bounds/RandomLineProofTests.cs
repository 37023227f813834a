using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Lateness;
using Lineup.Core.Solving.Periods;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Tests.Kinds.Changeover;
using Lineup.Core.Tests.RandomLines;

namespace Lineup.Core.Tests.Solving.Bounds;

/// <summary>Against an enumeration that shares no timing with the product.</summary>
public class RandomLineProofTests
{
    [Fact]
    public void A_few_jobs_are_proven_before_the_first_round_with_the_least_setup_time()
    {
        foreach (var (seed, instance, best) in Draws(EnumeratedLine.Many(150)))
        {
            var run = new Run(instance, new() { Generations = 1 });

            var standing = run.Open(0, default);

            if (standing.Bounds[^1].Name != "subsets")
                continue;
            Assert.Equal((seed, best is null ? StopReasons.Infeasible : StopReasons.Optimal),
                (seed, run.Planner.StopReason(standing, 0)));
            if (best is var (objective, setupTime))
                Assert.Equal((seed, objective, setupTime * 1000L), (seed, standing.Best.Cost, standing.Best.SetupTime));
        }
    }

    [Fact]
    public void The_bounds_over_time_hold()
    {
        foreach (var (seed, instance, best) in Draws(EnumeratedLine.Many(50)).Where(each => each.Best is not null))
        {
            var line = instance.LineOf();
            var (shared, given) =
                (new SharedBounds(line.Orders, () => line.Table), SmallLines.AsGiven(line) with { Violation = 1 });

            var steps = SmallLines.Slices(() => new PeriodBound(shared), given, work: 0.1)
                .Concat(SmallLines.Slices(() => new JobTimeBound(shared), given, work: 0.01));

            Assert.False(steps.Any(step => step.Infeasible || step.Value > best.Value.Objective), $"Seed {seed}");
        }
    }

    private static IEnumerable<(int Seed, Instance Instance, (double Objective, int SetupTime)? Best)> Draws(int count) =>
        from seed in Enumerable.Range(0, count)
        let plant = new RandomPlant(seed, 2 + (seed % 5))
        let instance = plant.Read()
        where instance is not null
        select (seed, instance, new Enumeration(plant).Best());
}
