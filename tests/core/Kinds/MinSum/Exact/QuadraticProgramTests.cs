using Lineup.Core.Kinds.MinSum.Exact;
using static Lineup.Core.Tests.Kinds.MinSum.Cases;

namespace Lineup.Core.Tests.Kinds.MinSum.Exact;

public class QuadraticProgramTests
{
    [Fact]
    public void Every_rule_gives_the_optimum_or_says_that_it_rounded()
    {
        var proofs = 0;
        for (var seed = 0; seed < 24; seed++)
        {
            var problem = ProblemOf(Random(seed % 5 == 0 ? Cases.Costs[12] : Square, seed, jobs: 6));
            var optimum = Optimum(problem);
            var step = Steps(new QuadraticProgram(problem, OrderRules.Names[seed % 6]), InFileOrder(problem))[^1];
            Assert.InRange(step.Value!.Value, optimum * (1 - 1e-6), optimum * (1 + 1e-13));
            Assert.Equal(step.Warning is null, step.Value == step.Found!.Cost);
            proofs += step.Warning is null ? 1 : 0;
        }
        Assert.InRange(proofs, 16, 24);
    }

    [Fact]
    public void A_program_that_outlasts_its_slice_is_split_and_still_proved()
    {
        var problem = ProblemOf(Synthetic.Generate("min-sum", 7, 1, ("spread", "0.1")));
        var program = new QuadraticProgram(problem, "basic");
        Assert.True(Steps(program, InFileOrder(problem), work: 2e-4).Count > 1);
        AssertProves(problem, program, work: 2e-4);
    }

    [Fact]
    public void Weights_with_too_many_digits_give_a_bound_but_no_proof()
    {
        var result = Solver.Solve(
            Of(Square, (1000, 1000 / 3.0), (2001, 2000 / 3.0), (77, 25.1)), new() { Method = "qip", Generations = 100 });
        Assert.Equal("feasible", result.Status);
        Assert.InRange(result.Gap!.Value, 1e-15, 1e-6);
        Assert.Contains("rounded down", Assert.Single(result.Warnings!), StringComparison.Ordinal);
    }
}
