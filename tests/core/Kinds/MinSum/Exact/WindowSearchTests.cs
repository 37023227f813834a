using Lineup.Core.Kinds.MinSum.Exact;
using Lineup.Core.Solving.Search;
using static Lineup.Core.Tests.Kinds.MinSum.Cases;

namespace Lineup.Core.Tests.Kinds.MinSum.Exact;

public class WindowSearchTests
{
    private static readonly MemoryCap Roomy = new(100);

    [Theory]
    [MemberData(nameof(EveryCost), MemberType = typeof(Cases))]
    public void Windows_and_sweep_find_the_optimum(string cost)
    {
        for (var seed = 0; seed < 70; seed++)
        {
            var problem = ProblemOf(Random(cost, seed, jobs: 3 + (seed % 10), fields: seed % 11 == 0 ? Standstill : ""));
            AssertProves(problem, new WindowSearch(problem, Roomy), work: seed % 5 == 0 ? 3e-6 : 1);
        }
    }

    [Theory]
    [MemberData(nameof(EveryCost), MemberType = typeof(Cases))]
    public void A_pair_that_the_rule_orders_is_never_reversed_in_a_locally_optimal_stretch(string cost)
    {
        // The rule's proof uses three rivals of "second, between, first": the swap, and each job moved past the others.
        var rng = Rng.For(cost.Length);
        for (var seed = 0; seed < 60; seed++)
        {
            var jobs = ProblemOf(Random(cost, (12 * seed) + 1, jobs: 6)).Free;
            var rule = new PairRule(jobs);
            for (var trial = 0; trial < 40; trial++)
            {
                int[] order = [0, 1, 2, 3, 4, 5];
                rng.Shuffle<int>(order);
                var (from, stretch) = (order[..(trial % 4)].Sum(job => jobs.Lengths[job]), order[(trial % 4)..][..3]);
                var (second, between, first) = (stretch[0], stretch[1], stretch[2]);
                if (!rule.Precedes(first, second, from, from + stretch.Sum(job => jobs.Lengths[job])))
                    continue;
                int[][] rivals = [[first, between, second], [between, second, first], [second, first, between]];
                Assert.True(rivals.Min(Cost) <= Cost(stretch) * (1 + 1e-14));

                double Cost(int[] three) => three.Select((job, place) =>
                    jobs.Weights[job] * jobs.CostAt(from + three[..(place + 1)].Sum(each => jobs.Lengths[each]))).Sum();
            }
        }
    }

    [Theory]
    [InlineData(300, "2", "0.1")]
    [InlineData(150, "2", "0.01")]
    [InlineData(130, "3", "0.3")]
    [InlineData(130, "0.5", "0.5")]
    public void Past_64_jobs_slices_change_nothing_and_no_descent_does_better(int jobs, string exponent, string spread)
    {
        var problem = ProblemOf(Synthetic.Generate("min-sum", jobs, 1, ("exponent", exponent), ("spread", spread)));
        var whole = Steps(new WindowSearch(problem, Roomy), InFileOrder(problem));
        var sliced = Steps(new WindowSearch(problem, Roomy), InFileOrder(problem), work: 1e-4);
        var descended = new Core.Kinds.MinSum.Heuristics.MinSumBreeder(problem).Found(0, Rng.For(1), Budget.Unlimited);

        Assert.Equal(whole[^1].Found!.Order, sliced[^1].Found!.Order);
        Assert.Equal(whole.Sum(step => step.Nodes), sliced.Sum(step => step.Nodes));
        Assert.InRange(whole[^1].Value!.Value, descended.Cost * 0.9999, descended.Cost);
    }

    [Theory]
    [InlineData(1 + 1e-12, "B")]
    [InlineData(1 - 1e-12, "A")]
    public void A_near_tie_goes_the_right_way(double nudge, string first)
    {
        // With weights 5 and 8 both orders cost 77.
        var result = Solver.Solve(Of(Square, (1, 5), (2, 8 * nudge)));
        Assert.Equal(("optimal", first), (result.Status, result.Sequence[0]));
    }

    [Theory]
    [MemberData(nameof(EveryCost), MemberType = typeof(Cases))]
    public void All_subsets_find_the_optimum_with_releases_and_speeds(string cost)
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var problem = ProblemOf(
                Random(cost, seed, jobs: seed < 2 ? 14 : 8, releases: seed % 2 == 1, fields: seed % 2 == 0 ? Standstill : ""));
            AssertProves(problem, new AllSubsets(problem), work: 1e-5);
        }
    }
}
