using Lineup.Benchmarks.Weeks;
using Lineup.Core;

namespace Lineup.Benchmarks.Tests.Weeks;

/// <summary>The week's benchmark in short: two days, and no comparison with free moves.</summary>
public class PlayedWeekTests
{
    public static TheoryData<string> Names { get; } = [.. WeekScript.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void Two_days_on_the_floor_lose_no_order_and_leave_the_plan_calm(string name)
    {
        var script = new WeekScript(name, days: 2, seed: 2);
        var played = new PlayedWeek(script, movePrice: null, generations: 1,
            plan => Assert.Empty(Solver.Check(Instance.Read(plan.Instance), plan.Result)));
        Assert.True(played.KeptEveryOrder);
        Assert.Equal(["too-far-ahead"], played.SetAside.Select(each => each.Code));
        Assert.InRange(played.Moved, 0, 4);
        Assert.InRange(played.NextJobsChanged, 0, script.Bursts.Count / 5);
        Assert.InRange(played.VersionsWithWarnings, 1, played.Versions / 10);
    }
}
