using static Lineup.Core.Tests.Kinds.MinSum.Cases;

namespace Lineup.Core.Tests.Kinds.MinSum.Costs;

public class CostReaderTests
{
    [Theory]
    [InlineData("""{"type": "power", "exponent": 0}""", "cost.exponent", "out-of-range")]
    [InlineData("""{"type": "power", "exponent": -2}""", "cost.exponent", "out-of-range")]
    [InlineData("""{"type": "power"}""", "cost.exponent", "missing")]
    [InlineData("""{"type": "power", "exponent": 2, "base": 2}""", "cost.base", "unknown-field")]
    [InlineData("""{"type": "powr", "exponent": 2}""", "cost.type", "unknown-value")]
    [InlineData("""{"type": "power", "exponent": 400}""", "cost", "overflow")]
    [InlineData("""{"type": "exponential", "base": 10}""", "cost", "overflow")]
    [InlineData("""{"type": "exponential", "base": 1}""", "cost.base", "out-of-range")]
    [InlineData("""{"type": "exponential", "base": 0.5}""", "cost.base", "out-of-range")]
    [InlineData("""{"type": "polynomial", "terms": []}""", "cost.terms", "too-few")]
    [InlineData("""{"type": "polynomial", "terms": [{"coefficient": -1, "exponent": 2}]}""", "cost.terms[0].coefficient",
        "decreasing-cost")]
    [InlineData("""{"type": "piecewise", "points": [[0, 5], [1, 4]]}""", "cost.points[1][1]", "decreasing-cost")]
    [InlineData("""{"type": "piecewise", "points": [[1, 0], [2, 4]]}""", "cost.points[0][0]", "out-of-range")]
    [InlineData("""{"type": "piecewise", "points": [[0, 0], [0, 4]]}""", "cost.points[1][0]", "out-of-order")]
    [InlineData("""{"type": "piecewise", "points": [[0, 0], [1]]}""", "cost.points[1]", "wrong-type")]
    [InlineData("""{"type": "piecewise", "points": [[0, 0]]}""", "cost.points", "too-few")]
    [InlineData("2", "cost", "wrong-type")]
    [InlineData("null", "cost", "missing")]
    [InlineData(Refuelling, "jobs[1].duration", "out-of-range")]
    public void A_bad_cost_is_refused_by_name(string cost, string path, string code) =>
        Assert.Equal((path, code), OnlyFault(() => Of(cost, (500, 1), (0, 1))));

    [Theory]
    [InlineData("""[{"from": 0, "speed": 1}, {"from": 5, "speed": 0}]""", "speeds[1].speed", "last-speed")]
    [InlineData("""[{"from": 2, "speed": 1}]""", "speeds[0].from", "out-of-range")]
    [InlineData("""[{"from": 0, "speed": 1}, {"from": 0, "speed": 2}]""", "speeds[1].from", "out-of-order")]
    [InlineData("""[{"from": 0, "speed": -1}]""", "speeds[0].speed", "out-of-range")]
    [InlineData("[]", "speeds", "too-few")]
    public void Bad_speeds_are_refused_by_name(string speeds, string path, string code) =>
        Assert.Equal((path, code), OnlyFault(() => With(Square, $"\"speeds\": {speeds},", (1, 1, 0))));

    [Fact]
    public void Speeds_and_releases_do_not_go_together() =>
        Assert.Equal(("speeds", "conflict"), OnlyFault(() => With(Square, Standstill, (1, 1, 2))));

    [Fact]
    public void Fields_of_the_line_kinds_are_all_refused_at_once()
    {
        var refused = Assert.Throws<InputException>(() => Instance.Parse(
            $$"""{"format": 1, "kind": "min-sum", "cost": {{Square}}, "line": {}, "objective": {}, "jobs": [{"id": "A", "duration": 1, "due": 4}]}"""));
        Assert.Equal(["line", "objective", "jobs[0].due"], refused.Errors.Select(error => error.Path));
    }

    [Theory]
    [InlineData(5, 11)]
    [InlineData(10, 21)]
    [InlineData(50, 41)]
    public void A_piecewise_cost_continues_its_last_slope(double duration, double cost) =>
        Assert.Equal(cost,
            Solver.Evaluate(Of("""{"type": "piecewise", "points": [[0, 1], [10, 21], [20, 26]]}""", (duration, 1))).Objective);

    private static (string Path, string Code) OnlyFault(Func<Instance> read)
    {
        var error = Assert.Single(Assert.Throws<InputException>(read).Errors);
        return (error.Path, error.Code);
    }
}
