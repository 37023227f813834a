namespace Lineup.Core.Tests.Kinds.CoilCoating;

public class CoilReaderTests
{
    [Fact]
    public void All_faults_are_named_at_once_with_their_places()
    {
        var refused = Assert.Throws<InputException>(() => Instance.Parse("""
            {"format": 1, "kind": "coil-coating",
             "line": {"coaters": [{"name": "top", "tanks": 3}, {"name": "top", "tanks": 2, "initial": [null]}],
                      "colorChange": -1, "stoppageSpeedup": 0, "crew": 1},
             "jobs": [{"id": "A", "duration": 1e99, "colors": {"tpo": "red"}}, {"id": "A", "duration": 1, "width": "wide"}]}
            """));

        string[] expected =
        [
            "jobs[0].colors.tpo", "jobs[0].duration", "jobs[0].width", "jobs[1].id", "jobs[1].width", "line.coaters[0].tanks",
                "line.coaters[1].initial",
            "line.coaters[1].name", "line.colorChange", "line.crew", "line.rollerChange", "line.stoppageSpeedup",
        ];
        Assert.Equal(expected, refused.Errors.Select(error => error.Path).Order(StringComparer.Ordinal));
        Assert.Contains("Did you mean \"top\"?", refused.Errors.Single(error => error.Code == "unknown-coater").Message);
    }

    [Fact]
    public void More_than_sixteen_coaters_are_refused_by_that_limit_alone()
    {
        var coaters = string.Join(',', Enumerable.Range(0, 17).Select(index => $$"""{"name": "k{{index}}", "tanks": 1}"""));
        var refused = Assert.Throws<InputException>(() => Instance.Parse($$$"""
            {"format": 1, "kind": "coil-coating", "line": {"colorChange": 1, "rollerChange": 1, "coaters": [{{{coaters}}}]},
             "jobs": [{"id": "A", "duration": 1, "width": 1, "colors": {"k3": "red"}}]}
            """));

        Assert.Contains("limit of 16", Assert.Single(refused.Errors).Message);
    }

    [Fact]
    public void A_coater_overrides_the_lines_times_and_each_stoppage_is_rounded_up()
    {
        var instance = Instance.Parse("""
            {"format": 1, "kind": "coil-coating",
             "line": {"coaters": [{"name": "top", "tanks": 1, "colorChange": 10}], "colorChange": 99, "rollerChange": 0, "stoppageSpeedup": 3},
             "jobs": [{"id": "A", "duration": 1, "width": 1, "colors": {"top": 7}}, {"id": "B", "duration": 1, "width": 1, "colors": {"top": 8}}]}
            """);

        Assert.Equal(5.334, Solver.Evaluate(instance).Makespan);
    }
}
