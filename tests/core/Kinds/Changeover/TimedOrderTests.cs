using Lineup.Core.Kinds.Changeover;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.Changeover;

public class TimedOrderTests
{
    [Fact]
    public void A_swap_is_priced_as_a_full_evaluation_prices_it_and_never_overestimated()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var (line, rng) = (SmallLines.Draw(seed, 2 + (seed % 24), dates: true).LineOf(), Rng.For(seed));
            var (order, before) = (new TimedOrder(line), SmallLines.AsGiven(line));
            order.Load(before.Order);
            for (var move = 0; move < 60; move++)
            {
                var from = rng.Between(1, line.Orders.Count - 1);
                var left = rng.Between(from + 1, line.Orders.Count);
                var right = rng.Chance(0.5) ? left : rng.Between(left, line.Orders.Count);
                var swap = new BlockSwap(from, left, right, rng.Between(right + 1, line.Orders.Count + 1));
                var (least, change, forbidden) = (order.LeastChange(swap), order.Change(swap), order.ForbiddenChange(swap));

                order.Apply(swap);

                var after = line.Price(order.Jobs[1..]);
                var noise = 1e-9 * (1 + before.Cost + after.Cost) * Ticks.PerMinute;
                Assert.Equal(after.Cost * Ticks.PerMinute, order.Cost, noise);
                Assert.Equal((after.Cost - before.Cost) * Ticks.PerMinute, change, noise);
                Assert.Equal((after.Violation, after.Violation - before.Violation),
                    (order.Forbidden * Totals.BrokenPair, forbidden * Totals.BrokenPair));
                Assert.True(after.Violation > 0
                    || least <= change + noise, $"Seed {seed}: the estimate {least} exceeds {change}.");
                if (rng.Chance(0.3))
                    order.Load(before.Order);
                else
                    before = after;
            }
        }
    }
}
