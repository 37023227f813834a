using Lineup.Core.Kinds.Filling;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.Filling;

public class CountingBoundTests
{
    private const string Changeovers = "productChange: 9, sortChange: 3, packagingChange: 1";

    [Fact]
    public void No_bound_exceeds_a_schedule()
    {
        for (var seed = 0; seed < 250; seed++)
        {
            var instance = Dairy.Random(seed, 1 + (seed % 9));
            var strategy = instance.Auto();
            var plan = strategy.Polish!(strategy.Opening(Rng.For(seed), Budget.Unlimited), Budget.Unlimited);
            var objective = instance.Checked(plan).Objective;

            // A plan's own cost would cap the exact method, and hide an estimate that is too high.
            foreach (var bound in strategy.Bounds)
            {
                var step = bound.Advance(null, plan with { Cost = 1e9 }, Budget.Unlimited);
                var standsAside = step is { Value: null, Infeasible: false } && bound.Name is "time-indexed" or "periods";
                Assert.True(standsAside || step.Value <= objective + 1e-9, $"{bound.Name}, seed {seed}");
            }
        }
    }

    [Fact]
    public void Cleanings_take_the_place_of_the_longest_changeovers() => Assert.Equal(
        40 + 12 + 12 + 1,
        Makespan($"{Changeovers}, cleaning: {{minutes: 12, interval: 20, interruptsJobs: true}}", "A y/p/a 10", "B y/p/b 10",
            "C y/q/c 10", "D c/d 10"));

    [Fact]
    public void Lots_that_cannot_share_an_interval_each_need_a_cleaning() => Assert.Equal(
        44 + (3 * 5),
        Makespan($"{Dairy.NoChangeovers}, cleaning: {{minutes: 5, interval: 20}}", "A y/a 11", "B y/a 11", "C y/a 11", "D y/a 11"));

    [Fact]
    public void A_second_filling_costs_a_second_product_change() => Assert.Equal(
        70 + 9 + 9,
        Makespan(
            $"{Changeovers}, capacities: [{{name: 'tank', bases: ['c'], measure: 'volume', limit: 10, gap: 30}}]",
            "A c/a 10 volume: 6", "B c/a 10 volume: 6", "Y y/y 50"));

    [Fact]
    public void Fillings_with_nothing_between_them_wait_for_their_volume() => Assert.Equal(
        30 + (2 * (30 + 20)),
        Makespan(
            $"{Changeovers}, capacities: [{{name: 'tank', bases: ['c'], measure: 'volume', limit: 10, gap: 30, gapPerVolume: 2}}]",
            "A c/a 10 volume: 10", "B c/a 10 volume: 10", "C c/a 10 volume: 10"));

    [Fact]
    public void An_article_waits_between_its_lots() => Assert.Equal(
        7 + 30 + 200,
        Makespan($"{Changeovers}, repeatGaps: [{{article: 'a', minutes: 100, readyAt: 7}}]", "A y/a 10", "B y/a 10", "C y/a 10",
            "X y/x 10"));

    [Fact]
    public void The_packing_bound_never_exceeds_the_fewest_bins()
    {
        var (rng, tight) = (Rng.For(1), 0);
        for (var trial = 0; trial < 500; trial++)
        {
            long[] sizes = [.. Enumerable.Range(0, rng.Between(1, 7)).Select(_ => (long)rng.Next(13))];
            var (fewest, bound) = (Pack(sizes, []), Packing.FewestBins([.. sizes], 12));
            Assert.InRange(bound, Math.Ceiling(sizes.Sum() / 12.0), fewest);
            tight += bound == fewest ? 1 : 0;
        }
        Assert.True(tight > 480);

        static int Pack(long[] sizes, long[] bins) => sizes.Length == 0 ? bins.Length : Enumerable.Range(0, bins.Length)
            .Where(bin => bins[bin] + sizes[0] <= 12)
            .Select(bin => Pack(sizes[1..], [.. bins[..bin], bins[bin] + sizes[0], .. bins[(bin + 1)..]]))
            .Append(Pack(sizes[1..], [.. bins, sizes[0]]))
            .Min();
    }

    private static double Makespan(string line, params string[] lots) =>
        Ticks.ToMinutes(CountingBound.Makespan(Dairy.Of(line, lots).Line()));
}
