using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Files.Json;

public class OrderBookReaderTests
{
    [Theory]
    [InlineData("{'id': 'A'}", "missing", "jobs[0].duration", "required")]
    [InlineData("{'id': 'A', 'duration': -1}", "out-of-range", "jobs[0].duration", "Found -1")]
    [InlineData("{'id': 'A', 'duration': 1e999}", "out-of-range", "jobs[0].duration", "1000000")]
    [InlineData("{'id': 'A', 'duration': '5'}", "wrong-type", "jobs[0].duration", "without quotes")]
    [InlineData("{'id': 7, 'duration': 5}", "wrong-type", "jobs[0].id", "Found 7")]
    [InlineData("{'id': ' ', 'duration': 5}", "empty", "jobs[0].id", "Give it a value")]
    [InlineData("{'id': 'A', 'duration': 5, 'wieght': 2}", "unknown-field", "jobs[0].wieght", "Did you mean \"weight\"?")]
    [InlineData("{'id': 'A', 'duration': 5, 'customer': 2}", "unknown-field", "jobs[0].customer", "\"attributes\"")]
    [InlineData("{'id': 'A', 'duration': 5, 'duration': 6}", "duplicate", "jobs[0].duration", "twice")]
    [InlineData("{'id': 'A', 'duration': 5}, {'id': 'A', 'duration': 5}", "duplicate", "jobs[1].id", "jobs[0]")]
    [InlineData("{'id': 'A', 'duration': 5, 'due': '2027-03-15'}", "needs-start", "jobs[0].due", "\"start\"")]
    [InlineData("null", "missing", "jobs[0]", "null")]
    [InlineData("[]", "wrong-type", "jobs[0]", "an object")]
    public void A_fault_has_its_code_its_path_and_what_to_do(string jobs, string code, string path, string words)
    {
        var fault = Fault(() => Machine(jobs));
        Assert.Equal((code, path), (fault.Code, fault.Path));
        Assert.Contains(words, fault.Message);
    }

    [Fact]
    public void All_faults_come_at_once() => Assert.Equal(
        ["jobs[0].duration", "jobs[1].id", "line.closed", "objective.makespan", "pinned[0]"],
        Faults(() => Machine(
            "{'id': 'A', 'duration': -1}, {'duration': 1}", "'closed': 1", "'pinned': ['Z'], 'objective': {'makespan': -1},"))
            .Select(fault => fault.Path).Order());

    [Fact]
    public void A_flood_of_faults_is_cut_and_counted()
    {
        var faults = Faults(() => Machine(string.Join(',', Enumerable.Range(0, 1200).Select(job => $"{{'id': 'J{job}'}}"))));
        Assert.Equal(1001, faults.Count);
        Assert.StartsWith("200 more faults", faults[^1].Message);
    }

    [Fact]
    public void Too_many_jobs_are_refused_before_they_are_read() =>
        Assert.Contains("limit of 5000", Fault(() => Machine(string.Join(',', Enumerable.Repeat("{}", 5001)))).Message);

    [Theory]
    [InlineData("24.5", 24_500)]
    [InlineData("1.0005", 1001)]
    [InlineData("0.0004", 0)]
    [InlineData("1e-400", 0)]
    [InlineData("-0", 0)]
    public void Minutes_are_rounded_to_the_nearest_thousandth(string minutes, long ticks) =>
        Assert.Equal(ticks, Machine($"{{'id': 'A', 'duration': {minutes}}}").Problem.Orders.Jobs[0].Duration);

    [Theory]
    [InlineData("{'format': 2, 'kind': 'changeover', 'line': {}, 'jobs': []}", "unknown-format")]
    [InlineData("{'format': 1, 'kind': 'change-over', 'line': {}, 'jobs': []}", "unknown-value")]
    [InlineData("[]", "wrong-type")]
    public void A_file_of_another_sort_is_refused(string json, string code) =>
        Assert.Equal(code, Fault(() => Instance.Parse(Quoted(json))).Code);
}
