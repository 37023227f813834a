using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Periods;
using Lineup.Core.Solving.Search;
using Lineup.Core.Tests.Kinds.Changeover;
using Lineup.Core.Tests.Solving.Bounds;

namespace Lineup.Core.Tests.Solving.Periods;

public class PeriodBoundTests
{
    [Fact]
    public void No_slice_exceeds_the_enumerated_optimum()
    {
        var near = 0;
        for (var seed = 0; seed < EnumeratedLine.Many(120); seed++)
        {
            var truth = Draw(seed);

            var steps = truth.Hold(() => new PeriodBound(truth.Shared()), work: seed % 4 == 0 ? 3e-3 : 1);

            near += truth.Best?.Cost > 0 && steps[^1].Value > 0.95 * truth.Best.Cost ? 1 : 0;
        }
        Assert.True(near > 30, $"Only {near} bounds were near enough to test anything.");
    }

    [Fact]
    public void Any_periods_and_any_duals_give_a_bound()
    {
        for (var seed = 0; seed < EnumeratedLine.Many(200); seed++)
        {
            var (truth, rng) = (Draw(seed), Rng.For(seed));
            if (truth.Best is null)
                continue;
            var (shared, horizon) = (truth.Shared(), truth.Schedules[0].Totals.Makespan);
            var model = new PeriodModel(shared,
                [.. Enumerable.Range(0, rng.Next(6)).Select(_ => (long)(rng.NextDouble() * horizon)).Distinct().Order()]);
            var (ranges, noise) = (PeriodProof.RangesOf(shared), rng.Pick([0, 1e-6, 0.01, 1]));
            using var program = new PeriodProgram(model, [], []);

            for (var round = 0; round < 12 && program.Solve(ranges[0], Budget.Unlimited); round++)
            {
                var (duals, solution) = (program.Duals(), program.Solution());
                var blurred = new PeriodDuals([.. duals.Nodes.Select(Blur)], [.. duals.Time.Select(Blur)], duals.Entries,
                    [.. duals.Cuts.Select(each => (each.Cut, Blur(each.Dual)))]);
                var pricing = new PeriodPricing(model, blurred, program.Has);
                program.Add(pricing.Wanted);
                program.Add(PeriodSeparation.In(model, solution));

                Assert.True(ranges.Min(pricing.BoundOn) <= shared.Scaled.CostOf(truth.Best) * (1 + 1e-12), $"Seed {seed}");
            }

            double Blur(double dual) => dual + (noise * (rng.NextDouble() - 0.5));
        }
    }

    [Fact]
    public void It_sees_that_a_product_due_twice_is_set_up_twice()
    {
        var line = Instance.Parse("""
            { "format": 1, "kind": "changeover", "line": { "transitions": { "rules": [{ "attribute": "color", "minutes": 10 }] } },
              "jobs": [{ "id": "A", "duration": 60, "latestEnd": 130, "attributes": { "color": "red" } },
                       { "id": "B", "duration": 60, "latestEnd": 130, "attributes": { "color": "blue" } },
                       { "id": "C", "duration": 60, "attributes": { "color": "red" } },
                       { "id": "D", "duration": 60, "attributes": { "color": "blue" } }] }
            """).LineOf();

        var steps = SmallLines.Slices(() =>
            new PeriodBound(new SharedBounds(line.Orders, () => line.Table)), SmallLines.AsGiven(line), work: 1);

        Assert.Equal((4 * 60) + (2 * 10), steps[^1].Value);
    }

    private static EnumeratedLine Draw(int seed) =>
        seed % 3 == 0 ? new(seed, TardyLines.Draw(seed, 2 + (seed / 6 % 5))) : EnumeratedLine.Draw(seed, 2 + (seed / 6 % 5));
}
