namespace Lineup.Core.Tests.Kinds.Filling;

public class ScheduleWriterTests
{
    private const string Tank = "name: 'tank', bases: ['c'], measure: 'volume', limit: 10, gap: 20";

    [Fact]
    public void Each_wait_and_changeover_names_its_cause()
    {
        var result = Dairy.Of(
            $"productChange: 3, sortChange: 2, packagingChange: 1, previous: {{base: 'y', flavor: 'q', article: 'z'}}, repeatGaps: [{{article: 'a', minutes: 9}}], capacities: [{{{Tank}}}]",
            "A y/p/a 1", "B y/p/a 1", "C c/c 1 volume: 6, release: 30", "D c/d 1 volume: 6").Evaluate();

        Assert.Equal(
            ["sort change", "repeat gap of a", "release", "product change", "capacity gap of tank", "packaging change"],
            result.Tasks.Where(task => task.Type != "job").Select(task => task.Cause));
    }

    [Fact]
    public void A_gap_for_volume_is_rounded_up_to_a_tick() => Assert.Equal(
        2 + 20 + 0.003,
        Dairy.Of($"{Dairy.NoChangeovers}, capacities: [{{{Tank}, gapPerVolume: 0.00033333333333333332}}]", "A c/a 1 volume: 6.25",
            "B c/a 1 volume: 6").Evaluate().Objective,
        9);

    [Fact]
    public void Volumes_add_up_exactly() => Assert.Single(
        Dairy.Of($"{Dairy.NoChangeovers}, capacities: [{{name: 't', bases: ['c'], measure: 'volume', limit: 0.3, gap: 5}}]",
            "A c/a 1 volume: 0.1", "B c/a 1 volume: 0.2")
            .Evaluate().Groups!);

    [Theory]
    [InlineData(4, "A 0-1, wait 1-31, B 31-32")]
    [InlineData(5, "wait 0-21, A 21-22, B 22-23")]
    public void The_first_lot_may_join_a_group_that_is_already_open(int volume, string story)
    {
        var line = $"{Dairy.NoChangeovers}, capacities: [{{{Tank}, gapPerVolume: 1, open: {{volume: 6, endedAt: -5}}}}]";

        Assert.Equal(story, Dairy.Of(line, $"A c/a 1 volume: {volume}", "B c/a 1 volume: 1").Evaluate("greedy-last").Story());
    }

    [Fact]
    public void A_long_wait_holds_a_cleaning_only_if_one_is_needed() => Assert.Equal(
        "A 0-1, wait 1-50, B 50-51",
        Dairy.Of($"{Dairy.NoChangeovers}, cleaning: {{minutes: 5, interval: 100}}", "A y/a 1", "B y/a 1 release: 50")
            .Evaluate().Story());

    [Fact]
    public void A_cleaning_lasts_as_long_as_the_changeover_that_it_stands_for() => Assert.Equal(
        "A 0-9, cleaning 9-16, B 16-25",
        Dairy.Of("productChange: 7, sortChange: 0, packagingChange: 0, cleaning: {minutes: 2, interval: 10}", "A y/a 9",
            "B c/b 9").Evaluate().Story());
}
