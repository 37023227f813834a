using System.Buffers.Binary;
using Lineup.Core.Files.Reports;
using static Lineup.Core.Tests.Files.Json.Given;
using static Lineup.Core.Tests.Files.OrderLists.Lists;
using static Lineup.Core.Tests.Files.OrderLists.Workbook;

namespace Lineup.Core.Tests.Files.OrderLists;

public class WorkbookTests
{
    private static readonly string OneJob = Row(1, "id", "duration") + Row(2, "A", "5");

    [Theory]
    [InlineData("", 46462)]
    [InlineData("<workbookPr date1904='1'/>", 46462 - 1462)]
    public void Cells_mean_what_their_format_shows_in_either_calendar(string calendar, int march16)
    {
        var rows = Row(1, "Week 12") + Row(3, "id", "duration", "due")
            + Row(4, Number("7", Padded), Number("0.0625", TimeOfDay), Number($"{march16}.25", DateAndTime))
            + Row(6, Number("24033750145"), Number("1.25", Elapsed), Number($"{march16}", Date))
            + Row(7, "007", "<c><f>1+0.25</f><v>1.2500000000000002</v></c>", Number($"{march16}", DateAndTime));
        var list = Load(Of(calendar, ("Orders", rows, "")), Start + "'orderList': {'decimal': 'comma', 'dueTime': '12:00'},");
        Assert.Equal(["00007", "24033750145", "007"], list.Instance.JobIds);
        Assert.Equal([90, 1800, 1.25], list.Minutes());
        Assert.Equal([1440, 1800, 1080], list.Dues());
    }

    [Theory]
    [InlineData("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>")]
    [InlineData("<c><f>A1</f></c>")]
    [InlineData("<c><f>A1</f><v/></c>")]
    public void A_formula_without_a_value_is_a_fault_and_not_an_empty_cell(string cell) => Assert.Equal(
        "orders, sheet \"Orders\", row 4, column C (due)", Fault(() =>
            Load(Of(Row(2, "id", "duration", "due"), Row(4, "A", "1", cell)))).Path);

    [Fact]
    public void A_formula_may_give_empty_text() =>
        Assert.Null(Load(Of(Row(1, "id", "duration", "due"), Row(2, "A", "1", "<c t='str'><f>A1</f><v></v></c>"))).Jobs()[0].Due);

    [Fact]
    public void A_merged_cell_holds_for_its_rows_and_hidden_rows_are_noted()
    {
        var rows = Row(1, "id", "duration", "color") + Row(2, "A", "1", "red") + Row(3, "B", "1").Replace("<row", "<row hidden='1'");
        var list = Load(Of("", ("Orders", rows, "<mergeCells><mergeCell ref='C2:C3'/></mergeCells>")), line: ColorRule);
        Assert.Equal("red", list.Jobs()[1].Attributes["color"].Key);
        list.Notes("Hidden or filtered rows (1)");
    }

    [Fact]
    public void The_sheet_is_found_and_a_choice_of_two_is_not_guessed()
    {
        Assert.Equal(["A"], Load(Of("", ("Cover", Row(1, "Plan"), ""), ("Empty", "", ""), ("Week 12", OneJob, ""))).Instance.JobIds);
        var two = Of("", ("Week 12", OneJob, ""), ("Week 13", OneJob.Replace(">A<", ">B<"), ""));
        Asks("orderList.sheet", () => Load(two));
        Assert.Equal(["B"], Load(two, "'orderList': {'sheet': 'week 13'},").Instance.JobIds);
        Assert.Contains("Did you mean \"Week 12\"?", Fault(() => Load(two, "'orderList': {'sheet': 'Week12'},")).Message);
    }

    [Fact]
    public void A_rules_table_may_be_a_sheet_and_the_export_keeps_it()
    {
        const string Rule = "'transitions': {'rules': [{'attribute': 'color', 'table': 'Setups'}]}";
        var orders = Row(1, "id", "duration", "color") + Row(2, "A", "1", "red") + Row(3, "B", "1", "blue");
        var table = Row(1, "", "red", "blue") + Row(2, "red", "", Number("0.0625", TimeOfDay)) + Row(3, "blue", "x");
        var instance = Load(Of("", ("Setups", table, ""), ("Orders", orders, "")), line: Rule).Instance;
        var result = Solver.Evaluate(instance);
        Assert.Equal(92, result.Makespan);
        var again = Load(ScheduleFiles.Write(instance, result, "xlsx"), "'orderList': {'sheet': 'Orders'},", Rule);
        Assert.Equal(92, Solver.Evaluate(again.Instance).Makespan);
    }

    [Fact]
    public void Formatting_far_away_is_no_data_but_data_there_is_past_the_limit()
    {
        Assert.Single(Load(Of(OneJob, "<row r='1048576'><c r='XFD1048576' s='1'/></row>")).Jobs());
        Assert.Equal("limit", Fault(() => Load(Of(OneJob, Row(1_048_576, "x")))).Code);
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused_unread()
    {
        var bytes = Of(OneJob);
        var directory = bytes.AsSpan().LastIndexOf("PK\x01\x02"u8);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(directory + 24), 201 << 20);
        Assert.Contains("200 MB", Fault(() => Load(bytes)).Message);
    }

    [Fact]
    public void Damage_is_refused_with_its_cause()
    {
        Assert.Contains("cut short", Fault(() => Load(Of(OneJob)[..^40])).Message);
        Assert.Contains("damaged", Fault(() => Load(Of(OneJob, "<row"))).Message);
        Assert.Contains("password", Fault(() => Load([0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1])).Message);
    }
}
