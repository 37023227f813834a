using Lineup.Core.Kinds.Own;
using Lineup.Core.Tests.Files.Json;

namespace Lineup.Core.Tests.Kinds.Own;

public class AllocationRuleTests
{
    private static readonly Instance TwoCharges = Instance.Parse(Given.Quoted("""
        {'format': 1, 'kind': 'furnace',
         'line': {'heating': 0.1, 'steepestDrop': 50, 'descaling': {'every': 1, 'minutes': 7}, 'closed': [{'from': 40, 'to': 60}],
                  'transitions': {'rules': [{'attribute': 'degrees', 'minutes': 3}]}},
         'jobs': [{'id': 'A', 'duration': 20, 'degrees': 100},
                  {'id': 'B', 'duration': 5, 'degrees': 200, 'release': 70, 'due': 72}]}
        """), Furnace.Kind);

    [Fact]
    public void The_transition_comes_first_then_the_pauses_then_the_wait_for_the_release()
    {
        var result = Solver.Evaluate(TwoCharges);
        Assert.Equal(
            ["stoppage heating 10", "job A 30", "transition  33", "cleaning descaling 40", "stoppage heating 50",
                "wait closed 60", "wait release 70", "job B 75"],
            result.Tasks.Select(task => $"{task.Type} {task.Job ?? task.Cause} {task.End}"));
        Assert.Equal(78, result.Objective);
    }

    [Fact]
    public void A_forbidden_order_is_refused_with_its_place_and_reason()
    {
        var refused = Assert.Throws<NoFeasibleSequenceException>(() => Solver.Evaluate(TwoCharges, ["B", "A"]));
        Assert.Contains("B → A (the lining would crack)", refused.Message);
        Assert.Contains(Solver.Check(TwoCharges, Solver.Evaluate(TwoCharges) with { Sequence = ["B", "A"] }),
            broken => broken.Rule == "forbidden-pair");
    }

    [Fact]
    public void The_check_refuses_a_schedule_that_is_not_the_rules()
    {
        var result = Solver.Evaluate(TwoCharges);
        LineTask[] idle = [.. result.Tasks.Select(task => task.Type == "cleaning" ? task with { Type = "wait" } : task)];
        Assert.Equal(
            new Violation("allocation",
                "For this sequence the kind's rule has a cleaning from minute 33 to 40, not a wait from minute 33 to 40."),
            Assert.Single(Solver.Check(TwoCharges, result with { Tasks = idle, SetupTime = null })));
    }

    [Fact]
    public void Pauses_are_rounded_up_so_that_their_least_sum_stays_a_bound()
    {
        var instance = Scripted.Line(12, leastPause: 4, allocate: (order, schedule) =>
        {
            foreach (var _ in order)
            {
                schedule.Stoppage(1 / 3.0);
                schedule.Cleaning(0.1 + 0.2);
                schedule.RunNextJob();
            }
        });
        var result = Solver.Solve(instance, new SolveOptions { Generations = 1 });
        Assert.Equal((127.608, 124), (result.Objective, result.LowerBound));
    }

    [Fact]
    public void A_lost_job_is_named() =>
        Assert.Contains("ran 1 of 3 jobs, so J1 is lost", Misuse(Scripted.Line(3, (_, schedule) => schedule.RunNextJob())));

    [Fact]
    public void A_job_too_many_is_an_error() => Assert.Contains(
        "more than the 3 jobs", Misuse(Scripted.Line(3, (_, schedule) => Scripted.RunAll([0, 1, 2, 3], schedule))));

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_pause_must_be_a_length_of_time(double minutes)
    {
        Assert.Contains("gave a stoppage of", Misuse(Scripted.Line(3, (_, schedule) => schedule.Stoppage(minutes))));
        Assert.Contains("waits until", Misuse(Scripted.Line(3, (_, schedule) => schedule.WaitUntil(Math.Abs(minutes) * 1e300))));
        Assert.Throws<InvalidOperationException>(() => Scripted.Line(3, Scripted.RunAll, leastPause: minutes));
    }

    [Fact]
    public void A_false_bound_is_an_error_that_gives_the_order() => Assert.Contains(
        "LeastPauseMinutes of 5, but pauses for 0 in the order J0, J1, J2",
        Misuse(Scripted.Line(3, Scripted.RunAll, leastPause: 5)));

    [Fact]
    public void A_rule_that_keeps_state_between_calls_is_found_out()
    {
        var wear = 0;
        Assert.Contains("two different schedules", Misuse(Scripted.Line(3, (order, schedule) =>
        {
            schedule.Stoppage(++wear);
            Scripted.RunAll(order, schedule);
        })));
    }

    [Fact]
    public void No_two_threads_are_in_one_rule_object()
    {
        var (overlaps, rules) = (0, 0);
        var instance = Scripted.Line(20, () =>
        {
            var inside = 0;
            Interlocked.Increment(ref rules);
            return new Scripted((order, schedule) =>
            {
                Interlocked.Add(ref overlaps, Interlocked.Increment(ref inside) - 1);
                schedule.Stoppage(1 + order[0]);
                Scripted.RunAll(order, schedule);
                Interlocked.Decrement(ref inside);
            });
        });
        Solver.Solve(instance, new SolveOptions { Generations = 10, Islands = 4, Threads = 4 });
        Assert.Equal(0, overlaps);
        Assert.InRange(rules, 1, 20);
    }

    [Fact]
    public void Pricing_an_order_allocates_nothing()
    {
        var rule = new Scripted(Scripted.RunAll);
        using var pricer = new OwnLine("mine", TwoCharges.Problem.Orders, rule, () => rule).Borrow();
        int[] order = [1, 0];
        pricer.Price(order);
        var before = GC.GetAllocatedBytesForCurrentThread();
        pricer.Price(order);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static string Misuse(Instance instance)
    {
        var message = Assert.Throws<InvalidOperationException>(
            () => Solver.Solve(instance, new SolveOptions { Generations = 1, Threads = 1 })).Message;
        Assert.StartsWith("The allocation rule of the kind mine ", message);
        return message;
    }
}
