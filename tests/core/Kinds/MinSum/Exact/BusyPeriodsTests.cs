using Lineup.Core.Kinds.MinSum.Exact;
using static Lineup.Core.Tests.Kinds.MinSum.Cases;

namespace Lineup.Core.Tests.Kinds.MinSum.Exact;

public class BusyPeriodsTests
{
    [Theory]
    [MemberData(nameof(EveryCost), MemberType = typeof(Cases))]
    public void The_periods_optima_make_up_the_optimum(string cost)
    {
        foreach (var seed in Enumerable.Range(0, 15).Where(seed => seed % 3 > 0))
        {
            var problem = ProblemOf(Random(cost, seed, jobs: seed == 1 ? 14 : 8, releases: true));
            AssertProves(problem, new BusyPeriods(problem, new MemoryCap(100)), work: 1e-5);
        }
    }

    [Theory]
    [MemberData(nameof(EveryCost), MemberType = typeof(Cases))]
    public void A_period_too_large_to_solve_is_bounded_and_no_worse_than_before(string cost)
    {
        var threeJobs = new MemoryCap(1, SharedBy: 1 << 14);
        foreach (var seed in Enumerable.Range(0, 15).Where(seed => seed % 3 > 0))
        {
            var problem = ProblemOf(Random(cost, seed, releases: true));
            var step = Steps(new BusyPeriods(problem, threeJobs), InFileOrder(problem))[^1];
            Assert.True(step.Value <= Optimum(problem) * (1 + 1e-13));
            Assert.True(step.Found!.Cost <= InFileOrder(problem).Cost * (1 + 1e-13));
        }
    }
}
