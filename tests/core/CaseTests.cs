using Lineup.Core.Tests.Files.Json;

namespace Lineup.Core.Tests;

/// <summary>The small cases of a real plant's rules, with their optima by enumeration or by hand.</summary>
public class CaseTests
{
    private static readonly SolveOptions Counted = new() { Generations = 200, Islands = 1, Threads = 1 };

    [Theory]
    [InlineData("working-hours", 4520)]
    [InlineData("clocks-go-forward", 1860)]
    [InlineData("maintenance", 320)]
    [InlineData("latest-end", 210)]
    [InlineData("fixed-start", 290)]
    [InlineData("after", 160)]
    [InlineData("setup-time", 20)]
    [InlineData("transition-cost", 240)]
    [InlineData("allergen", 390)]
    [InlineData("cleaning-after-weekend", 3160)]
    [InlineData("coil-overnight", 550)]
    [InlineData("two-lines", 190)]
    [InlineData("setup-crew", 200)]
    public void A_case_is_solved_with_a_proof(string name, double objective)
    {
        var result = Solver.Solve(Read(name), Counted);
        Assert.Equal((objective, "optimal"), (result.Objective, result.Status));
    }

    [Fact]
    public void A_conflict_names_its_jobs_and_the_minutes_missed()
    {
        var error = Assert.Throws<NoFeasibleSequenceException>(() => Solver.Solve(Read("no-schedule"), Counted));
        var conflict = Assert.Single(error.Conflicts);
        Assert.Equal((true, "latest-end", 10), (error.NoneExists, conflict.Rule, conflict.Minutes));
        Assert.Equal(["B", "A"], conflict.Jobs);
        Assert.Contains("B ends 10 minutes after its latestEnd, minute 120, behind A (latestEnd minute 100)", error.Message);
    }

    [Theory]
    [InlineData("working-hours")]
    [InlineData("two-lines")]
    public void Another_programs_result_passes_the_check(string name) =>
        Assert.Empty(Solver.Check(Read(name), Result.Parse(Text($"{name}.result"))));

    [Fact]
    public void Closed_time_is_downtime_with_its_cause()
    {
        var tasks = Solver.Evaluate(Read("maintenance")).Tasks.Select(task => (task.Type, task.Start, task.End, task.Cause));
        Assert.Equal([("job", 0, 100, null), ("downtime", 100, 130, "maintenance"), ("transition", 130, 220, null),
            ("job", 220, 320, null)], tasks);
    }

    internal static Instance Read(string name) => Instance.Parse(Text(name));

    internal static string Text(string name) => File.ReadAllText(Given.InRepository($"tests/cases/{name}.json"));
}
