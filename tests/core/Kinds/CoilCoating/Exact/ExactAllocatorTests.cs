using Lineup.Core.Kinds.CoilCoating;
using Lineup.Core.Kinds.CoilCoating.Allocators;
using Lineup.Core.Kinds.CoilCoating.Exact;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;
using Lineup.Core.Tests.Kinds.CoilCoating.Bounds;

namespace Lineup.Core.Tests.Kinds.CoilCoating.Exact;

public sealed class ExactAllocatorTests
{
    [Theory]
    [InlineData(0, 3)]
    [InlineData(2, 30)]
    [InlineData(6, 150)]
    [InlineData(5, 200, true)]
    public void It_proves_the_enumerated_optimum_with_skips_dates_rounding_and_any_crews(int coils, int seeds, bool rules = false)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            var instance = new TinyLines(coils) { Rules = rules }.Make(seed);
            var line = TinyLines.LineOf(instance);
            var order = line.Orders.PinnedFirst(line.Clock.Precedences.Sort([.. Enumerable.Range(0, coils)]));

            var plan = ExactAllocator.Improve(line, new PublishedAllocator(line, [null]).Allocate(order), Budget.Unlimited);

            var cost = plan.Violation == 0 ? plan.Cost : double.PositiveInfinity;
            var optimum = new TickByTick(line) { Order = order }.Optimum(cost);
            Assert.True(cost == optimum || Math.Abs(cost - optimum) < 1e-9, $"Seed {seed}: {cost} for {optimum}.");
            Assert.True(plan.AllocationProven == (plan.Violation == 0), $"Seed {seed}");
            Assert.Equal(plan.Violation == 0, Solver.Check(instance, new ResultBuilder(instance).Lay(plan)).Count == 0);
        }
    }

    [Fact]
    public void The_sweep_alone_finds_the_least_work()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var instance = new TinyLines(6) { Extras = false, Speedups = [1], Tanks = [[2, 2], [2, 2, 1], [2, 1, 1]] }.Make(seed);
            var line = TinyLines.LineOf(instance);

            var (best, least) = LeastWork.Find(line, Allocation.Of(TinyLines.FifoPlan(line)), Budget.Unlimited);

            var plan = best.ToPlan(line);
            Assert.Equal(least, best.Stoppages(line).Sum());
            Assert.Empty(Solver.Check(instance, new ResultBuilder(instance).Lay(plan)));
            Assert.Equal(new TickByTick(line) { Order = plan.Order }.Optimum(plan.Cost), plan.Cost, 9);
        }
    }

    [Fact]
    public void The_sweep_and_the_model_agree_on_longer_orders_with_many_coaters()
    {
        for (var seed = 0; seed < 8; seed++)
        {
            var line =
                TinyLines.LineOf(new TinyLines(10) { Extras = false, Speedups = [1], Tanks = [[2, 2, 2, 1, 1]] }.Make(seed));
            var start = Allocation.Of(TinyLines.FifoPlan(line));
            var links = TankLinks.Within(line, start.Order, 0, start.Stoppages(line).Sum(), Budget.Unlimited);

            var (modelled, isProven) = new AllocationModel(line, start, links, leastWork: 0).Solve(Budget.Unlimited);

            Assert.True(isProven);
            Assert.Equal(modelled.Stoppages(line).Sum(), LeastWork.Find(line, start, Budget.Unlimited).Least);
        }
    }

    [Theory]
    [InlineData("1")]
    [InlineData("2")]
    [InlineData("4")]
    public void Forty_coils_are_proven(string crews)
    {
        var instance = Synthetic.Generate("coil-coating", 40, 1, ("crews", crews));
        var (line, start) = (TinyLines.LineOf(instance), TinyLines.FifoPlan(TinyLines.LineOf(instance)));

        var plan = ExactAllocator.Improve(line, start, new Budget(work: 5));

        Assert.True(plan.AllocationProven);
        Assert.True(plan.Cost < start.Cost);
        Assert.Empty(Solver.Check(instance, new ResultBuilder(instance).Lay(plan)));
    }

    [Fact]
    public void With_due_times_the_short_stoppage_goes_before_the_urgent_coil()
    {
        // While A runs, the crew can ready one of two tanks. The least work is the same either way, but B is due.
        var line = TinyLines.LineOf(Instance.Parse("""
            { "format": 1, "kind": "coil-coating",
              "line": { "colorChange": 10, "rollerChange": 0, "coaters": [
                  { "name": "late", "tanks": 1, "initial": [{ "color": "old", "width": 1 }] },
                  { "name": "soon", "tanks": 1, "initial": [{ "color": "old", "width": 1 }] }] },
              "jobs": [{ "id": "A", "duration": 10, "width": 1, "colors": {} },
                       { "id": "B", "duration": 0, "due": 10, "width": 1, "colors": { "soon": "new" } },
                       { "id": "C", "duration": 5, "width": 1, "colors": { "late": "new" } }] }
            """));
        var wrong = new Allocation([0, 1, 2], [0, 0, 0], [new Stretch(Place: 2, Coater: 0, Crew: 0, 0, 10_000)]).ToPlan(line);

        var plan = ExactAllocator.Improve(line, wrong, Budget.Unlimited);

        Assert.Equal((35, 25, true), (wrong.Cost, plan.Cost, plan.AllocationProven));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.03)]
    public void Cut_short_it_keeps_a_valid_plan_and_claims_no_proof(double work)
    {
        var instance = Synthetic.Generate("coil-coating", 300, 1);
        var (line, start) = (TinyLines.LineOf(instance), TinyLines.FifoPlan(TinyLines.LineOf(instance)));

        var plan = ExactAllocator.Improve(line, start, new Budget(work: work));

        Assert.False(plan.AllocationProven);
        Assert.True(plan.Cost <= start.Cost);
        Assert.Empty(Solver.Check(instance, new ResultBuilder(instance).Lay(plan)));
    }
}
