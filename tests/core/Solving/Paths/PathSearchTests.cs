using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Paths;
using Lineup.Core.Solving.Search;
using Lineup.Core.Tests.Kinds.Changeover;

namespace Lineup.Core.Tests.Solving.Paths;

public class PathSearchTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_path_holds_each_job_once_with_the_pinned_ones_first(double work)
    {
        foreach (var jobs in Enumerable.Range(0, 30).Append(200))
        {
            var line = SmallLines.Draw(seed: jobs, jobs, dates: false).LineOf();

            var order = PathSearch.Shortest(line.Table, line.Orders.Pinned, new Rng(1), new Budget(work: work));

            Assert.Equal(Enumerable.Range(0, jobs), order.Order());
            Assert.Equal(line.Orders.Pinned, order.Take(line.Orders.Pinned.Length));
        }
    }

    [Fact]
    public void Kicks_never_leave_a_longer_tour_and_patching_reports_its_cost()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var neighbours = new Neighbours(SmallLines.Draw(seed, 5 + seed, dates: false).LineOf().Graph(), long.MaxValue);
            var (graph, next) = (neighbours.Graph, neighbours.Assigned.ToArray());
            var assigned = graph.Offset + next.Index().Sum(arc => graph.Cost(arc.Index, arc.Item));

            var added = new SubtourPatcher(neighbours).Patch(next);
            var lengths = new[] { 0, 10, 100 }.Select(kicks => graph.Length(new SegmentSearch(neighbours)
                .Improve(SubtourPatcher.TourOf(next), kicks, Rng.For(seed), Budget.Unlimited)));

            long[] falling = [assigned + added, .. lengths, assigned];
            Assert.Equal(assigned + added, graph.Length(SubtourPatcher.TourOf(next)));
            Assert.Equal(falling.OrderDescending(), falling);
        }
    }

    [Fact]
    public void Crossing_tours_reaches_the_proven_optimum()
    {
        var line = Synthetic.Generate("changeover", 70, 4).LineOf();
        var (evolution, island) = (new TourEvolution(new TourSpace(line.Graph), line.Price), new Island());

        for (var generation = 0; generation < 40; generation++)
            evolution.Step(island, Rng.For(generation), Budget.Unlimited);

        var bound = new SharedBounds(line.Orders, null).Path("path", () => line.Table);
        Assert.Equal(bound.Advance(null, island.Best, Budget.Unlimited).Value, island.Best.Cost);
    }

    [Fact]
    public void Identical_jobs_are_kept_apart_where_only_they_can_stand_between_the_others()
    {
        const int Specials = 110, Jobs = 2 * Specials;
        var table = new TransitionTable(Jobs, [..
            from before in Enumerable.Range(0, Jobs + 1)
            from after in Enumerable.Range(0, Jobs)
            select after >= Specials || before == after ? 0 : before < Specials ? TransitionTable.Forbidden : after]);

        var order = PathSearch.Shortest(table, [], new Rng(1), Budget.Unlimited);

        Assert.DoesNotContain(order.Zip(order.Skip(1)), pair => table[pair.First, pair.Second] == TransitionTable.Forbidden);
    }
}
