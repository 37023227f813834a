using static Lineup.Core.Tests.Kinds.MinSum.Cases;

namespace Lineup.Core.Tests.Kinds.MinSum;

public class MinSumCheckTests
{
    private static readonly Instance Released = With(Power(1), "", (4, 1, 0), (1, 5, 2));

    [Fact]
    public void An_interrupted_schedule_is_valid() =>
        Assert.Empty(Broken(Released, "BA", 20, ("A", 0, 2), ("B", 2, 3), ("A", 3, 5)));

    [Fact]
    public void An_early_start_is_named() =>
        Assert.Equal(["release"], Broken(Released, "BA", 15, ("A", 0, 1), ("B", 1, 2), ("A", 2, 5)));

    [Fact]
    public void Missing_work_is_named() =>
        Assert.Equal(["duration"], Broken(Released, "BA", 19, ("A", 0, 2), ("B", 2, 3), ("A", 3, 4)));

    [Fact]
    public void The_sequence_is_the_order_of_completion() =>
        Assert.Equal(["sequence"], Broken(Released, "AB", 20, ("A", 0, 2), ("B", 2, 3), ("A", 3, 5)));

    [Fact]
    public void Overlapping_tasks_are_named() => Assert.Contains("timeline", Broken(Released, "BA", 19, ("A", 0, 4), ("B", 2, 3)));

    [Fact]
    public void Without_releases_tasks_follow_the_sequence() =>
        Assert.Equal(["duration"], Broken(Of(Square, (1, 1), (2, 1)), "AB", 10, ("B", 0, 2), ("A", 2, 3)));

    [Fact]
    public void A_wait_cannot_stand_in_for_work()
    {
        var instance = Of(Square, (2, 1));
        LineTask[] tasks = [new() { Type = "wait", Start = 0, End = 1 }, new() { Type = "job", Job = "A", Start = 1, End = 2 }];
        Assert.Equal("duration", Assert.Single(Solver.Check(instance, Solver.Evaluate(instance) with { Tasks = tasks })).Rule);
    }

    [Fact]
    public void A_job_without_a_task_is_named() =>
        Assert.Equal(["sequence"], Broken(Of(Square, (0, 1), (2, 1)), "AB", 4, ("B", 0, 2)));

    [Fact]
    public void A_small_objective_gets_no_absolute_allowance() =>
        Assert.Equal(["objective"], Broken(Of(Square, (0.01, 1)), "A", 0.0002, ("A", 0, 0.01)));

    [Fact]
    public void A_wrong_distance_is_named()
    {
        var instance = Of(Refuelling, (1, 3), (2, 3));
        Assert.Equal("distance", Assert.Single(Solver.Check(instance, Solver.Evaluate(instance) with { Distance = 5 })).Rule);
    }

    private static string[] Broken(
        Instance instance, string sequence, double objective, params (string Job, double Start, double End)[] tasks)
    {
        var result = new Result
        {
            Objective = objective,
            Makespan = tasks[^1].End,
            Sequence = [.. sequence.Select(id => $"{id}")],
            Tasks = [.. tasks.Select(task => new LineTask { Type = "job", Job = task.Job, Start = task.Start, End = task.End })],
        };
        return [.. Solver.Check(instance, result).Select(violation => violation.Rule).Distinct()];
    }
}
