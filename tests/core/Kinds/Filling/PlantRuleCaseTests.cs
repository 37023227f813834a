using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Kinds.Filling;

/// <summary>Small lines on which one of a plant's rules decides the schedule.</summary>
public class PlantRuleCaseTests
{
    private const string Allergen = "transitions: {rules: [{attribute: 'base', minutes: 2, table: {n: {y: null}, y: {}}}]}";

    [Theory]
    [InlineData("allergen", 390)]
    [InlineData("cleaning-after-weekend", 3160)]
    public void A_case_is_solved_with_a_proof(string name, double objective)
    {
        var result = Solve(Instance.Parse(File.ReadAllText(InRepository($"tests/cases/{name}.json"))));

        Assert.Equal((objective, "optimal"), (result.Objective, result.Status));
    }

    [Fact]
    public void A_lot_stops_at_the_closing_and_the_next_opening_begins_with_its_cleaning() => Assert.Equal(
        "A 0-6, downtime 6-30, cleaning 30-32, A 32-35",
        Dairy.Of($"{Closed(6, 30)}, cleaning: {{minutes: 2, interval: 10, interruptsJobs: true}}", "A y/a 9").Evaluate().Story());

    [Fact]
    public void A_lot_is_interrupted_for_a_cleaning_that_would_not_fit_after_it() => Assert.Equal(
        "A 0-6, cleaning 6-10, downtime 10-11, A 11-13, B 13-20",
        Dairy.With("objective: {lateness: 0}", $"{Closed(10, 11)}, cleaning: {{minutes: 4, interval: 10, interruptsJobs: true}}",
            "A y/a 8 fixedStart: 0", "B y/a 7 pauses: false, fixedStart: 13").Evaluate().Story());

    [Fact]
    public void A_long_changeover_pauses_and_a_short_cleaning_follows_it() => Assert.Equal(
        "A 0-4, transition 4-10, downtime 10-40, transition 40-42, cleaning 42-43, B 43-47",
        Dairy.Of($"productChange: 8, {Closed(10, 40)}, cleaning: {{minutes: 1, interval: 42}}", "A y/a 4", "B c/b 4").Evaluate()
            .Story());

    [Fact]
    public void A_lot_waits_for_the_next_opening_to_keep_its_group_together()
    {
        var result = Dairy.Of(
            $"{Closed(6, 20)}, capacities: [{{name: 'run', bases: ['g'], measure: 'elapsed', limit: 10, gap: 50}}]", "A g/a 4",
                "B g/b 4").Evaluate();

        Assert.Equal("wait 0-6, downtime 6-20, A 20-24, B 24-28", result.Story());
        Assert.Equal("elapsed limit of run", result.Tasks[0].Cause);
    }

    [Fact]
    public void A_lot_keeps_its_fixed_start_by_stopping_for_the_cleaning() => Assert.Equal(
        "A 0-7, B 7-10, cleaning 10-14, B 14-17",
        Dairy.Of("cleaning: {minutes: 4, interval: 10, interruptsJobs: true}", "A y/a 7", "B y/b 6 fixedStart: 7").Evaluate()
            .Story());

    [Fact]
    public void A_wait_names_the_lot_or_closing_that_causes_it() => Assert.Equal(
        ["after A", "the cleaning does not fit before the line closes", "fixed start"],
        Dairy.Of($"{Closed(12, 20)}, cleaning: {{minutes: 4, interval: 10}}", "A y/a 3",
            "B y/b 4 after: [{job: 'A', minutes: 2}]",
            "C y/c 3", "D y/d 1 fixedStart: 29").Evaluate().Tasks.Where(task => task.Type == "wait").Select(task => task.Cause));

    [Fact]
    public void A_pair_that_needs_a_cleaning_is_forbidden_on_a_line_without_one()
    {
        var refused =
            Assert.Throws<NoFeasibleSequenceException>(() => Solve(Dairy.With("pinned: ['N']", Allergen, "N n/n 5", "P y/p 5")));

        Assert.True(refused.NoneExists);
        Assert.Contains("N → P without a cleaning", refused.Message);
    }

