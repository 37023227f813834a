using Lineup.Core.Kinds.CoilCoating.Allocators;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.CoilCoating.Allocators;

public sealed class GreedyTanksTests
{
    [Theory]
    [InlineData(0, 3)]
    [InlineData(1, 3)]
    [InlineData(12, 3)]
    [InlineData(12, 16)]
    public void Its_steps_add_up_to_a_real_allocation_under_all_rules(int coils, int mostCoaters)
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var instance = SmallLines.Random(seed, coils, mostCoaters, dated: seed % 2 == 0, rules: true);
            var (line, greedy) = (instance.LineOf(), (GreedyTanks)instance.Problem.GreedyAllocator());
            var order = line.Clock.Precedences.Sort(SmallLines.Shuffled(line, Rng.For(seed)));
            var (state, ends) = (new long[greedy.StateSize], new long[coils]);
            var (previous, now, setupTime, violation) = (coils, 0L, 0L, 0L);
            greedy.Start(state);
            foreach (var coil in order)
            {
                var notBefore = line.Orders.Jobs[coil].After.Select(link => ends[link.Job] + link.Gap).DefaultIfEmpty().Max();
                var step = greedy.Run(state, previous, coil, now, notBefore);
                (previous, setupTime, violation) = (coil, setupTime + step.SetupTime, violation + step.Violation);
                now = ends[coil] = step.End;
            }

            var plan = greedy.Allocate(order);

            var result = new ResultBuilder(instance).Lay(plan);
            Assert.Equal((now / 1000.0, setupTime, violation), (result.Makespan, plan.SetupTime, plan.Violation));
            Assert.Equal(violation == 0, Solver.Check(instance, result).All(broken => broken.Rule == "pinned"));
        }
    }
}
