namespace Lineup.Core.Tests.Solving.Bounds;

public class KindsOverTimeTests
{
    // A bound above a schedule would be withdrawn with a warning, and so would one that failed.
    [Theory]
    [InlineData("changeover")]
    [InlineData("coil-coating")]
    [InlineData("filling")]
    public void A_dated_line_of_any_kind_gets_a_bound_from_its_periods(string kind)
    {
        var instance = Synthetic.Generate(kind, 30, 1, ("due-share", "0.7"));

        var result = Solver.Solve(instance, new() { Generations = 3, Islands = 1, Threads = 1 });

        Assert.Equal(instance.Warnings, result.Warnings ?? []);
        Assert.Contains(result.Bounds, bound => bound.Name == "periods");
    }
}
