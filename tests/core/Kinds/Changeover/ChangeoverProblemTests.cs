namespace Lineup.Core.Tests.Kinds.Changeover;

public class ChangeoverProblemTests
{
    private static readonly Instance Wheel = Instance.Parse("""
        { "format": 1, "kind": "changeover", "objective": { "makespan": 2, "lateness": 3 },
          "line": { "closed": true, "transitions": { "matrix": [[0, 4, null], [1, 0, 6], [7, 2, 0]], "fromStart": [5, 9, 9] } },
          "jobs": [{ "id": "A", "duration": 10 }, { "id": "B", "duration": 10, "release": 30 },
                   { "id": "C", "duration": 10, "due": 50, "weight": 0.5 }] }
        """);

    [Fact]
    public void A_wheel_pays_the_first_and_the_closing_transition_and_changes_over_before_a_release()
    {
        var result = Solver.Evaluate(Wheel, ["A", "B", "C"]);

        Assert.Equal(
            [("transition", 5.0), ("job", 15), ("transition", 19), ("wait", 30), ("job", 40), ("transition", 46), ("job", 56),
                ("transition", 63)],
            result.Tasks.Select(task => (task.Type, task.End)));
        Assert.Equal((2 * 63) + (3 * 0.5 * 6), result.Objective);
        Assert.Equal(("C", 6), (Assert.Single(result.LateJobs).Job, result.LateJobs[0].Minutes));
    }

    [Fact]
    public void A_forbidden_closing_pair_is_named() =>
        Assert.Contains("A → C", Assert.Throws<NoFeasibleSequenceException>(() => Solver.Evaluate(Wheel, ["C", "B", "A"])).Message);

    [Theory]
    [InlineData(0, "transition")]
    [InlineData(5, "transition")]
    [InlineData(7, "transition")]
    [InlineData(3, "release")]
    public void The_check_names_a_pause_that_is_cut_short(int shortened, string rule)
    {
        var result = Solver.Evaluate(Wheel, ["A", "B", "C"]);
        LineTask[] tasks = [.. result.Tasks.Select((task, index) =>
            task with { Start = task.Start - (index > shortened ? 1 : 0), End = task.End - (index >= shortened ? 1 : 0) })];

        Assert.Contains(Solver.Check(Wheel, result with { Tasks = tasks }), violation => violation.Rule == rule);
    }

    [Fact]
    public void A_wheel_begins_with_the_job_that_suits_the_previous_one()
    {
        var instance = Instance.Parse("""
            { "format": 1, "kind": "changeover",
              "line": { "closed": true, "previous": { "attributes": { "color": "red" } },
                        "transitions": { "rules": [{ "attribute": "color", "minutes": 20 }] } },
              "jobs": [{ "id": "A", "duration": 1, "attributes": { "color": "blue" } },
                       { "id": "B", "duration": 1, "attributes": { "color": "red" } }] }
            """);

        var result = Solver.Solve(instance, new() { Generations = 1 });

        Assert.Equal(["B", "A"], result.Sequence);
        Assert.Equal((42, Result.Optimal), (result.Objective, result.Status));
    }

    [Fact]
    public void All_faults_of_a_line_are_reported_at_once()
    {
        var thrown = Assert.Throws<InputException>(() => Instance.Parse("""
            { "format": 1, "kind": "changeover", "line": { "closed": "yes", "crews": 2, "transitions": { "matrix": [[0, 1], [1]] } },
              "jobs": [{ "id": "A", "duration": 1 }, { "id": "B", "duration": 1 }] }
            """));

        Assert.All(["line.closed", "line.crews", "line.transitions.matrix[1]"], path => Assert.Contains(path, thrown.Message));
    }
}
