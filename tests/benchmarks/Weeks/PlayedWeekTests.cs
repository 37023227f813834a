using Lineup.Benchmarks.Weeks;
using Lineup.Core;

namespace Lineup.Benchmarks.Tests.Weeks;

/// <summary>The week's benchmark in short: no comparison with free moves, and two days on the lines that take longest.</summary>
public class PlayedWeekTests
{
    [Theory]
    [InlineData("changeover")]
    [InlineData("filling")]
    public void A_week_on_the_floor_loses_no_order_and_leaves_the_plan_calm(string name)
    {
        var script = new WeekScript(name, days: 5, seed: 1);
        var played = Play(script);
        Assert.InRange(played.Moved, 0, 4);
        Assert.InRange(played.NextJobsChanged, 0, script.Bursts.Count / 5);
    }

    [Theory]
    [InlineData("coil-coating")]
    [InlineData(WeekScript.Plant)]
    public void Two_days_on_the_floor_lose_no_order(string name) => Play(new WeekScript(name, days: 2, seed: 2));

    private static PlayedWeek Play(WeekScript script)
    {
        var played = new PlayedWeek(
            script, movePrice: null, generations: 1, plan => Assert.Empty(Solver.Check(Instance.Read(plan.Instance), plan.Result)));
        Assert.True(played.KeptEveryOrder);
        Assert.Equal(["too-far-ahead"], played.SetAside.Select(each => each.Code));
        Assert.InRange(played.VersionsWithWarnings, 1, played.Versions / 10);
        return played;
    }
}
