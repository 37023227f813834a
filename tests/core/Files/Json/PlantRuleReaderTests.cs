using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Files.Json;

public class PlantRuleReaderTests
{
    private const string Start = "'start': '2027-03-15T06:00:00+01:00',";
    private const string Days = "'calendar': {'shifts': [{'from': '06:00', 'to': '14:00'}], 'jobsPause': false}";
    private const string One = "{'id': 'A', 'duration': 60}";

    [Theory]
    [InlineData("{'id': 'A', 'duration': 1, 'after': ['B']}, {'id': 'B', 'duration': 1, 'after': ['A']}", "", "", "cycle",
        "A after B after A")]
    [InlineData("{'id': 'A', 'duration': 1, 'after': ['A']}", "", "", "cycle", "A after A")]
    [InlineData("{'id': 'A', 'duration': 1, 'after': [{'job': 'Z'}]}", "", "", "unknown-job", "\"Z\"")]
    [InlineData("{'id': 'A', 'duration': 1, 'after': ['B']}, {'id': 'B', 'duration': 1}", "", "'pinned': ['A'],", "cycle",
        "Pin B ahead of A")]
    [InlineData("{'id': 'A', 'duration': 60, 'fixedStart': 600}", Days, Start, "no-opening", "Move it to 2027-03-16 06:00")]
    [InlineData("{'id': 'A', 'duration': 60, 'fixedStart': 450}", Days, Start, "no-opening", "closes before A ends")]
    [InlineData("{'id': 'A', 'duration': 60, 'fixedStart': '2027-03-14T06:00'}", "", Start, "out-of-range",
        "before the plan does")]
    [InlineData("{'id': 'A', 'duration': 481}", Days, Start, "no-opening", "A runs for 481 minutes, but it may not pause")]
    [InlineData("{'id': 'A', 'duration': 60, 'fixedStart': 0}, {'id': 'B', 'duration': 5, 'fixedStart': 59}", "", "", "conflict",
        "while A runs")]
    [InlineData(One, Days, "", "needs-start", "Add \"start\"")]
    [InlineData(One, "'calendar': {'shifts': []}", Start, "never-opens", "Add a shift")]
    [InlineData(One, "'calendar': {'shifts': [{'from': '6am', 'to': '14:00'}]}", Start, "invalid-time", "\"6am\"")]
    [InlineData(One, "'calendar': {'shifts': [{'days': ['Mon'], 'from': '06:00', 'to': '14:00'}]}", Start,
        "unknown-value", "\"mon\"")]
    [InlineData(One, "'calendar': {'shifts': [{'days': [], 'from': '06:00', 'to': '14:00'}]}", Start, "empty", "no days")]
    [InlineData(One, "'calendar': {'downtime': [{'from': 20, 'to': 10}]}", "", "conflict", "Swap")]
    [InlineData(One, "'calendar': {'downtimes': []}", "", "unknown-field", "\"downtime\"")]
    [InlineData(One, "'transitionCosts': {'rules': [{'attribute': 'color', 'cost': null}]}", "", "missing", "Give a cost")]
    [InlineData("{'id': 'A', 'duration': 1, 'lines': ['east']}", "", "", "needs-lines", "no \"lines\"")]
    [InlineData("{'id': 'A', 'duration': 1e6, 'pauses': true}, {'id': 'B', 'duration': 1e6, 'pauses': true}", Days, Start,
        "limit", "ten years")]
    public void A_bad_rule_is_refused_with_its_fix(string jobs, string line, string more, string code, string says)
    {
        var fault = Fault(() => Machine(jobs, line, more));
        Assert.Equal(code, fault.Code);
        Assert.Contains(says, fault.Message);
    }

    [Fact]
    public void Spans_and_links_past_their_limits_are_refused()
    {
        var spans =
            string.Join(",", Enumerable.Range(0, 10_001).Select(span => $"{{'from': {2 * span}, 'to': {(2 * span) + 1}}}"));
        Assert.Contains("10000", Fault(() => Machine(One, $"'calendar': {{'downtime': [{spans}]}}")).Message);
        var jobs = Enumerable.Range(0, 320).Select(job =>
            $"{{'id': 'J{job}', 'duration': 1, 'after': [{string.Join(",", Enumerable.Range(0, job).Select(other => $"'J{other}'"))}]}}");
        Assert.Contains("50000", Fault(() => Machine(string.Join(",", jobs))).Message);
    }

    [Fact]
    public void A_night_shift_follows_the_local_clock_through_both_changes()
    {
        var instance = Machine(One, "'calendar': {'shifts': [{'days': ['sat'], 'from': '22:00', 'to': '06:00'}]}",
            "'start': '2027-03-21T01:00', 'timeZone': 'Europe/Berlin',");
        var hours = instance.Problem.Orders.Calendar.Openings.Take(34).Select(opening => (opening.To - opening.From) / 60_000);
        Assert.Equal([5, 7, .. Enumerable.Repeat(8L, 30), 9, 8], hours);
    }
}
