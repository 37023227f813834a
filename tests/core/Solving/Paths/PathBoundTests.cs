using Lineup.Core.Kinds.Changeover;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Labels;
using Lineup.Core.Solving.Paths;
using Lineup.Core.Solving.Search;
using Lineup.Core.Tests.Kinds.Changeover;

namespace Lineup.Core.Tests.Solving.Paths;

public class PathBoundTests
{
    [Fact]
    public void It_ends_at_the_enumerated_optimum_and_holds_on_the_way()
    {
        for (var seed = 0; seed < 250; seed++)
        {
            var line = SmallLines.Draw(seed, seed % 8, dates: false).LineOf();
            var best = SmallLines.Best(line);

            var steps = SmallLines.Slices(() => BoundOf(line), SmallLines.AsGiven(line), work: 1e-3);

            steps.ForEach(step => SmallLines.AssertValid(step, best));
            Assert.Equal((seed, best.Violation > 0, best.Violation > 0 ? null : best.Cost),
                (seed, steps[^1].Infeasible, steps[^1].Value));
        }
    }

    [Fact]
    public void As_a_relaxation_it_climbs_before_it_branches_and_still_ends_at_the_optimum()
    {
        var climbs = 0;
        for (var seed = 0; seed < 120; seed++)
        {
            var line = SmallLines.Draw(seed, 4 + (seed % 4), dates: false).LineOf();
            var (best, orders) = (SmallLines.Best(line), line.Orders);
            var bound = new SharedBounds(orders, null).Path("path", () => line.Table);

            var steps = SmallLines.Slices(() => bound, SmallLines.AsGiven(line), work: 1e-3);

            steps.ForEach(step => SmallLines.AssertValid(step, best));
            Assert.Equal((seed, best.Violation > 0 ? null : best.Cost), (seed, steps[^1].Value));
            climbs += BoundState.Read<PathProof>(steps[0].State) is { Arcs: [] } ? 1 : 0;
        }
        Assert.NotEqual(0, climbs);
    }

    [Fact]
    public void Branching_alone_finds_what_the_program_over_subsets_finds()
    {
        var nodes = 0L;
        for (var seed = 0; seed < 80; seed++)
        {
            var line = SmallLines.Draw(seed, 10, dates: false).LineOf();
            var truth = new SubsetBound(new SharedBounds(line.Orders, () => line.Table), line.Price)
                .Advance(null, line.Price(PathSearch.Shortest(line.Graph(), new Rng(1), Budget.Unlimited)), Budget.Unlimited);
            var products = new ProductGraph(line.Graph());
            if (products.Graph.Offset >= TourGraph.Penalty)
                continue;
            var proof = new PathProof { Upper = products.Beyond };
            using var search = new BranchAndCut(products, proof, Budget.Unlimited);

            search.Run();

            Assert.Equal((seed, proof.Upper), (seed, proof.Lower()));
            Assert.Equal(truth.Value, search.Found is null ? null : line.Price(products.Graph.OrderOf(search.Found)).Cost);
            nodes += search.Nodes;
        }
        Assert.NotEqual(0, nodes);
    }

    [Fact]
    public void A_proof_cut_into_slices_ends_where_a_whole_one_does()
    {
        var line = Synthetic.Generate("changeover", 60, 2).LineOf();

        var (whole, sliced) = (SmallLines.Slices(() => BoundOf(line), SmallLines.AsGiven(line), 1e9),
            SmallLines.Slices(() => BoundOf(line), SmallLines.AsGiven(line), 5e-3));

        Assert.Equal(whole[^1].Value, sliced[^1].Value);
        Assert.Equal(sliced[^1].Value, sliced.Min(step => step.Found?.Cost));
        Assert.True(sliced.Count > whole.Count);
    }

    [Fact]
    public void Too_many_products_to_branch_on_still_get_a_rising_bound()
    {
        var line = Synthetic.Generate("changeover", 800, 1, ("products", "800")).LineOf();
        var (bound, plan) = (BoundOf(line), line.Price(PathSearch.Shortest(line.Graph(), new Rng(1), Budget.Unlimited)));

        var first = bound.Advance(null, plan, new Budget(work: 0));
        var second = bound.Advance(first.State, plan, new Budget(work: 0.2));

        Assert.InRange(second.Value.Value, first.Value.Value + 1, plan.Cost);
    }

    private static PathBound BoundOf(ChangeoverLine line) =>
        new SharedBounds(line.Orders, null).Path("path", () => line.Table, planOf: line.Price);
}
