using System.Globalization;
using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Model;

// Berlin skips 02:00 to 03:00 on 28 March 2027, and repeats it on 31 October.
public class ClockTests
{
    private const string Berlin = "'timeZone': 'Europe/Berlin',";

    [Theory]
    [InlineData("2027-03-28T00:00", Berlin, "2027-03-28T06:00", 300)]
    [InlineData("2027-10-31T00:00", Berlin, "2027-10-31T06:00", 420)]
    [InlineData("2027-03-28T00:00", Berlin, "2027-03-28T02:30", 150)]
    [InlineData("2027-10-31T00:00", Berlin, "2027-10-31T02:30", 150)]
    [InlineData("2027-10-31T00:00", Berlin, "2027-10-31T02:30+01:00", 210)]
    [InlineData("2027-03-28T00:00+01:00", "", "2027-03-28T06:00", 360)]
    [InlineData("2027-03-15T06:00+01:00", "", "2027-03-15T06:00Z", 60)]
    [InlineData("2027-03-15T06:00+01:00", "", "2027-03-15", -360)]
    [InlineData("2027-03-15T06:00Z", "", "2027-03-15 06:00:30", 0.5)]
    public void A_due_date_is_the_time_that_elapses_from_the_start(string start, string zone, string due, double minutes) =>
        Assert.Equal((long)(minutes * 1000), Due(start, zone, due).Problem.Orders.Jobs[0].Due);

    [Theory]
    [InlineData("2027-03-28T00:00", "2027-03-28T05:00:00+02:00")]
    [InlineData("2027-10-31T00:00", "2027-10-31T03:00:00+01:00")]
    public void Clock_times_follow_the_zone_across_a_change(string start, string end)
    {
        var result = Solver.Evaluate(Machine("{'id': 'A', 'duration': 240}", more: $"'start': '{start}', {Berlin}"));
        Assert.Equal(end, result.Tasks[0].EndsAt.Value.ToString("yyyy-MM-ddTHH:mm:sszzz", CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData("2027-03-15T06:00", "", "2027-03-16", "start")]
    [InlineData("15.03.2027", Berlin, "2027-03-16", "start")]
    [InlineData("2027-03-15T06:00Z", "'timeZone': 'Mars/Olympus',", "2027-03-16", "timeZone")]
    [InlineData("2027-03-15T06:00Z", "", "2027-02-30", "jobs[0].due")]
    [InlineData("2027-03-15T06:00Z", "", "8000-01-01", "jobs[0].due")]
    public void A_date_that_names_no_usable_moment_is_refused(string start, string zone, string due, string path) =>
        Assert.Equal(path, Fault(() => Due(start, zone, due)).Path);

    private static Instance Due(string start, string zone, string due) =>
        Machine($"{{'id': 'A', 'duration': 1, 'due': '{due}'}}", more: $"'start': '{start}', {zone}");
}
