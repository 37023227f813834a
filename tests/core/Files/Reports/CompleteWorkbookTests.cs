using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Files.Reports;
using Lineup.Core.Tests.Files.Json;
using Lineup.Core.Tests.Files.OrderLists;
using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Files.Reports;

public class CompleteWorkbookTests
{
    public static TheoryData<string> Cases =>
        [.. Directory.GetFiles(InRepository("tests/cases"), "*.json").Select(Path.GetFileName)
            .Where(name => !name.Contains(".result.") && name is not ("no-schedule.json" or "label-spelling.json"))];

    [Theory]
    [MemberData(nameof(SchemaTests.KindNames), MemberType = typeof(SchemaTests))]
    public void A_plan_of_each_kind_needs_no_line_file(string kind) => AssertComesBack(Synthetic.Generate(kind, 6, seed: 2));

    [Theory]
    [MemberData(nameof(Cases))]
    public void So_does_a_plan_with_each_rule(string name) =>
        AssertComesBack(Instance.Parse(File.ReadAllBytes(InRepository($"tests/cases/{name}"))));

    [Theory]
    [InlineData("'closed': true, 'transitions': {'matrix': [[0, 1.125], [2, 0]], 'fromStart': [3, null]}")]
    [InlineData("'previous': {'attributes': {'a: b': 1.125}}, 'transitions': {'combine': 'sum', 'rules': ["
        + "{'attribute': 'a: b', 'table': {'1.125': {'2': null, '1.125': 4}, '7': {}}, 'minutes': 1},"
        + "{'attribute': 'a: b', 'direction': 'down', 'steps': [{'above': 0, 'minutes': 2}, {'above': 5, 'minutes': null}]}]}")]
    [InlineData("'calendar': {'shifts': [], 'overtime': [{'from': 0, 'to': 46000.5}], 'downtime': [{'from': 2, 'to': 9, 'name': "
        + "'extra'}]}")]
    public void So_does_a_plan_on_an_awkward_line(string line) => AssertComesBack(Machine(
        "{'id': 'x, y', 'duration': 1, 'attributes': {'a: b': 7, 'after': 'lunch'}},"
        + "{'id': '007', 'duration': 2, 'attributes': {'a: b': 2}, 'after': [{'job': 'x, y', 'minutes': 1.125}]}",
        line, "'pinned': ['x, y'], 'start': '2027-10-31T02:30+01:00', 'timeZone': 'Europe/Berlin',"));

    [Fact]
    public void The_workbook_keeps_the_planners_headers_units_and_words()
    {
        var instance = Dropped.Files(
            "week.csv\nOrder No.,Colour,Run hrs,Ship "
            + "date,Priority\nSO-1,red,2.25,26/03/2027,Rush\nSO-2,blue,0.5,23/03/2027,Normal",
            "wash.csv\n,red,blue\nred,,7\nblue,3,").Read().Instance;
        var bytes = AssertComesBack(instance);
        var rows = WorkbookReader.Read(new("plan", bytes))[0].Rows.Select(
            row => string.Join('|', row.Cells.Select(cell => cell.Text))).ToList();
        Assert.Equal(
            "Position|Order No.|Start|End|Start (min)|End (min)|Colour|Run hrs|Ship date|Priority|Changeover (min)", rows[0]);
        Assert.Contains(rows, row => row.Contains("|red|2.25|2027-03-26|Rush"));
        var summary = WorkbookReader.Read(new("plan", bytes)).Single(sheet => sheet.Name == "Summary");
        Assert.DoesNotMatch("(?i)makespan|transition|jobs",
            string.Join(' ', summary.Rows.Where(row => row[0].Text != "No plan scores below").SelectMany(row => row.Cells)));

        using var zip = new ZipArchive(new MemoryStream(bytes));
        Assert.All(zip.Entries, entry => XDocument.Load(entry.Open()));
        Assert.Equal(["sheetPr", "sheetViews", "cols", "sheetData", "autoFilter", "printOptions", "pageMargins",
            "pageSetup", "headerFooter"],
            XDocument.Load(zip.GetEntry("xl/worksheets/sheet1.xml").Open()).Root.Elements().Select(each => each.Name.LocalName));
    }

