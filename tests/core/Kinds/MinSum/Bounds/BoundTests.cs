using Lineup.Core.Kinds.MinSum.Bounds;
using Lineup.Core.Kinds.MinSum.Exact;
using static Lineup.Core.Tests.Kinds.MinSum.Cases;

namespace Lineup.Core.Tests.Kinds.MinSum.Bounds;

public class BoundTests
{
    [Theory]
    [MemberData(nameof(EveryCost), MemberType = typeof(Cases))]
    public void No_instant_bound_exceeds_the_optimum(string cost)
    {
        for (var seed = 0; seed < 90; seed++)
        {
            var problem = ProblemOf(
                Random(cost, seed, jobs: 3 + (seed % 7), releases: seed % 5 < 2, fields: seed % 5 == 2 ? Standstill : ""));
            var (relaxations, optimum) = (new Relaxations(problem), Optimum(problem));
            Assert.True(InstantBound.Safe(relaxations.Basic()) <= optimum, $"basic, seed {seed}");
            Assert.True(InstantBound.Safe(relaxations.Fluid()) <= optimum, $"fluid, seed {seed}");
        }
    }

    [Theory]
    [MemberData(nameof(EveryCost), MemberType = typeof(Cases))]
    public void The_time_indexed_bound_stays_below_the_optimum_and_its_sweep_finds_it(string cost)
    {
        for (var seed = 0; seed < 14; seed++)
        {
            var problem = ProblemOf(Random(cost, seed, jobs: 4 + (seed % 7), fields: seed % 5 == 2 ? Standstill : ""));
            AssertProves(problem, new TimeIndexedBound(problem, new MemoryCap(100)), work: seed % 2 == 0 ? 1e-4 : 1);
        }
    }

    [Theory]
    [MemberData(nameof(EveryCost), MemberType = typeof(Cases))]
    public void On_a_coarse_grid_it_is_still_a_bound(string cost)
    {
        var problem = ProblemOf(Of(cost, (401.003, 400), (250.017, 260), (0.001, 0.0011), (333.331, 300), (97.5, 99)));
        var step = new TimeIndexedBound(problem, new MemoryCap(100)).Advance(null, problem.Price([2, 0, 1, 4, 3]), new(work: 0.01));
        Assert.InRange(step.Value!.Value, 0.5 * Optimum(problem), Optimum(problem));
    }

    [Fact]
    public void Townsends_bound_takes_the_possible_gain_of_each_swap_off_Smiths_cost()
    {
        // Smith's order costs 2 × 1 + 3 × 9 = 29, and the swap saves at most (3 − 2) × 1 × 2.
        var jobs = ProblemOf(Of(Square, (1, 2), (2, 3))).Free;
        Assert.Equal(27, new NodeBounds(jobs, NodeBounds.Townsend).Of([0, 1], 0));
        Assert.Equal(14, new NodeBounds(jobs, NodeBounds.Basic).Of([0, 1], 0));
    }

    [Theory]
    [InlineData("0.5")]
    [InlineData("3")]
    public void The_fluid_bound_closes_in_as_the_jobs_get_many(string exponent)
    {
        var result = Solver.Solve(Synthetic.Generate("min-sum", 2000, 1, ("exponent", exponent)), new() { Method = "smith" });
        Assert.InRange(result.Gap!.Value, 1e-9, 1e-3);
    }
}
