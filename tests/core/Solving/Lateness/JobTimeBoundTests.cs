using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Labels;
using Lineup.Core.Solving.Lateness;
using Lineup.Core.Solving.Search;
using Lineup.Core.Tests.Solving.Bounds;
using Lineup.Core.Tests.Solving.Labels;

namespace Lineup.Core.Tests.Solving.Lateness;

public class JobTimeBoundTests
{
    [Fact]
    public void Any_grid_and_any_multipliers_give_true_bounds_and_completion_bounds()
    {
        var tight = 0;
        for (var seed = 0; seed < EnumeratedLine.Many(900); seed++)
        {
            var (truth, rng) = (Draw(seed), Rng.For(seed));
            var shared = truth.Shared();
            if (shared.Deductions.IsInfeasible || truth.Best is null)
                continue;
            var products = shared.Scaled.IsExact && rng.Chance(0.8) ? shared.Products : Products.OfJobs(shared);
            var dual = JobTimeDual.Start(shared, products, truth.Best.Order);
            var horizon = (long)(dual.Horizon * rng.Pick([0.5, 1, 1, 3]));
            var ticks = Math.Max(shared.Scaled.Grain, horizon / rng.Pick([5, 40, 300]));
            var relaxation = new JobTimeRelaxation(shared, products, new TimeGrid(shared, products, ticks, horizon));
            var optimum = shared.Scaled.CostOf(truth.Best);

            for (var step = rng.Pick([1, 60, 60]); step > 0; step--)
                dual.Volume.Step(relaxation, (1.1 * optimum) + 1, new(Smoothing: 0.3, Patience: 3, Growth: 1.5));
            relaxation.Solve(dual.Volume.Multipliers, new double[shared.Orders.Count]);
            var search = new BeamSearch(shared, truth.Line.Price, relaxation)
                .Advance(Beam.For(shared.Orders.Count), truth.Incumbent, Budget.Unlimited);

            Assert.True(shared.Scaled.RoundUp(dual.Volume.Value) <= optimum, $"Seed {seed}");
            truth.Hold(search);
            SubsetBoundTests.AssertProves(seed, truth, [search], out _);
            tight += optimum > 0 && dual.Volume.Value > 0.95 * optimum ? 1 : 0;
        }
        Assert.True(tight > 100, $"Only {tight} bounds were near enough to test anything.");
    }

    [Fact]
    public void In_slices_it_holds_on_the_way_and_ends_at_the_optimum()
    {
        for (var seed = 0; seed < EnumeratedLine.Many(40); seed++)
        {
            var truth = Draw(seed);

            var steps = truth.Hold(() => new JobTimeBound(truth.Shared(), truth.Line.Price), work: 0.02);

            if (truth.Line.Orders.Objective.Makespan == 0)
                SubsetBoundTests.AssertProves(seed, truth, steps, out _);
        }
    }

    private static EnumeratedLine Draw(int seed) =>
        seed % 2 == 0 ? new(seed, TardyLines.Draw(seed, 2 + (seed / 6 % 6))) : EnumeratedLine.Draw(seed / 2, 2 + (seed / 6 % 5));
}
