using Lineup.Core.Kinds.CoilCoating.Exact;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;
using Lineup.Core.Tests.Kinds.CoilCoating.Bounds;

namespace Lineup.Core.Tests.Kinds.CoilCoating.Exact;

public sealed class SavingRectanglesTests
{
    [Fact]
    public void The_published_program_agrees_with_enumeration_where_no_coil_skips_a_coater()
    {
        for (var seed = 0; seed < 80; seed++)
        {
            var lines = new TinyLines(seed % 8 == 0 ? 4 : 6) { Skips = false, Extras = false, Speedups = [1] };
            var instance = (seed % 8 == 0 ? lines with { Tanks = [[2, 2, 2]] } : lines).Make(seed);
            var line = TinyLines.LineOf(instance);
            int[] order = [.. Enumerable.Range(0, line.Count)];
            int[] shuttles = [.. Enumerable.Range(0, line.Coaters.Length).Where(coater => line.Coaters[coater].IsShuttle)];

            var plan = SavingRectangles.Allocate(line, order, shuttles, Budget.Unlimited).ToPlan(line);

            Assert.Empty(Solver.Check(instance, new ResultBuilder(instance).Lay(plan)));
            Assert.Equal(new TickByTick(line) { Order = order }.Optimum(plan.Cost), plan.Cost, 9);
        }
    }
}
