using System.Globalization;

namespace Lineup.Core.Tests.Kinds.Filling;

public class FillingCheckTests
{
    private const string Cleaning = "cleaning: {minutes: 3, interval: 10}";
    private const string Interrupting = "cleaning: {minutes: 3, interval: 10, interruptsJobs: true}";
    private const string Table = "transitions: {rules: [{attribute: 'flavor', minutes: ";
    private const string Night = "calendar: {downtime: [{from: 5, to: 8}]}";
    private const string Tank = "capacities: [{name: 'k', bases: ['y'], measure: 'volume', limit: 5, gap: 2, gapPerVolume: 1";
    private const string Run = "capacities: [{name: 'k', bases: ['y'], measure: 'elapsed', limit: 12, gap: 9";

    [Theory]
    [InlineData("", "A 4, transition 2, B 4", "", null)]
    [InlineData(Table + "6}]}", "A 4, transition 5, B 4", "", "transition")]
    [InlineData(Table + "6}]}", "A 4, transition 6, B 4", "", null)]
    [InlineData(Table + "1}]}", "A 4, transition 1, B 4", "", "transition")]
    [InlineData(Table + "null}]}, " + Cleaning, "A 4, transition 2, B 4", "", "forbidden-pair")]
    [InlineData(Table + "null}]}, " + Cleaning, "A 4, cleaning 3, B 4", "", null)]
    [InlineData(Night, "A 4, transition 1, downtime 3, transition 1, B 4", "", null)]
    [InlineData(Night + ", " + Cleaning, "A 4, transition 1, downtime 3, transition 1, B 4", "", "cleaning")]
    [InlineData(Night + ", " + Cleaning, "A 4, cleaning 1, downtime 3, cleaning 2, B 4", "", "cleaning")]
    [InlineData(Night + ", " + Interrupting, "wait 2, A 3, downtime 3, cleaning 3, A 1, transition 2, B 4", "", null)]
    [InlineData(Night + ", " + Interrupting, "wait 2, A 2, wait 1, downtime 3, cleaning 3, A 2, transition 2, B 4", "", "split")]
    [InlineData("", "A 4, transition 1, transition 1, B 4", "", "transition")]
    [InlineData("", "A 4, wait 2, B 4", "", "transition")]
    [InlineData("previous: {base: 'c', article: 'c'}", "A 4, transition 2, B 4", "", "transition")]
    [InlineData("", "A 4, cleaning 3, B 4", "", "cleaning")]
    [InlineData(Cleaning, "A 4, wait 1, transition 2, B 4", "", "cleaning")]
    [InlineData(Cleaning, "A 4, wait 50, cleaning 3, B 4", "", null)]
    [InlineData(Cleaning, "A 4, cleaning 3, wait 7, B 4", "", "cleaning")]
    [InlineData(Cleaning, "A 4, transition 2, cleaning 3, wait 9, cleaning 4, B 4", "", null)]
    [InlineData(Cleaning, "A 4, wait 5, transition 2, cleaning 3, B 4", "", "cleaning")]
    [InlineData(Cleaning, "A 4, cleaning 2, B 4", "", "cleaning")]
    [InlineData("cleaning: {minutes: 3, interval: 10, sinceLast: 1}", "A 4, transition 2, B 4", "", "cleaning")]
    [InlineData(Cleaning, "A 1, cleaning 3, A 3, transition 2, B 4", "", "split")]
    [InlineData(Interrupting, "A 1, cleaning 3, A 3, transition 2, B 4", "", null)]
    [InlineData(Interrupting, "A 1, cleaning 4, A 3, transition 2, B 4", "", "split")]
    [InlineData(Interrupting, "A 1, wait 1, cleaning 3, A 3, transition 2, B 4", "", "split")]
    [InlineData("repeatGaps: [{article: 'b', minutes: 1, readyAt: 7}]", "A 4, transition 2, B 4", "", "repeat-gap")]
    [InlineData(Tank + "}]", "A 4, transition 2, B 4", "A B", "capacity")]
    [InlineData(Tank + "}]", "A 4, wait 2, transition 2, B 4", "A|B", "capacity-gap")]
    [InlineData(Tank + "}]", "A 4, wait 3, transition 2, B 4", "A|B", null)]
    [InlineData(Tank + "}]", "A 4, wait 3, transition 2, B 4", "B|A", "groups")]
    [InlineData(Tank + "}]", "A 4, wait 3, transition 2, B 4", "", "groups")]
    [InlineData(Tank + ", readyAt: 1}]", "A 4, wait 3, transition 2, B 4", "A|B", "capacity-gap")]
    [InlineData(Tank + ", open: {volume: 3, endedAt: -4}}]", "A 4, wait 9, transition 2, B 4", "A|B", "capacity")]
    [InlineData(Tank + ", open: {volume: 3, endedAt: -5}}]", "A 4, wait 3, transition 2, B 4", "A|B", null)]
    [InlineData(Tank + ", open: {volume: 1, endedAt: 0}}]", "A 4, wait 3, transition 2, B 4", "A|B", "capacity-gap")]
    [InlineData(Run + "}]", "A 4, wait 2, transition 2, B 4", "A B", null)]
    [InlineData(Run + "}]", "A 4, wait 3, transition 2, B 4", "A B", "capacity")]
    [InlineData(Run + ", open: {startedAt: -3, endedAt: -1}}]", "A 4, transition 2, B 4", "A B", "capacity")]
    public void It_names_the_one_rule_that_is_broken(string rules, string tasks, string groups, string? broken)
    {
        var instance =
            Dairy.Of($"productChange: 5, sortChange: 2, packagingChange: 1, {rules}", "A y/p/a 4 volume: 3", "B y/q/b 4 volume: 3");

        Assert.Equal(
            broken is null ? [] : [broken],
            Solver.Check(instance, ResultOf(tasks, groups)).Select(each => each.Rule).Distinct());
    }

    [Theory]
    [InlineData("A 4, wait 2, B 4", "B starts at minute 6, but a may run again only at 7.")]
    [InlineData("A 4, wait 3, B 4", null)]
    public void A_repeat_gap_runs_from_end_to_start(string tasks, string? message)
    {
        var instance = Dairy.Of($"{Dairy.NoChangeovers}, repeatGaps: [{{article: 'a', minutes: 3}}]", "A y/a 4", "B y/a 4");

        Assert.Equal(message, Solver.Check(instance, ResultOf(tasks, "")).SingleOrDefault()?.Message);
    }

    private static Result ResultOf(string story, string groups)
    {
        var now = 0.0;
        LineTask[] tasks = [.. story.Split(", ").Select(task => task.Split(' ')).Select(task => new LineTask
        {
            Type = task[0].Length == 1 ? "job" : task[0],
            Job = task[0].Length == 1 ? task[0] : null,
            Start = now,
            End = now += double.Parse(task[1], CultureInfo.InvariantCulture),
        })];
        JobGroup[] cut =
            [.. groups.Split('|', StringSplitOptions.RemoveEmptyEntries).Select(group => new JobGroup("k", group.Split(' ')))];
        return new Result { Objective = now, Makespan = now, Sequence = ["A", "B"], Tasks = tasks, Groups = cut };
    }
}
