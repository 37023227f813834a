using Lineup.Core.Solving.Labels;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using Lineup.Core.Tests.Solving.Bounds;

namespace Lineup.Core.Tests.Solving.Labels;

public class SubsetBoundTests
{
    [Fact]
    public void It_ends_at_the_enumerated_optimum_with_the_least_setup_time_under_every_rule()
    {
        for (var seed = 0; seed < EnumeratedLine.Many(900); seed++)
            AssertExact(seed, EnumeratedLine.Draw(seed, 1 + (seed / 3 % 7)));
    }

    [Fact]
    public void The_dominance_of_twins_loses_no_optimum()
    {
        for (var seed = 0; seed < EnumeratedLine.Many(400); seed++)
            AssertExact(seed, new EnumeratedLine(seed, TardyLines.Draw(seed, 3 + (seed / 3 % 5))));
    }

    [Fact]
    public void A_beam_that_is_too_narrow_still_gives_a_true_bound()
    {
        var unproven = 0;
        for (var seed = 0; seed < EnumeratedLine.Many(300); seed++)
        {
            var truth = seed % 3 == 0 ? new EnumeratedLine(seed, TardyLines.Draw(seed, 6)) : EnumeratedLine.Draw(seed, 6);
            var (shared, price) = (truth.Shared(), (Func<int[], Plan>)truth.Line.Price);

            var steps = truth.Hold(() =>
                new SubsetBound(shared, price) { Search = new(shared, price) { MostWidth = 2 } }, work: 1e-9);

            unproven += steps[^1].Value < truth.Best?.Cost ? 1 : 0;
        }
        Assert.True(unproven > 20);
    }

    internal static void AssertProves(int seed, EnumeratedLine truth, List<BoundStep> steps, out Plan best)
    {
        best = steps.Select(step => step.Found).Append(truth.Incumbent).Where(plan => plan is { Violation: 0 })
            .Min(Plan.BestFirst);
        Assert.Equal((seed, truth.Best is null), (seed, steps[^1].Infeasible));
        if (truth.Best is not null)
        {
            Assert.True(steps[^1].Value >= best.Cost && best.Cost <= truth.Best.Cost * (1 + 1e-12),
                $"Seed {seed} is not proven.");
        }
    }

    private static void AssertExact(int seed, EnumeratedLine truth)
    {
        var steps = truth.Hold(() => new SubsetBound(truth.Shared(), truth.Line.Price), work: seed % 2 == 0 ? 1e-5 : 1);

        AssertProves(seed, truth, steps, out var best);
        if (best is not null && truth.Shared().Scaled.IsExact)
            Assert.True(best.SetupTime <= truth.Best.SetupTime, $"Seed {seed} has a plan with less setup time.");
    }
}
