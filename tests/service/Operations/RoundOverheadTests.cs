using Lineup.Functions.Runs;

namespace Lineup.Service.Tests.Operations;

public class RoundOverheadTests
{
    [Theory]
    [InlineData(9.5, 1.5)]
    [InlineData(7, 0)]
    [InlineData(70, RoundOverhead.Usual)]
    public void Messages_go_on_the_clock_but_not_an_outage_or_the_skew_of_another_machine(double passed, double counted) =>
        Assert.Equal(counted, RoundOverhead.Counted(passed, busiest: 8, activitiesInARow: 2));

    [Fact]
    public void The_next_round_leaves_room_for_the_last_overhead_unless_little_search_would_be_left()
    {
        Assert.InRange(RoundOverhead.Reserved(last: 1.5, limit: 30), 1.5, 3);
        Assert.InRange(RoundOverhead.Reserved(last: 0, limit: 30), RoundOverhead.Usual, 1.5);
        Assert.Equal(1, RoundOverhead.Reserved(last: 1.5, limit: 3));
    }
}
