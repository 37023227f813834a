using Lineup.Benchmarks.Comparison;

namespace Lineup.Benchmarks.Tests.Comparison;

public class ScoresTests
{
    [Fact]
    public void GapsAreToTheLowerOfTheListedBestAndAnyFind()
    {
        var gaps = Of(100, Own(1, 80), Own(2, 100), Peer(1, 160), Peer(2, null)).Gaps();
        Assert.Equal([new("a", 1, "lineup", 2, 0, 0.1, 0.2), new("a", 1, "peer", 2, 1, 0.75, 1)], gaps);
        Assert.Equal(0.5, Of(40, Own(1, 80)).Gaps().Single().Mean);
    }

    [Fact]
    public void ABestOfZeroIsEitherMetOrWhollyMissed() =>
        Assert.Equal([0, 1], Of(0, Own(1, 0), Peer(1, 3)).Gaps().Select(score => score.Mean));

    [Fact]
    public void ADuelGoesByTheMeanAndCountsSingleSeeds()
    {
        var won = Of(1, Own(1, 10), Own(2, 13), Peer(1, 12), Peer(2, 12)).Duels().Single();
        Assert.Equal((false, 1, 2), (won.IsLost, won.SeedsLost, won.Seeds));
        Assert.True(Of(1, Own(1, 10), Own(2, 15), Peer(1, 12), Peer(2, 12)).Duels().Single().IsLost);
        Assert.False(Of(1, Own(1, 1e13 + 1), Peer(1, 1e13)).Duels().Single().IsLost);
    }

    [Theory]
    [InlineData(null, 99.0, true)]
    [InlineData(99.0, null, false)]
    [InlineData(null, null, false)]
    public void NoScheduleIsWorseThanAny(double? own, double? peer, bool lost) =>
        Assert.Equal(lost, Of(1, Own(1, own), Peer(1, peer)).Duels().Single().IsLost);

    [Fact]
    public void ARaceIsToThePeersValueAtItsLongestLimit()
    {
        var race = Of(1,
            Peer(1, 50), Peer(1, 30) with { Limit = 10, Seconds = 7 }, Peer(2, 5), Peer(3, null),
            Own(1, 40), Own(1, 20) with { Limit = 10, Trace = [(0.2, 60), (2, 30), (4, 20)] },
            Own(2, 40), Own(3, 40)).Races().Single();
        Assert.Equal([7, 0.5], race.PeerSeconds);
        Assert.Equal([2, double.PositiveInfinity], race.LineupSeconds);
    }

    [Fact]
    public void TheMedianOfAnEvenCountLiesBetweenTheMiddleTwo() =>
        Assert.Equal((2, 2.5), (Scores.Median([9, 1, 2]), Scores.Median([3, double.PositiveInfinity, 1, 2])));

    private static Scores Of(double best, params Outcome[] outcomes) =>
        new(outcomes, new Dictionary<string, double> { ["a/b"] = best });

    private static Outcome Peer(int seed, double? objective) => new("a/b", "peer", seed, 1, objective, 0.5);

    private static Outcome Own(int seed, double? objective) =>
        Peer(seed, objective) with { Solver = Outcome.Lineup, Trace = objective is { } found ? [(0.5, found)] : [] };
}
