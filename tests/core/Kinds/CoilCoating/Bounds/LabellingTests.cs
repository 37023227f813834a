using Lineup.Core.Kinds.CoilCoating.Bounds;

namespace Lineup.Core.Tests.Kinds.CoilCoating.Bounds;

public sealed class LabellingTests
{
    [Theory]
    [InlineData(2, 100)]
    [InlineData(2, 1)]
    [InlineData(1, 3)]
    public void Some_label_is_as_good_as_the_best_allocation_however_few_are_kept(int shuttles, int most)
    {
        var (tried, tight) = (0, 0);
        for (var seed = 0; seed < 80; seed++)
        {
            var line = TinyLines.LineOf(new TinyLines(6) { Rules = seed % 2 == 1 }.Make(seed));
            if (TinyLines.FifoPlan(line) is not { Violation: 0 } plan)
                continue;
            var relaxation = new TankRelaxation(line, shuttles);
            var labels = new Labelling(line, relaxation, most);
            var ends = labels.AtStart();
            foreach (var (previous, coil) in plan.Order.Prepend(line.Count).Zip(plan.Order))
                ends = labels.After(ends, previous, coil);

            var least = ends.Min(end => line.Orders.Objective.Of(end.Totals));
            var optimum = new TickByTick(line) { Order = plan.Order }.Optimum(plan.Cost);
            Assert.True(least <= optimum + 1e-12, $"Seed {seed}: {least} is above {optimum}.");
            (tried, tight) = (tried + 1, tight + (least > optimum - 1e-12 ? 1 : 0));
        }
        Assert.True(most < 100 || tight > 0.8 * tried, $"Only {tight} of {tried} are tight.");
    }

    [Fact]
    public void Pricing_all_switches_at_once_agrees_with_setting_up_each()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var line = TinyLines.LineOf(new TinyLines(9) { Tanks = [[2, 2, 1, 2]] }.Make(seed));
            var relaxation = new TankRelaxation(line, 3);
            var (tanks, left) = (relaxation.AtStart(), new long[8]);
            for (var coil = 0; coil < line.Count; coil++)
            {
                var useful = relaxation.UsefulSwitches(tanks, coil);
                var switches = (seed + (coil * coil)) & useful;
                relaxation.Price(tanks, TankRelaxation.Banked(tanks), coil, useful, left);

                Assert.Equal(left[switches], relaxation.SetUp(tanks, coil, switches));
                relaxation.Run(tanks, coil, line.Durations[coil]);
            }
        }
    }
}
