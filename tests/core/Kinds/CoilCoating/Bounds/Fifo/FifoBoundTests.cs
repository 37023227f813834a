using Lineup.Core.Kinds.CoilCoating;
using Lineup.Core.Kinds.CoilCoating.Allocators;
using Lineup.Core.Kinds.CoilCoating.Bounds.Fifo;

namespace Lineup.Core.Tests.Kinds.CoilCoating.Bounds.Fifo;

public sealed class FifoBoundTests
{
    [Theory]
    [InlineData(4, 6, 40)]
    [InlineData(5, 2, 20)]
    [InlineData(5, 3, 20)]
    public void It_never_exceeds_the_best_FIFO_schedule_whole_or_cut_short(int coils, int length, int seeds)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            var line = TinyLines.LineOf(new TinyLines(coils) { Unit = seed % 2 == 0 ? 1 : 1000 }.Make(seed));
            var optimum = Orders(line).Aggregate(double.PositiveInfinity, (best, order) =>
                Math.Min(best, new TickByTick(line, seed % 2 == 0 ? 1 : 1000) { Order = order }.OptimumWith(
                    FifoTanks.Choose(line, order), best)));

            var (bound, start) = (Bound(line, length), TinyLines.FifoPlan(line));
            foreach (var step in TinyLines.Slices(bound, start, 1e-4, most: 4).Concat(TinyLines.Slices(bound, start, 1)))
                Assert.False(step.Value > optimum + 1e-9, $"Seed {seed}: {step.Value} is above {optimum}.");
        }
    }

    [Fact]
    public void Branching_ends_at_the_cheapest_chain_of_subsequences()
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var line = TinyLines.LineOf(new TinyLines(6) { Unit = 2000, Extras = false, Speedups = [1, 2] }.Make(seed));
            var model = new Subsequences(line, 2 + (seed % 3));
            var cheapest = Orders(line).Min(order => model.Of(order).Sum(column => column.Ticks));

            var last = TinyLines.Slices(Bound(line, model.Length), TinyLines.FifoPlan(line), 0.05).Last();

            Assert.True(last.Finished);
            Assert.Equal((line.Orders.TotalDuration + cheapest) / 1000, last.Value.Value, 0.002);
        }
    }

    private static FifoBound Bound(CoilLine line, int length) =>
        new(line, ticks => line.Orders.Objective.Of(line.Orders.TotalDuration + ticks, 0)) { Length = length };

    private static IEnumerable<int[]> Orders(CoilLine line, int[] start = null) =>
        (start ??= line.Orders.Pinned).Length == line.Count
        ? [start]
        : Enumerable.Range(0, line.Count).Except(start).SelectMany(coil => Orders(line, [.. start, coil]));
}
