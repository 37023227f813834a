using Lineup.Core.Kinds.CoilCoating;
using Lineup.Core.Kinds.CoilCoating.Allocators;
using Lineup.Core.Kinds.CoilCoating.Annealing;

namespace Lineup.Core.Tests.Kinds.CoilCoating;

public class CoilSolveTests
{
    private static readonly SolveOptions Short = new() { Generations = 3, Islands = 1, Threads = 1, NoBounds = true };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Auto_is_as_good_as_every_order_with_every_choice_of_tanks(bool dated)
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var instance = SmallLines.Random(seed, coils: 4, mostCoaters: 2, dated);
            var (line, lanes) = (instance.LineOf(), new TankLanes(instance.LineOf()));
            var best = SmallLines.AllOrders(line)
                .SelectMany(order => SmallLines.AllTanks(line, order)
                    .Select(tanks => GapFillingCrews.Staff(lanes, order, tanks).ToPlan(line).Cost))
                .Min();

            var result = Solver.Solve(instance, Short);

            Assert.True(result.Objective <= best + 1e-9, $"seed {seed}: {result.Objective} for {best} in {instance.ToJson()}");
        }
    }

    [Theory]
    [InlineData("classic")]
    [InlineData("auto")]
    public void With_the_fifo_rule_a_search_finds_the_best_fifo_order(string method)
    {
        for (var seed = 0; seed < 15; seed++)
        {
            var instance = SmallLines.Random(seed, coils: 5, dated: seed % 3 == 0);
            var line = instance.LineOf();
            var best = SmallLines.AllOrders(line).Select(new PublishedAllocator(line, [null]).Allocate).Min(plan => plan.Cost);

            var result = Solver.Solve(instance, Short with { Method = method, Allocator = "fifo" });

            Assert.True(Math.Abs(best - result.Objective) < 1e-9, $"seed {seed}: {result.Objective} for {best}");
            Assert.Equal(FifoTanks.Choose(line, [.. result.Sequence.Select(id => line.Orders.IndexOf[id])]),
                CoilLayout.TanksOf(line, result));
        }
    }

    [Fact]
    public void Forbidden_pairs_are_avoided_whenever_an_order_allows_it()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var instance = SmallLines.Random(seed, coils: 12, dated: seed % 2 == 0, forbids: true);
            var line = instance.LineOf();
            var widestFirst = line.Orders.PinnedFirst(Enumerable.Range(0, 12)
                .OrderByDescending(coil => instance.Source.GetProperty("jobs")[coil].GetProperty("width").GetInt32()));
            if (!instance.Problem.ForbiddenPairs(new(widestFirst, [], 0)).Any())
                Assert.Empty(Solver.Check(instance, Solver.Solve(instance, Short)));
        }
    }

    [Theory]
    [InlineData(0, "auto")]
    [InlineData(1, "auto")]
    [InlineData(0, "classic")]
    [InlineData(1, "classic")]
    public void No_coil_and_one_coil_end_at_once(int coils, string method)
    {
        var result = Solver.Solve(Synthetic.Generate("coil-coating", coils, seed: 1), new() { Method = method, Seconds = 600 });

        Assert.Equal(("optimal", coils), (result.Status, result.Sequence.Count));
    }

    [Fact]
    public void Evaluate_keeps_the_order_and_is_no_worse_than_the_published_allocators()
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var instance = SmallLines.Random(seed, coils: 20, mostCoaters: 5);

            var tuned = Solver.Evaluate(instance);

            Assert.Equal(instance.JobIds, tuned.Sequence);
            foreach (var allocator in new[] { "fifo", "independent-set" })
                Assert.True(tuned.Objective <= Solver.Evaluate(instance, options: new() { Allocator = allocator }).Objective);
        }
    }

    [Fact]
    public void Alpha_is_refused_for_an_allocator_that_has_none()
    {
        var options = new SolveOptions { Allocator = "fifo", Settings = new Dictionary<string, string> { ["alpha"] = "0.5" } };

        Assert.Equal("alpha",
            Assert.Single(Assert.Throws<InputException>(() => Solver.Solve(SmallLines.WhiteRedWhite, options)).Errors).Path);
    }
}
