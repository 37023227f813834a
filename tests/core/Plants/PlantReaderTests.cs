using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Plants;

public class PlantReaderTests
{
    private const string Two = "{'name': 'east'}, {'name': 'west'}";
    private const string One = "{'id': 'A', 'duration': 60}";
    private const string Short = "'calendar': {'shifts': [], 'overtime': [{'from': 0, 'to': 30}]}";

    [Theory]
    [InlineData(Two, "{'id': 'A', 'duration': 1, 'lines': []}", "", "no-line", "jobs[0].lines")]
    [InlineData(Two, "{'id': 'A', 'durations': {}}", "", "no-line", "jobs[0].durations")]
    [InlineData(Two, "{'id': 'A', 'duration': 1, 'lines': ['East']}", "", "unknown-line", "jobs[0].lines[0]")]
    [InlineData(Two, "{'id': 'A', 'durations': {'east': 1, 'wset': 2}}", "", "unknown-line", "jobs[0].durations.wset")]
    [InlineData(Two, "{'id': 'A', 'duration': 1, 'durations': {'east': 1}}", "", "conflict", "jobs[0].duration")]
    [InlineData(Two, One, "'pinned': ['A'],", "conflict", "pinned")]
    [InlineData(Two, One, "'setupCrews': 0,", "out-of-range", "setupCrews")]
    [InlineData(Two, One, "'line': {'closed': true},", "conflict", "line.closed")]
    [InlineData(Two, One, "'line': {'transitions': {'rules': [{'attribute': 'color', 'minutes': -1}]}},", "out-of-range",
        "line.transitions.rules[0].minutes")]
    [InlineData(Two, One, "'line': {" + Short + "},", "no-opening", "jobs[0].duration")]
    [InlineData("", One, "", "empty", "lines")]
    [InlineData("{'name': 'east'}, {'name': 'east'}", One, "", "duplicate", "lines[1].name")]
    [InlineData("{'name': 'east', 'speed': 0}", One, "", "out-of-range", "lines[0].speed")]
    [InlineData("{'name': 'east', 'sped': 2}", One, "", "unknown-field", "lines[0].sped")]
    [InlineData("{'name': 'east', 'pinned': ['A']}, {'name': 'west', 'pinned': ['A']}", One, "", "duplicate", "lines[1].pinned")]
    [InlineData("{'name': 'east', 'transitions': {'matrix': [[0], [0]]}}", One, "", "matrix-shape",
        "lines[0].transitions.matrix")]
    [InlineData("{'name': 'east', 'pinned': ['A']}, {'name': 'west'}",
        "{'id': 'A', 'duration': 1, 'after': ['B']}, {'id': 'B', 'duration': 1, 'lines': ['east']}", "", "cycle",
            "jobs[0].after")]
    public void A_bad_plant_is_refused_once_and_by_name(string lines, string jobs, string more, string code, string path)
    {
        var fault = Fault(() => Plant(lines, jobs, more));
        Assert.Equal((code, path), (fault.Code, fault.Path));
    }

    [Fact]
    public void A_job_that_fits_no_opening_of_one_line_runs_on_another_and_that_line_stays_idle()
    {
        var result = Solver.Solve(Plant("{'name': 'east', 'speed': 1.5, " + Short + "}, {'name': 'west', 'speed': 0.7}", One),
            new() { Generations = 1 });
        Assert.Equal([("east", 0, 0), ("west", 1, 85.714)],
            result.Lines.Select(line => (line.Name, line.Sequence.Count, line.Makespan.Value)));
    }

    [Fact]
    public void A_coil_needs_a_line_with_each_of_its_coaters()
    {
        const string Lines = "{'name': 'east', 'speed': 9, 'coaters': [{'name': 'top', 'tanks': 1}]},"
            + "{'name': 'west', 'coaters': [{'name': 'top', 'tanks': 1}, {'name': 'back', 'tanks': 1}]}";
        Assert.Equal(["A"], Solver.Solve(Coils("back"), new() { Generations = 1 }).Lines[1].Sequence);
        Assert.Contains("No line can run A", Fault(() => Coils("bakc")).Message);

        static Instance Coils(string coater) =>
            Plant(Lines, $"{{'id': 'A', 'duration': 9, 'width': 1, 'colors': {{'{coater}': 'red'}}}}",
            "'line': {'colorChange': 1, 'rollerChange': 1},", "coil-coating");
    }

    internal static Instance Plant(string lines, string jobs, string more = "", string kind = "changeover") =>
        Instance.Parse(Quoted($"{{'format': 1, 'kind': '{kind}', {more} 'lines': [{lines}], 'jobs': [{jobs}]}}"));
}
