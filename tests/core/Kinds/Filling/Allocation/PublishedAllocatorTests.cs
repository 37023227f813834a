using Lineup.Core.Kinds.Filling;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.Filling;

public class PublishedAllocatorTests
{
    public static TheoryData<string> Names => [.. PublishedAllocator.All.Select(each => each.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_order_gets_a_valid_schedule_at_the_stated_cost(string name)
    {
        var allocator = PublishedAllocator.All.Single(each => each.Name == name);
        for (var seed = 0; seed < 400; seed++)
        {
            var instance = Dairy.Random(seed, seed % 14);
            var order = instance.AnyOrder(Rng.For(seed));
            var result = instance.Checked(allocator.Allocate(instance.Line(), order));

            Assert.Equal(order.Select(lot => instance.JobIds[lot]), result.Sequence);
            Assert.All(result.Tasks.Where(task => task.Type != "job"), task => Assert.NotNull(task.Cause));
        }
    }

    [Theory]
    [InlineData("greedy-last")]
    [InlineData("greedy-first")]
    public void Greedy_cleaning_interrupts_only_a_lot_that_is_longer_than_the_interval(string name)
    {
        var result = Dairy.Of($"{Dairy.NoChangeovers}, cleaning: {{minutes: 2, interval: 10, interruptsJobs: true}}", "A y/a 6",
            "B y/a 6", "C y/a 25").Evaluate(name);

        Assert.Equal("A 0-6, cleaning 6-8, B 8-14, cleaning 14-16, C 16-26, cleaning 26-28, C 28-38, cleaning 38-40, C 40-45",
            result.Story());
        Assert.Null(result.ObjectiveWithoutInterruptions);
        Assert.Contains("longer than the cleaning interval: C", Assert.Single(result.Warnings!));
    }

    [Fact]
    public void The_shortest_path_cuts_a_tank_where_other_lots_fill_the_gap()
    {
        var instance = Dairy.Of(
            $"{Dairy.NoChangeovers}, capacities: [{{name: 'tank', bases: ['c'], measure: 'volume', limit: 2, gap: 6}}]",
            "A c/a 1 volume: 1", "X y/x 5", "B c/b 1 volume: 1", "C c/c 1 volume: 1");

        Assert.Equal("A 0-1, X 1-6, wait 6-7, B 7-8, C 8-9", instance.Evaluate("shortest-path-last").Story());
        Assert.Equal("A 0-1, X 1-6, B 6-7, wait 7-13, C 13-14", instance.Evaluate("greedy-last").Story());
    }

    [Fact]
    public void The_shortest_path_cleans_early_where_a_product_change_pays_for_it()
    {
        var instance = Dairy.Of("productChange: 5, sortChange: 1, packagingChange: 1, cleaning: {minutes: 6, interval: 20}",
            "A c/a 5", "B y/b 8", "C y/c 8");

        Assert.Equal("A 0-5, cleaning 5-11, B 11-19, transition 19-20, C 20-28", instance.Evaluate("shortest-path-first").Story());
        Assert.Equal(32, instance.Evaluate("greedy-first").Objective);
    }

    [Fact]
    public void Cleaning_first_keeps_a_cleaning_that_a_later_wait_makes_needless()
    {
        var instance = Dairy.Of(
            $"{Dairy.NoChangeovers}, cleaning: {{minutes: 3, interval: 10}}, capacities: [{{name: 'tank', bases: ['c'], measure: 'volume', limit: 1, gap: 8}}]",
            "A c/a 4 volume: 1", "B c/b 4 volume: 1", "X y/x 4");

        Assert.Equal("A 0-4, wait 4-9, cleaning 9-12, B 12-16, X 16-20", instance.Evaluate("greedy-last").Story());
        Assert.Equal("A 0-4, wait 4-9, cleaning 9-12, B 12-16, cleaning 16-19, X 19-23", instance.Evaluate("greedy-first").Story());
    }

    [Theory]
    [InlineData("cleaning: {minutes: 4, interval: 9, sinceLast: 3}")]
    [InlineData(
        "capacities: [{name: 'tank', bases: ['b0'], measure: 'volume', limit: 5, gap: 4, gapPerVolume: 1, open: {volume: 2, endedAt: -1}}]")]
    public void For_one_rule_alone_the_shortest_path_is_optimal(string rule)
    {
        var rng = Rng.For(1);
        for (var trial = 0; trial < 60; trial++)
        {
            var lots = Enumerable.Range(0, 9)
                .Select(lot => $"L{lot} b{rng.Next(2)}/a{lot} {rng.Between(1, 5)} volume: {rng.Between(1, 4)}");
            var instance = Dairy.Of($"productChange: 3, sortChange: 1, packagingChange: 1, {rule}", [.. lots]);

            Assert.Equal(instance.Evaluate().Objective, instance.Evaluate("shortest-path-last").Objective);
        }
    }
}
