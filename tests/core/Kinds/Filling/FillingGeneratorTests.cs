namespace Lineup.Core.Tests.Kinds.Filling;

public class FillingGeneratorTests
{
    [Fact]
    public void A_seed_fixes_the_instance()
    {
        Assert.Equal(Synthetic.Generate("filling", 20, 1).ToJson(), Synthetic.Generate("filling", 20, 1).ToJson());
        Assert.NotEqual(
            Synthetic.Generate("filling", 20, 1).Line().Rules.Volumes, Synthetic.Generate("filling", 20, 2).Line().Rules.Volumes);
    }

    [Fact]
    public void Each_setting_shows_in_the_instance()
    {
        var line = Synthetic.Generate(
            "filling", 50, 1, ("durations", "large"), ("bases", "cream"), ("repeat-share", "0.4"), ("repeat-gap", "700"),
                ("tank", "9000"), ("cleaning-interval", "500")).Line();

        Assert.All(line.Lots, lot => Assert.True(lot is { Duration: >= 300_000, Volume: <= 9000, Capacities: [0] }));
        Assert.Equal(20, line.Lots.Count(lot => lot.Repeat >= 0));
        Assert.Equal((700_000, 9000, 500_000), (line.Repeats[0].Gap, line.Capacities[0].Limit, line.Interval));
    }

    [Fact]
    public void The_tightest_settings_still_give_every_lot_a_place()
    {
        for (var lots = 0; lots < 40; lots++)
        {
            var instance = Synthetic.Generate("filling", lots, lots, ("durations", "large"), ("repeat-share", "1"), ("tank", "1"),
                ("cleaning-interval", "400"), ("run-limit", "true"));
            Assert.Equal(lots, instance.Evaluate("greedy-last").Sequence.Count);
        }
    }
}
