using System.Text.Json.Nodes;

namespace Lineup.Core.Tests.Checking;

public class PlantRuleCheckTests
{
    [Theory]
    [InlineData("latest-end", "\"latestEnd\": 130", "\"latestEnd\": 999", "latest-end")]
    [InlineData("fixed-start", "\"fixedStart\": 120", "\"fixedStart\": 0", "fixed-start")]
    [InlineData("after", "\"minutes\": 100", "\"minutes\": 0", "after")]
    [InlineData("maintenance", "\"to\": 130", "\"to\": 120", "calendar")]
    [InlineData("maintenance", "\"to\": 130", "\"to\": 140", "calendar")]
    [InlineData("clocks-go-forward", "\"jobsPause\": false", "\"jobsPause\": true", "pause")]
    [InlineData("transition-cost", "\"hot\": 700", "\"hot\": 700}, \"hot\": {\"warm\": 1", "transition-cost")]
    [InlineData("setup-crew", "\"setupCrews\": 1", "\"setupCrews\": 2", "setup-crews")]
    [InlineData("two-lines", "\"lines\": [\"east\"]", "\"lines\": [\"west\"]", "line")]
    [InlineData("two-lines", "\"speed\": 1.25", "\"speed\": 1.5", "duration")]
    public void A_result_for_other_rules_is_refused(string name, string rule, string otherRule, string broken)
    {
        var other = Instance.Parse(CaseTests.Text(name).Replace(rule, otherRule, StringComparison.Ordinal));
        var result = Solver.Solve(other, new() { Generations = 3, NoBounds = true });
        Assert.Contains(broken, Solver.Check(CaseTests.Read(name), result).Select(each => each.Rule));
    }

    [Theory]
    [InlineData("lines", null, "lines")]
    [InlineData("tasks/0/line", "west", "line")]
    [InlineData("tasks/4/line", "north", "line")]
    [InlineData("lines/0/sequence/1", "P2", "sequence")]
    [InlineData("lines/0/sequence/1", "nothing", "sequence")]
    public void A_muddled_assignment_is_a_violation_and_no_crash(string path, string? value, string broken)
    {
        var result = JsonNode.Parse(CaseTests.Text("two-lines.result"));
        var steps = path.Split('/');
        var parent = steps[..^1].Aggregate(result, (node, step) => int.TryParse(step, out var index) ? node[index] : node[step]);
        if (int.TryParse(steps[^1], out var last))
            parent[last] = value;
        else
            parent[steps[^1]] = value;
        Assert.Contains(broken,
            Solver.Check(CaseTests.Read("two-lines"), Result.Parse(result.ToJsonString())).Select(each => each.Rule));
    }
}
