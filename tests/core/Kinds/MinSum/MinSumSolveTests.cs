using static Lineup.Core.Tests.Kinds.MinSum.Cases;

namespace Lineup.Core.Tests.Kinds.MinSum;

public class MinSumSolveTests
{
    private static readonly SolveOptions Counted = new() { Generations = 1000, Threads = 1, Islands = 1 };

    [Theory]
    [MemberData(nameof(EveryCost), MemberType = typeof(Cases))]
    public void Auto_proves_small_instances_optimal(string cost)
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var instance = Random(cost, seed, jobs: 7, releases: seed % 5 < 2, fields: seed % 5 == 2 ? Standstill : "");
            var result = Solver.Solve(instance, Counted);
            Assert.Equal(("optimal", null), (result.Status, result.Warnings));
            AssertNear(Optimum(ProblemOf(instance)), result.Objective);
            Assert.Empty(Solver.Check(instance, Result.Parse(result.ToJson())));
        }
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("classic")]
    [InlineData("search-forward")]
    [InlineData("qip")]
    public void An_exact_method_handles_no_job_one_job_and_all_pinned(string method)
    {
        Instance[] instances = [Of(Square), Of(Square, (3, 2)), Of(Square, (0, 0), (2, 0)),
            With(Square, """ "pinned": ["B", "A"], """, (1, 1, 0), (2, 1, 0))];
        var results = instances.Select(instance => Solver.Solve(instance, Counted with { Method = method })).ToArray();
        Assert.Equal([0, 18, 0, 13], results.Select(result => result.Objective));
        Assert.All(results, result => Assert.Equal("optimal", result.Status));
    }

    [Fact]
    public void Without_bounds_auto_still_finds_the_optimum()
    {
        var instance = Random(Power(3), 1, jobs: 12);
        var result = Solver.Solve(instance, Counted with { NoBounds = true });
        AssertNear(Optimum(ProblemOf(instance)), result.Objective);
        Assert.Null(result.LowerBound);
    }

    [Fact]
    public void Work_that_ends_as_a_standstill_begins_does_not_wait_for_it()
    {
        const string speeds = """ "speeds": [{"from": 0, "speed": 0.1}, {"from": 3, "speed": 0}, {"from": 10, "speed": 3}], """;
        var result = Solver.Evaluate(With(Power(1), speeds, (0.1, 1, 0), (0.2, 1, 0), (1, 3, 0)));
        Assert.Equal([1, 3, 10.333], result.Tasks.Select(task => task.End));
        AssertNear(1 + 3 + 31, result.Objective);
    }

    [Fact]
    public void Refuelling_states_the_distance()
    {
        var result = Solver.Solve(Of(Refuelling, (2, 10), (1, 30), (4, 7)));
        Assert.Equal(["B", "A", "C"], result.Sequence);
        AssertNear(30 + (10 / 3.0) + 1, result.Distance);
        AssertNear(47 - result.Distance!.Value, result.Objective);
    }

    [Fact]
    public void A_given_order_of_completion_is_kept_even_if_a_job_could_end_sooner()
    {
        var result = Solver.Evaluate(With(Power(1), "", (2, 1, 5), (1, 1, 0)));
        Assert.Equal(
            [("B", 0, 1), (null, 1, 5), ("A", 5, 7), ("B", 7, 7)], result.Tasks.Select(task => (task.Job, task.Start, task.End)));
        Assert.Equal(14, result.Objective);
    }

    [Fact]
    public void Any_order_with_releases_is_laid_out_at_its_price()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var instance = Random(Square, seed, releases: true);
            var result = Solver.Evaluate(instance);
            Assert.Empty(Solver.Check(instance, result));
            Assert.Equal(InFileOrder(ProblemOf(instance)).Cost, result.Objective);
        }
    }

    [Theory]
    [InlineData("qip", 3, null, null, "method")]
    [InlineData("exponential", 2, null, null, "method")]
    [InlineData("search-forward", 3, "node-bound", "townsend", "node-bound")]
    [InlineData("search-forward", 2, "rule", "wieght", "rule")]
    [InlineData("smith", 2, "rule", "basic", "rule")]
    [InlineData("qip", 2, "node-bound", "basic", "node-bound")]
    [InlineData("auto", 2, "memory", "0", "memory")]
    public void An_option_that_does_not_fit_is_refused(string method, double exponent, string? setting, string? value, string path)
    {
        var options = new SolveOptions
        {
            Method = method,
            Settings = setting is null ? [] : new Dictionary<string,
            string>
            { [setting] = value! }
        };
        var refused = Assert.Throws<InputException>(() => Solver.Solve(Of(Power(exponent), (1, 1), (2, 2)), options));
        Assert.Equal(path, Assert.Single(refused.Errors).Path);
    }

    [Fact]
    public void A_graph_search_refuses_release_times()
    {
        var refused =
            Assert.Throws<InputException>(() => Solver.Solve(With(Square, "", (1, 1, 3)), new() { Method = "search-backward" }));
        Assert.Contains("release times", refused.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_generator_has_the_spread_that_was_asked_for()
    {
        var jobs = Synthetic.Generate("min-sum", 3000, 5, ("spread", "0.3"), ("max-duration", "10")).Problem.Orders.Jobs;
        var logs = jobs.Select(job => Math.Log2(job.Weight * 1000 / job.Duration)).ToArray();
        Assert.Equal(
            Enumerable.Range(1, 10).Select(minutes => minutes * 1000L), jobs.Select(job => job.Duration).Distinct().Order());
        Assert.Equal(0, logs.Average(), 0.02);
        Assert.Equal(0.3, Math.Sqrt(logs.Average(log => log * log)), 0.02);
    }
}