    [Theory]
    [InlineData("changeover", "", "", "", 20)]
    [InlineData("min-sum", "Cost: type=Power;Cost: exponent=2", "", "", 500)]
    [InlineData("filling", "Product change=30;Sort change=20;Packaging change=0:10", "Base=milk;Article=cup",
        "Base=milk;Article=pot", 30)]
    [InlineData("coil-coating", "Colour change=15;Roller change=0", "Width=900;Top=red", "Width=900;Top=blue", 35)]
    public void An_empty_workbook_is_read_once_it_is_filled_in(
        string kind, string settings, string first, string second, double objective)
    {
        var sheets = WorkbookReader.Read(new("empty", EmptyWorkbook.For(kind)))
            .ToDictionary(
                sheet => sheet.Name, sheet => sheet.Rows.Select(row => row.Cells.Select(cell => cell.Text).ToList()).ToList());
        foreach (var pair in Pairs(settings))
            sheets["Settings"].Single(row => row[0] == pair.Key)[1] = pair.Value;
        foreach (var row in new[] { $"Order=A;{first}", $"Order=B;{second}" }.Select(text => Pairs($"{text};Duration (min)=10")))
        {
            sheets["Orders"][0] = [.. sheets["Orders"][0].Union(row.Keys)];
            sheets["Orders"].Add([.. sheets["Orders"][0].Select(header => row.GetValueOrDefault(header, ""))]);
        }
        sheets.GetValueOrDefault("Coaters")?.Add(["Top", "1"]);
        var filled = WorkbookReport.Write(sheets.Select(sheet => new ReportTable(sheet.Key,
            [.. sheet.Value[0].Select(
                (header, column) => ReportColumn.Of(header, sheet.Value.Skip(1), row => row.ElementAtOrDefault(column)))])));
        var instance = OrderList.Read(new("filled.xlsx", filled), line: null).Instance;
        Assert.Equal((kind, objective), (instance.Kind, Solver.Evaluate(instance).Objective));

        static Dictionary<string, string> Pairs(string text) =>
            text.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('='))
                .ToDictionary(pair => pair[0], pair => pair[1]);
    }

    [Theory]
    [InlineData("Repeats as a cycle,perhaps")]
    [InlineData("Importance: punctuality,-1")]
    [InlineData("Kind of line,paint")]
    [InlineData("Colour of the walls,red")]
    public void A_faulty_setting_is_refused_at_its_cell(string row) => Assert.StartsWith("s.csv, row 2, column B",
        Fault(() => Dropped.Files("o.csv\nid,duration\nA,1", $"s.csv\nSetting,Value\n{row}").Read()).Path);

    private static byte[] AssertComesBack(Instance instance)
    {
        var result = Solver.Solve(instance, new() { Generations = 3, Threads = 1 });
        var bytes = ScheduleFiles.Write(instance, result, "xlsx");
        (byte[] Plan, NamedFile Line)[] ways =
        [
            (bytes, null), (bytes, new("line", instance.ToUtf8())),
            (ScheduleFiles.Write(instance, result, "csv"), new("line", instance.ToUtf8())),
        ];
        foreach (var list in ways.Select(way => OrderList.Read(new("plan", way.Plan), way.Line)))
        {
            Assert.Equal(result.Sequence, list.Instance.JobIds);
            Assert.Empty(Solver.Check(list.Instance, result));
            Assert.Equal(Describe(instance), Describe(list.Instance));
            Assert.Equal(instance.Warnings.Count, list.Instance.Warnings.Count);
            foreach (var line in result.Lines?.Where(line => line.Sequence.Count > 0) ?? [])
                Assert.Equal(line.Sequence, list.OwnOrder[line.Name]);
        }
        return bytes;
    }

    // All that a schedule could depend on, by the jobs' ids.
    private static List<string> Describe(Instance instance)
    {
        var all = instance.Problem.Orders;
        var json = JsonNode.Parse(instance.ToJson());
        var ofKind = (json["line"]?.AsObject() ?? [])
            .Where(each => each.Key is not ("transitions" or "transitionCosts" or "calendar" or "previous"));
        List<string> facts =
        [
            $"{all.Clock?.Start.UtcDateTime} {all.Objective} {all.Closed} {Dropped.Text(json["setupCrews"])} "
            + $"{Dropped.Text(json["cost"])}",
            .. ofKind.Select(each => $"{each.Key} {string.Concat(Dropped.Text(each.Value).Order())}"),
            .. all.Jobs.SelectMany(
                job => job.After.Select(link => $"{job.Id} after {all.Jobs[link.Job].Id} {link with { Job = 0 }}")),
        ];
        foreach (var (name, orders) in all.Plant?.Lines.Select(line => (line.Name, line.Orders)) ?? [("", all)])
        {
            facts.Add($"{name} {string.Join(' ', orders.Pinned.Select(job => orders.Jobs[job].Id))} "
                + $"{string.Join(' ', orders.Calendar.Openings.Take(30))}");
            foreach (var (to, job) in orders.Jobs.Index())
            {
                facts.Add($"{name} {job with { Attributes = null, After = [] }} {orders.MayPause(to)} "
                    + $"{string.Join(' ', job.Attributes.Select(each => $"{each}").Order())}");
                facts.AddRange(Enumerable.Range(0, orders.Count + 1).Where(from => from != to).Select(from =>
                    $"{name} {orders.Jobs.ElementAtOrDefault(from)?.Id}>{job.Id} {orders.Transitions.Between(from, to)} "
                    + $"{orders.TransitionCosts?.Between(from, to)}"));
            }
        }
        return [.. facts.Order()];
    }
}
