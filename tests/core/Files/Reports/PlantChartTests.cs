using Lineup.Core.Files.Reports;
using Lineup.Core.Model;
using Lineup.Core.Tests.Generating;
using static Lineup.Core.Tests.Files.Json.Given;
using static Lineup.Core.Tests.Files.Reports.Drawn;

namespace Lineup.Core.Tests.Files.Reports;

public class PlantChartTests
{
    [Theory]
    [MemberData(nameof(SyntheticTests.Plants), MemberType = typeof(SyntheticTests))]
    public void Every_piece_stands_in_its_lines_row_where_the_axis_says(string kind, string options)
    {
        var instance = SyntheticTests.Generate(kind, 70, seed: 2, options.Replace("fixed-start-share=0.1", "")
            .Replace("latest-end-share=0.3", "").Replace("after-share=0.3", ""));
        var result = Synthetic.KnownSchedule(instance);
        foreach (var closedTime in Enum.GetValues<ClosedTime>())
        {
            var chart = Draw(instance, result, closedTime: closedTime);
            var bars = With(chart, "data-lead");
            Assert.Equal(
                result.Tasks.Where(task => task.Type == "job").Select(task => (task.Job, task.Line, task.Start)).Order(),
                bars.Select(bar =>
                    ((string)bar.Attribute("data-job"), (string)bar.Parent.Attribute("data-line"), Number(bar, "data-start")))
                    .Distinct().Order());
            Assert.All(bars, bar =>
            {
                var (strip, shape) = (bar.Parent.Parent, bar.Element(Drawn.Svg + "rect"));
                Assert.Equal(XOf(strip, Number(bar, "data-start")), Number(shape, "x"), 0.05);
                Assert.Equal(XOf(strip, Number(bar, "data-end")), Number(shape, "x") + Number(shape, "width"), 0.55);
                Assert.InRange(Number(shape, "x"), 160, 1256);
            });
        }
    }

    [Fact]
    public void A_weekend_is_folded_unless_it_is_to_be_shown()
    {
        var instance = Case("working-hours");
        var result = Solver.Evaluate(instance);
        var (folded, shown) = (Draw(instance, result), Draw(instance, result, closedTime: ClosedTime.Show));

        Assert.Equal(16, Number(Bar(folded, "data-from", "540"), "width"), 0.1);
        Assert.Superset(new HashSet<string> { "Fri 19 Mar", "Mon 22 Mar", "closed 63 h", "Job goes on" },
            Texts(folded).ToHashSet());
        Assert.Equal(["1", "2"], With(folded, "data-piece").Where(bar => bar.Attribute("data-job").Value == "B")
            .Select(bar => bar.Attribute("data-piece").Value));
        Assert.Empty(With(shown, "class", "fold"));
        Assert.Equal(
            Number(Bar(shown, "data-job", "A"), "width") * 3780 / 240,
            Number(With(shown, "class", "downtime")[1].Element(Drawn.Svg + "rect"), "width"), 0.2);
    }

    [Fact]
    public void Marks_stay_on_round_times_when_the_clocks_change()
    {
        var instance =
            Machine("{'id': 'A', 'duration': 4000}", more: "'start': '2027-03-27T00:00', 'timeZone': 'Europe/Berlin',");
        Assert.Equal(["00:00", "06:00", "12:00", "18:00"],
            Texts(Draw(instance, Solver.Evaluate(instance))).Where(text => text is [_, _, ':', _, _]).Distinct());
    }

    [Fact]
    public void Fixed_starts_and_latest_ends_are_marked()
    {
        var instance = Machine("{'id': 'A', 'duration': 10, 'latestEnd': 25}, {'id': 'B', 'duration': 10, 'fixedStart': 30}");
        var chart = Draw(instance, Solver.Evaluate(instance));
        Assert.Equal("B", Assert.Single(With(chart, "data-fixed")).Attribute("data-job").Value);
        Assert.StartsWith(
            FormattableString.Invariant($"M{XOf(With(chart, "data-axis")[0], 25)} "),
            Assert.Single(With(chart, "data-latest-end", "A")).Element(Drawn.Svg + "path").Attribute("d").Value);
    }

    [Fact]
    public void A_running_line_shows_now_and_the_plan_of_a_job_that_drifted_and_folds_no_reported_work()
    {
        var instance = Case("working-hours");
        var planned = Solver.Evaluate(instance);
        LineTask[] tasks =
        [
            .. planned.Tasks.SkipLast(2),
            new() { Type = "job", Job = "B", Start = 540, End = 740 },
            new() { Type = "downtime", Start = 740, End = 4520 },
        ];
        var record = new FloorRecord(700, new Dictionary<string, JobProgress>
        {
            ["A"] = new(0, 360, StartReported: true, EndReported: true),
            ["B"] = new(380, 4520, StartReported: true, EndReported: true),
        });
        var chart = Draw(instance, planned with { Tasks = tasks }, record);
        Assert.Single(With(chart, "data-now", "700"));
        Assert.StartsWith("B as planned",
            Assert.Single(chart.Descendants(Drawn.Svg + "title"), each => each.Value.Contains("as planned")).Value);
        Assert.Empty(With(chart, "data-from", "540"));
    }

    [Fact]
    public void A_plants_bars_name_the_rows_that_can_take_them()
    {
        var instance = Case("two-lines");
        var chart = Draw(instance, Result.Parse(File.ReadAllBytes(InRepository("tests/cases/two-lines.result.json"))));
        Assert.Equal(["0 east", "1 west"],
            With(chart, "data-row").Select(row => $"{row.Attribute("data-row").Value} {row.Attribute("data-line").Value}"));
        Assert.Equal(["P1 0", "P3 0 1", "P4 1", "P2 0 1", "P5 0 1"],
            With(chart, "data-eligible")
                .Select(bar => $"{bar.Attribute("data-job").Value} {bar.Attribute("data-eligible").Value}"));
    }

    [Fact]
    public void The_summary_keeps_closed_time_apart_from_lost_time()
    {
        var summary = Summary.Lines(Solver.Evaluate(Case("working-hours"))).ToDictionary();
        Assert.Equal("20 min, 2.9% of the open time", summary["Non-productive"]);
        Assert.Equal(("20 min", "3,840 min (64 h)"), (summary["Setup time"], summary["Closed"]));
    }

    [Fact]
    public void The_summary_shows_each_line()
    {
        var result = Result.Parse(File.ReadAllBytes(InRepository("tests/cases/two-lines.result.json")));
        Assert.Equal("3 jobs, ends at 160 min, 2.4 h running, 15 min setup", Summary.Lines(result).ToDictionary()["  west"]);
        Assert.Matches(@"5 jobs on 2 lines(?s:.*)east +P1, P3\n +west +P4, P2, P5\n$", Summary.Of(result));
    }

    private static Instance Case(string name) => Instance.Parse(File.ReadAllBytes(InRepository($"tests/cases/{name}.json")));
}
