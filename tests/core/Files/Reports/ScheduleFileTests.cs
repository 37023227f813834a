using System.IO.Compression;
using System.Text;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Files.Reports;
using Lineup.Core.Tests.Files.Json;
using Lineup.Core.Tests.Files.OrderLists;
using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Files.Reports;

public class ScheduleFileTests
{
    private static readonly string[] Tables = ["csv", "xlsx"];

    public static TheoryData<string> Samples =>
        [.. Directory.GetFiles(InRepository("samples/order-lists"), "*.line.json").Select(
            path => Path.GetFileName(path).Split('.')[0])];

    [Theory]
    [MemberData(nameof(SchemaTests.KindNames), MemberType = typeof(SchemaTests))]
    public void An_export_loads_again_as_the_same_plan(string kind)
    {
        var instance = Synthetic.Generate(kind, 7, seed: 3);
        AssertComesBack(instance, Solver.Evaluate(instance, [.. instance.JobIds.Reverse()]), instance.ToUtf8());
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_sample_loads_and_its_export_does_with_the_same_line_file(string name)
    {
        var line = Sample($"{name}.line.json");
        var instance = OrderList.Read(new(name, Sample($"{name}.csv")), new("line", line), Sample).Instance;
        Assert.NotEmpty(instance.JobIds);
        AssertComesBack(instance, Solver.Evaluate(instance, options: new() { Allocator = name == "coils" ? "fifo" : null }), line);
    }

    [Fact]
    public void Awkward_times_and_names_come_back_exactly()
    {
        var instance = Machine(
            "{'id': '007', 'duration': 1.25, 'due': 210, 'attributes': {'weight': 'heavy', 'start': 'x', 'Color': 'a', 'color': 'b'}},"
            + "{'id': 'Total', 'duration': 1.25, 'due': -0.001, 'release': 150, 'weight': 2.5, 'attributes': {'color': '-'}}",
            Lists.ColorRule,
            "'start': '2027-10-31T00:00', 'timeZone': 'Europe/Berlin',");
        AssertComesBack(instance, Solver.Evaluate(instance), instance.ToUtf8());
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData("+SUM(A1)")]
    [InlineData("-2+3")]
    [InlineData("@name")]
    [InlineData("'=quoted")]
    [InlineData("a;=1+1")]
    [InlineData("=\"007\"")]
    public void A_users_text_is_never_a_formula_and_still_comes_back(string text)
    {
        var quoted = System.Text.Json.JsonSerializer.Serialize(text);
        var instance = Machine($"{{'id': {quoted}, 'duration': 1, 'attributes': {{{quoted}: {quoted}}}}}");
        var result = Solver.Evaluate(instance);
        Assert.DoesNotMatch("[,;\n]\"?[-=+@]", Encoding.UTF8.GetString(ScheduleFiles.Write(instance, result, "csv")));
        using var zip = new ZipArchive(new MemoryStream(ScheduleFiles.Write(instance, result, "xlsx")));
        Assert.All(zip.Entries, entry => Assert.DoesNotContain("<f>", new StreamReader(entry.Open()).ReadToEnd()));
        AssertComesBack(instance, result, instance.ToUtf8());
    }

    [Fact]
    public void The_table_has_clock_times_and_what_precedes_each_job()
    {
        var instance = Lists.Load("id,duration,due,color\nA,30,,red\nB,45.5,80,blue", Lists.Start, Lists.ColorRule).Instance;
        Assert.Equal(
            "\uFEFFposition,id,start,end,start (min),end (min),duration (min),due,late (min),color,transition (min)\r\n"
            + "1,A,2027-03-15 06:00:00,2027-03-15 06:30:00,0,30,30,,,red,\r\n"
            + "2,B,2027-03-15 06:40:00,2027-03-15 07:25:30,40,85.5,45.5,2027-03-15 07:20:00,5.5,blue,10\r\n",
            Encoding.UTF8.GetString(ScheduleFiles.Write(instance, Solver.Evaluate(instance), "csv")));
    }

    [Fact]
    public void A_coil_workbook_lists_each_crew_stretch_and_sums_up()
    {
        var instance = Synthetic.Generate("coil-coating", 20, seed: 1);
        var result = Solver.Evaluate(instance, options: new() { Allocator = "fifo" });
        var sheets = WorkbookReader.Read(new("plan", ScheduleFiles.Write(instance, result, "xlsx")));
        Assert.Equal(["Sequence", "Crew work", "Non-productive", "Summary"], sheets.Select(sheet => sheet.Name).Take(4));
        Assert.NotEmpty(result.CrewWork);
        Assert.Equal(result.CrewWork.Select(work => work.Job).Order(), sheets[1].Rows.Skip(1).Select(row => row[5].Text).Order());
        Assert.Contains(sheets[3].Rows, row => (row[0].Text, row[1].Text) == ("Objective", Figures.Number(result.Objective)));
    }

    [Theory]
    [MemberData(nameof(SchemaTests.KindNames), MemberType = typeof(SchemaTests))]
    public void A_plan_without_jobs_has_every_format(string kind)
    {
        var instance = Synthetic.Generate(kind, 0, seed: 1);
        var result = Solver.Evaluate(instance);
        Assert.All(ScheduleFiles.Formats, format => Assert.NotEmpty(ScheduleFiles.Write(instance, result, format)));
        Assert.Equal("format", Fault(() => ScheduleFiles.Write(instance, result, "pdf")).Path);
    }

    private static byte[] Sample(string name) => File.ReadAllBytes(InRepository($"samples/order-lists/{name}"));

    private static void AssertComesBack(Instance instance, Result result, byte[] line) => Assert.All(Tables, format =>
    {
        var again = OrderList.Read(new("plan", ScheduleFiles.Write(instance, result, format)), new("line", line), Sample).Instance;
        Assert.Equal(result.Sequence, again.JobIds);
        Assert.Equal(result.Objective, Solver.Evaluate(again, options: new() { Allocator = result.Allocator }).Objective);
        Assert.Empty(Solver.Check(again, result));
        Assert.Equal(Describe(instance), Describe(again));
    });

    private static IEnumerable<string> Describe(Instance instance) => instance.Problem.Orders.Jobs
        .Select(job =>
            $"{job with { Attributes = null }} {string.Join(' ', job.Attributes.Select(each => $"{each.Key}={each.Value.Key}").Order())}")
        .Order();
}
