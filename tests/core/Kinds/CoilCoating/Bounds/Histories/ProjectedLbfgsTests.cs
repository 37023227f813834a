using Lineup.Core.Kinds.CoilCoating.Bounds.Histories;

namespace Lineup.Core.Tests.Kinds.CoilCoating.Bounds.Histories;

public sealed class ProjectedLbfgsTests
{
    [Fact]
    public void It_finds_the_top_within_the_lower_limits()
    {
        // The free top is at (3, −2, −1), and only the second variable may not be negative.
        var top = ProjectedLbfgs.Climb([0, 1, 0], [0, 0, double.NegativeInfinity], 1, 100, 1e-6, point =>
        {
            double[] off = [point[0] - 3, point[1] + 2, point[2] + 1];
            return (-(off[0] * off[0]) - (5 * off[1] * off[1]) - (20 * off[2] * off[2]),
                [-2 * off[0], -10 * off[1], -40 * off[2]]);
        });

        Assert.Equal([3, 0, -1], top.Select(each => Math.Round(each, 3)));
    }

    [Fact]
    public void It_stays_where_it_is_when_the_function_gives_up() =>
        Assert.Equal([7], ProjectedLbfgs.Climb([7], [0], 1, 100, 1e-6, _ => null));
}
