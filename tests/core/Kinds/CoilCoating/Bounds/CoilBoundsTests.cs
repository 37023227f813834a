using Lineup.Core.Kinds.CoilCoating;
using Lineup.Core.Kinds.CoilCoating.Bounds;
using Lineup.Core.Kinds.CoilCoating.Bounds.Orders;
using Lineup.Core.Kinds.CoilCoating.Exact;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.CoilCoating.Bounds;

public sealed class CoilBoundsTests
{
    [Theory]
    [InlineData(0, 1, 3)]
    [InlineData(1, 1, 10)]
    [InlineData(3, 1, 60)]
    [InlineData(4, 1, 50)]
    [InlineData(4, 1000, 30)]
    [InlineData(5, 1, 15)]
    [InlineData(1, 1, 20, true)]
    [InlineData(4, 1, 60, true)]
    [InlineData(4, 1000, 20, true)]
    public void No_bound_exceeds_the_enumerated_optimum_whole_or_cut_short(int coils, int unit, int seeds, bool rules = false)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            var line = TinyLines.LineOf(new TinyLines(coils) { Unit = unit, Rules = rules }.Make(seed));
            var start = TinyLines.FifoPlan(line);

            // Any real schedule's cost spares the enumeration most of its work. Whole units can miss one that counts in ticks.
            var known =
                unit == 1 ? new OrderProof(line, offersPlans: true).Advance(null, start, Budget.Unlimited).Found ?? start : start;
            var optimum = new TickByTick(line, unit).Optimum(known.Violation == 0 ? known.Cost : double.PositiveInfinity);
            Assert.True(double.IsFinite(optimum) || known.Violation > 0, $"Seed {seed}: the enumeration misses a schedule.");

            foreach (var bound in CoilBounds.For(line).Where(bound => bound.HoldsFor == IBound.AnySchedule))
            {
                foreach (var step in TinyLines.Slices(bound, start, 2e-5, most: 4).Concat(TinyLines.Slices(bound, start, 1)))
                {
                    Assert.False(step.Value > optimum + 1e-9, $"Seed {seed}: {bound.Name} gives {step.Value}, above {optimum}.");
                    Assert.False(step.Infeasible && double.IsFinite(optimum), $"Seed {seed}: {bound.Name} finds no order.");
                }
            }
        }
    }

    [Fact]
    public void One_tank_setups_count_only_between_coils_that_both_use_the_coater()
    {
        var line = Line(tanks: 1, crews: 1, duration: 5, "red", "blue", null);

        Assert.Equal(15_000, LocalCosts.Table(line)[0, 1]);
        Assert.Equal(0, LocalCosts.Table(line)[0, 2]);
        Assert.Equal(0, LocalCosts.Table(line)[line.Count, 0]);
    }

    [Fact]
    public void Colour_changes_beyond_the_production_time_are_paid_in_stoppages()
    {
        // Four changes of 30 minutes, of which at most 6 are hidden, at speed 2.
        var line = Line(tanks: 2, crews: 3, duration: 1, "a", "b", "c", "d", "e", "f");
        var stoppages =
            Allocation.Of(ExactAllocator.Improve(line, TinyLines.FifoPlan(line), Budget.Unlimited)).Stoppages(line).Sum();

        Assert.InRange(LocalCosts.BeyondCrews(line), 56_990, 57_000);
        Assert.Equal(58_000, stoppages);
    }

    private static CoilLine Line(int tanks, int crews, int duration, params string[] colors)
    {
        var jobs = colors
            .Select(color => color is null ? "null" : $"\"{color}\"")
            .Select((color, coil) =>
                $$"""{ "id": "C{{coil}}", "duration": {{duration}}, "width": 1, "colors": { "top": {{color}} } }""");
        return TinyLines.LineOf(Instance.Parse($$"""
            { "format": 1, "kind": "coil-coating", "jobs": [{{string.Join(',', jobs)}}],
              "line": { "coaters": [{ "name": "top", "tanks": {{tanks}} }], "colorChange": 30, "rollerChange": 30,
                        "crews": {{crews}}, "stoppageSpeedup": 2 } }
            """));
    }
}
