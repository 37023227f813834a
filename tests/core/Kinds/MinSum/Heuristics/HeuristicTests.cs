using Lineup.Core.Kinds.MinSum.Heuristics;
using Lineup.Core.Solving.Search;
using static Lineup.Core.Tests.Kinds.MinSum.Cases;

namespace Lineup.Core.Tests.Kinds.MinSum.Heuristics;

public class HeuristicTests
{
    [Theory]
    [InlineData("""{"type": "power", "exponent": 1}""", "smith")]
    [InlineData("""{"type": "piecewise", "points": [[0, 2], [0.1, 2.5]]}""", "auto")]
    [InlineData("""{"type": "exponential", "base": 1.05}""", "exponential")]
    [InlineData("""{"type": "exponential", "base": 1.0000001}""", "auto")]
    public void The_index_rule_is_optimal_at_once_for_a_cost_without_memory(string cost, string method)
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var instance = Random(cost, seed, fields: seed % 2 == 0 ? """ "speeds": [{"from": 0, "speed": 0.4}], """ : "");
            var result = Solver.Solve(instance, new() { Method = method });
            Assert.Equal(("optimal", 0), (result.Status, result.Effort!.Generations));
            AssertNear(Optimum(ProblemOf(instance)), result.Objective);
        }
    }

    [Theory]
    [MemberData(nameof(EveryCost), MemberType = typeof(Cases))]
    public void With_equal_weights_or_equal_durations_it_is_optimal_for_any_cost(string cost)
    {
        var rng = Rng.For(cost.Length);
        for (var trial = 0; trial < 6; trial++)
        {
            var instance = With(cost, "", [.. Enumerable.Range(0, 7).Select(_ => trial % 3 == 0
                ? (9.0, rng.Between(0, 30), 0.0)
                : ((double)rng.Between(1, 30), 2.0, trial % 3 == 1 ? 0.0 : rng.Next(70)))]);
            var result = Solver.Solve(instance);
            Assert.Equal(("optimal", "index-rule"), (result.Status, result.Bounds![0].Name));
            AssertNear(Optimum(ProblemOf(instance)), result.Objective);
        }
    }

    [Fact]
    public void Smiths_rule_claims_no_optimum_for_exponential_cost()
    {
        var result = Solver.Solve(Of("""{"type": "exponential", "base": 2}""", (1, 1.1), (9, 9)), new() { Method = "smith" });
        Assert.Equal(("feasible", "A"), (result.Status, result.Sequence[0]));
    }

    [Theory]
    [InlineData(2, "ABA")]
    [InlineData(9, "AB")]
    public void Smiths_rule_interrupts_by_the_time_still_needed(double release, string pieces)
    {
        var result = Solver.Solve(With(Square, "", (10, 10, 0), (2, 4, release)), new() { Method = "smith" });
        Assert.Equal(pieces, string.Concat(result.Tasks.Select(task => task.Job)));
    }

    [Fact]
    public void Densities_that_round_to_one_double_are_still_told_apart()
    {
        // 1 / 3 as a double is a little less than a third.
        Assert.Equal([1, 0], IndexRules.SmithOrder(ProblemOf(Of(Power(1), (0.001, 1 / 3.0), (0.003, 1)))));
    }

    [Theory]
    [MemberData(nameof(EveryCost), MemberType = typeof(Cases))]
    public void A_descent_never_loses_and_when_it_stands_still_no_shift_pays(string cost)
    {
        for (var seed = 0; seed < 8; seed++)
        {
            var problem = ProblemOf(Random(cost, seed, releases: seed % 2 == 0));
            var (order, first) = (InFileOrder(problem).Order, problem.Orders.Pinned.Length);
            for (int[] before = []; !before.SequenceEqual(order);)
            {
                before = [.. order];
                new Descent(problem, order, reach: 9).Improve(first, 8, Budget.Unlimited);
                Assert.True(problem.CostOf(order) <= problem.CostOf(before) * (1 + 1e-14));
            }
            Assert.Equal(problem.Orders.Pinned, order[..first]);
            foreach (var (job, place) in order[first..]
                .SelectMany(job => Enumerable.Range(first, 9 - first).Select(place => (job, place))))
            {
                var shifted = order.Where(other => other != job).ToList();
                shifted.Insert(place, job);
                Assert.True(problem.CostOf([.. shifted]) >= problem.CostOf(order) * (1 - 1e-11));
            }
        }
    }

    [Fact]
    public void With_many_releases_the_islands_beat_Smiths_rule_and_repeat_themselves()
    {
        var instance = Random(Power(3), 3, jobs: 26, releases: true);
        var options = new SolveOptions { Generations = 4, Settings = new Dictionary<string, string> { ["memory"] = "1" } };
        var result = Solver.Solve(instance, options);

        Assert.True(result.Objective < Solver.Solve(instance, new() { Method = "smith" }).Objective);
        Assert.Equal(result.Sequence, Solver.Solve(instance, options).Sequence);
        Assert.InRange(result.Gap!.Value, 1e-9, 0.5);
    }
}
