using Lineup.Core.Kinds.MinSum.Bounds;
using Lineup.Core.Kinds.MinSum.Exact;
using static Lineup.Core.Tests.Kinds.MinSum.Cases;

namespace Lineup.Core.Tests.Kinds.MinSum.Exact;

public class GraphSearchTests
{
    private static readonly MemoryCap Roomy = new(100);

    [Theory]
    [MemberData(nameof(EveryCost), MemberType = typeof(Cases))]
    public void Every_rule_bound_and_direction_finds_the_optimum(string cost)
    {
        for (var seed = 0; seed < (cost == Square ? 40 : 7); seed++)
        {
            var problem = ProblemOf(Random(cost, seed, jobs: 7, fields: seed % 7 == 6 ? Standstill : ""));
            foreach (var bound in NodeBounds.Names.Where(name => NodeBounds.Objection(problem.Free, name) is null))
            {
                foreach (var rule in OrderRules.Names)
                {
                    AssertProves(problem, new GraphSearch(problem, isForward: true, rule, bound, Roomy));
                    AssertProves(problem, new GraphSearch(problem, isForward: false, rule, bound, Roomy));
                }
            }
        }
    }

    [Fact]
    public void Slices_change_neither_the_nodes_nor_the_optimum()
    {
        var problem = ProblemOf(Synthetic.Generate("min-sum", 12, 1, ("spread", "0.1")));
        var search = new GraphSearch(problem, isForward: false, "none", NodeBounds.Townsend, Roomy);
        var sliced = Steps(search, InFileOrder(problem), work: 1e-5);

        Assert.True(sliced.Count > 3);
        Assert.Equal(Steps(search, InFileOrder(problem)).Single().Nodes, sliced.Sum(step => step.Nodes));
        AssertProves(problem, search, work: 1e-5);
    }

    [Fact]
    public void Past_64_jobs_it_agrees_with_the_sweep()
    {
        var problem = ProblemOf(Synthetic.Generate("min-sum", 70, 2, ("spread", "1")));
        var swept = Steps(new WindowSearch(problem, Roomy), InFileOrder(problem))[^1];
        var searched = Steps(
            new GraphSearch(problem, isForward: true, OrderRules.Combined, NodeBounds.Townsend, Roomy), InFileOrder(problem))[^1];
        AssertNear(swept.Value!.Value, searched.Value);
    }

    [Fact]
    public void At_the_memory_cap_it_returns_its_best_schedule_and_bound()
    {
        var instance = Synthetic.Generate("min-sum", 30, 1, ("spread", "0.1"));
        var settings = new Dictionary<string, string> { ["rule"] = "none", ["memory"] = "1" };
        var result = Solver.Solve(instance, new() { Method = "search-backward", Generations = 1000, Settings = settings });
        var optimum = Solver.Solve(instance, new() { Generations = 1000 }).Objective;

        Assert.Equal(("feasible", "finished"), (result.Status, result.StoppedBy));
        Assert.InRange(result.LowerBound!.Value, 0.97 * optimum, optimum);
        Assert.Contains("memory cap of 1 MB", Assert.Single(result.Warnings!), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("none", 0)]
    [InlineData("basic", 1)]
    [InlineData("weight", 2)]
    [InlineData("gap", 2)]
    [InlineData("combined", 3)]
    public void A_rule_orders_the_pairs_that_meet_its_condition(string rule, int pairs)
    {
        // Densities 3, 1.25 and 1; only the first job is both shorter and heavier than another, the third.
        var jobs = ProblemOf(Of(Square, (3, 9), (2, 2.5), (4, 4))).Free;
        Assert.Equal(pairs, new OrderRules(jobs, rule).ComparablePairs);
    }

    [Theory]
    [InlineData("decomposition", 3)]
    [InlineData("gap", 0.5)]
    public void A_rule_that_is_not_proved_for_the_cost_is_left_out_with_a_warning(string rule, double exponent)
    {
        var rules = new OrderRules(ProblemOf(Of(Power(exponent), (1, 90), (2, 1))).Free, rule);
        Assert.Equal(0, rules.ComparablePairs);
        Assert.Contains("not proved", rules.Warning, StringComparison.Ordinal);
    }
}