    [Fact]
    public void Between_plans_of_one_makespan_the_one_with_less_setup_time_wins()
    {
        var result = Solve(Dairy.Of("productChange: 9", "A y/a 5", "B c/b 5", "C y/c 5", "D c/d 5", "E c/e 5 release: 100"));

        Assert.Equal((105, 9), (result.Objective, result.SetupTime));
    }

    [Theory]
    [InlineData("classic", null, "The method classic cannot honour \"calendar\"")]
    [InlineData("auto", "greedy-last", "The allocator greedy-last cannot honour \"calendar\"")]
    [InlineData("atsp", "exact", "The method atsp cannot honour \"latestEnd\"")]
    public void A_published_method_refuses_a_rule_by_name(string method, string? allocator, string message) => Assert.Contains(
        message,
        Fault(() => Solver.Solve(Dairy.Of(Closed(6, 9), "A y/a 5 latestEnd: 50"),
            new() { Method = method, Allocator = allocator })).Message);

    [Fact]
    public void The_past_may_reach_into_closed_time_at_the_start() => Assert.Equal(
        "downtime 0-20, A 20-25, wait 25-32, B 32-33",
        Dairy.Of(
            $"{Closed(0, 20)}, cleaning: {{minutes: 9, interval: 20, sinceLast: -15}}, "
                + "capacities: [{name: 't', bases: ['y'], measure: 'volume', limit: 3, gap: 7, open: {volume: 2, endedAt: 20}}]",
            "A y/a 5 volume: 1", "B y/a 1 volume: 3").Evaluate().Story());

    [Theory]
    [InlineData("'productChange': 5", "jobs[0].base", "required on a line with productChange")]
    [InlineData("'repeatGaps': [{'article': 'a', 'minutes': 5}]", "jobs[0].article", "required on a line with repeatGaps")]
    [InlineData("'capacities': [{'name': 't', 'bases': ['y'], 'measure': 'elapsed', 'limit': 9, 'gap': 1}]", "jobs[0].base",
        "capacities")]
    [InlineData("'sortChange': 5", "line.sortChange", "more than the default of 0 of productChange")]
    [InlineData("'cleaning': {'minutes': 1, 'interval': 9, 'sinceLast': -3}", "line.cleaning.sinceLast", "from 0")]
    public void What_a_rule_reads_must_be_given(string line, string path, string message)
    {
        var text = $"{{'format': 1, 'kind': 'filling', 'line': {{{line}}}, 'jobs': [{{'id': 'A', 'duration': 5}}]}}";
        var error = Fault(() => Instance.Parse(text.Replace('\'', '"')));

        Assert.Equal(path, error.Path);
        Assert.Contains(message, error.Message);
    }

    [Theory]
    [InlineData("cleaning: {minutes: 120, interval: 600, sinceLast: 600}",
        "no cleaning that fits an opening lasts until it ends")]
    [InlineData("capacities: [{name: 'run', bases: ['y'], measure: 'elapsed', limit: 600, gap: 1}]",
        "past the limit of 600 of \"run\"")]
    public void A_lot_that_no_opening_holds_within_its_limits_is_refused(string rule, string message)
    {
        var lot = rule.StartsWith("cleaning", StringComparison.Ordinal) ? "A y/a 420" : "A y/a 500";
        var error = Fault(() => Dairy.With("start: '2027-03-01T06:00+01:00'",
            $"calendar: {{shifts: [{{from: '06:00', to: '14:00'}}]}}, {rule}", lot));

        Assert.Equal(("no-opening", "jobs[0].duration"), (error.Code, error.Path));
        Assert.Contains(message, error.Message);
    }

    private static string Closed(int from, int to) => $"calendar: {{downtime: [{{from: {from}, to: {to}}}]}}";

    private static Result Solve(Instance instance) => Solver.Solve(instance, new() { Generations = 5, Threads = 1 });
}
