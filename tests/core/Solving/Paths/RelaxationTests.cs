using Lineup.Core.Solving.Paths;
using Lineup.Core.Solving.Search;
using Lineup.Core.Tests.Kinds.Changeover;

namespace Lineup.Core.Tests.Solving.Paths;

public class RelaxationTests
{
    [Fact]
    public void The_ascent_and_any_multipliers_stay_below_the_shortest_tour()
    {
        foreach (var (products, tours, rng) in Cases())
        {
            var shortest = tours.Min(products.Length);
            long[] multipliers = [.. products.Visits.Select(_ => rng.Between(-20, 20) * products.Unit)];
            var (tree, ascent) = (new Arborescence(products), Ascent.Start(products, products.Beyond, Budget.Unlimited));

            ascent.Climb(products, products.Beyond, new Budget(work: 1e-4));

            Assert.True(Math.Max(tree.Bound(multipliers), ascent.Best) <= shortest * products.Unit);
            Assert.Equal(0, tree.Surplus.Sum());
        }
    }

    [Fact]
    public void Any_duals_give_a_bound_on_the_tours_within_a_range()
    {
        foreach (var (products, tours, rng) in Cases())
        {
            var arc = rng.Pick([.. products.ArcsOf(tours[0])]);
            var uses = products.ArcsOf(tours[0]).Count(used => used == arc);
            var range = rng.Chance(0.5)
                ? new ArcRange(arc, uses, products.Capacity(arc.From, arc.To))
                : new ArcRange(arc, 0, uses - 1);
            var within = tours.Where(tour => products.ArcsOf(tour).Count(used => used == arc) is var count && count >= range.Least
                && count <= range.Most);
            var shortest = within.Select(products.Length).Append(products.Beyond).Min();
            int[] set = [.. Enumerable.Range(1, products.Count - 1).Where(product => product == 1 || rng.Chance(0.5))];
            var duals = new Duals([.. products.Visits.Select(Price)], [.. products.Visits.Select(Price)], [(set, Price(0))]);

            Assert.InRange(new DualPricing(products).Price(duals, [range], _ => false).Bound, 0, shortest);

            double Price(int _) => (rng.NextDouble() - 0.3) * 8;
        }
    }

    [Fact]
    public void A_light_cut_is_found_exactly_when_there_is_one()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var (rng, count) = (Rng.For(seed), 3 + (seed % 6));
            var uses = new[] { 0.5, 0.3, 0.2 }.SelectMany(share =>
            {
                int[] successors = [.. Enumerable.Range(0, count)];
                rng.Shuffle(successors.AsSpan());
                return successors.Select((to, from) => (Arc: new Arc(from, to), Use: share * (1 + (seed % 3))));
            }).ToArray();

            var found = SubtourFinder.In(count, uses);

            Assert.Equal(Enumerable.Range(1, (1 << count) - 2).Any(IsLight), found.Count > 0);
            Assert.All(found, set => Assert.True(IsLight(set.Sum(product => 1 << product))));

            bool IsLight(int set) =>
                uses.Where(each => ((set >> each.Arc.From) & ~(set >> each.Arc.To) & 1) == 1).Sum(each => each.Use) < 0.999;
        }
    }

    private static IEnumerable<(ProductGraph Products, int[][] Tours, Rng Rng)> Cases() =>
        from seed in Enumerable.Range(0, 200)
        let line = SmallLines.Draw(seed, 4 + (seed % 3), dates: false).LineOf()
        let products = new ProductGraph(line.Graph())
        let tours = SmallLines.Orders(line).Select(products.Graph.TourOf).Where(tour => products.Length(tour) < products.Beyond)
            .ToArray()
        where tours.Length > 0
        select (products, tours, Rng.For(seed));
}
