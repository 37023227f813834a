using Lineup.Core.Kinds.CoilCoating.Bounds.Orders;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;

namespace Lineup.Core.Tests.Kinds.CoilCoating.Bounds.Orders;

public sealed class OrderProofTests
{
    [Theory]
    [InlineData(4, 100, 1)]
    [InlineData(5, 30, 0.02)]
    [InlineData(4, 150, 1, true)]
    [InlineData(5, 15, 0.02, true)]
    public void It_ends_at_the_enumerated_optimum_with_a_valid_plan(int coils, int seeds, double work, bool rules = false)
    {
        for (var seed = 1000; seed < 1000 + seeds; seed++)
        {
            var instance = new TinyLines(coils) { Rules = rules }.Make(seed);
            var (line, start) = (TinyLines.LineOf(instance), TinyLines.FifoPlan(TinyLines.LineOf(instance)));

            BoundStep[] steps = [.. TinyLines.Slices(new OrderProof(line, offersPlans: true), start, work)];

            var best = steps.Select(step => step.Found).LastOrDefault(plan => plan is not null) ?? start;
            var optimum = new TickByTick(line).Optimum(best.Violation == 0 ? best.Cost : double.PositiveInfinity);
            Assert.True(double.IsInfinity(optimum) == steps[^1].Infeasible, $"Seed {seed}: the optimum is {optimum}.");
            if (double.IsInfinity(optimum))
                continue;
            Assert.True(Math.Abs(optimum - steps[^1].Value.Value) < 1e-9, $"Seed {seed}: {steps[^1].Value} for {optimum}.");
            Assert.Equal(steps[^1].Value, best.Cost);
            Assert.Empty(Solver.Check(instance, new ResultBuilder(instance).Lay(best)));
        }
    }

    [Theory]
    [InlineData("0")]
    [InlineData("0.7")]
    public void A_run_on_a_few_coils_ends_optimal(string dueShare)
    {
        var instance = Synthetic.Generate("coil-coating", 8, 3, ("due-share", dueShare));

        var result = Solver.Solve(instance, new SolveOptions { Generations = 1000, Threads = 1 });

        Assert.Equal((Result.Optimal, result.Objective), (result.Status, result.LowerBound));
    }

    [Fact]
    public void Many_short_slices_prove_what_one_long_one_does()
    {
        var line = TinyLines.LineOf(Synthetic.Generate("coil-coating", 9, 2));
        var start = TinyLines.FifoPlan(line);

        BoundStep[] slices = [.. TinyLines.Slices(new OrderProof(line, offersPlans: false), start, 0.002)];

        Assert.True(slices.Length > 1);
        Assert.All(slices, step => Assert.Null(step.Found));
        Assert.All(slices[..^1], step => Assert.Null(step.Value));
        Assert.Equal(TinyLines.Slices(new OrderProof(line, offersPlans: true), start, 100).Single().Value, slices[^1].Value);
    }
}
