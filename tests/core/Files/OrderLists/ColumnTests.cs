using static Lineup.Core.Tests.Files.Json.Given;
using static Lineup.Core.Tests.Files.OrderLists.Lists;

namespace Lineup.Core.Tests.Files.OrderLists;

public class ColumnTests
{
    private const string Coil = "'kind': 'coil-coating',";
    private const string Coaters =
        "'colorChange': 20, 'rollerChange': 0, 'coaters': [{'name': 'finishTop', 'tanks': 1}, {'name': 'back', 'tanks': 1}]";

    [Fact]
    public void Synonyms_are_read_and_noted_and_other_columns_are_attributes()
    {
        var list = Load("No.,Order number,Processing time,Deadline,Not before,Customer\n1,A,5,60,10,Acme");
        var job = list.Jobs()[0];
        Assert.Equal(("A", 5000, 60_000, 10_000), (job.Id, job.Duration, job.Due, job.Release));
        Assert.Equal(["No.", "Customer"], job.Attributes.Keys);
        list.Notes("\"Deadline\" as due");
    }

    [Fact]
    public void A_map_gives_any_header_with_its_unit_or_factor()
    {
        const string Map =
            "'columns': {'id': '编号', 'duration': {'header': '加工时间 (s)', 'unit': 'seconds'}, 'size': {'header': 'm', 'factor': 1000}},";
        var job = Load("编号,加工时间(s),m\n1,157.5,1.25", Map).Jobs()[0];
        Assert.Equal(("1", 2625, "1250"), (job.Id, job.Duration, job.Attributes["size"].Key));
    }

    [Theory]
    [InlineData("1.5", 1.5, 1.5)]
    [InlineData("{'value': 90, 'unit': 'seconds'}", 1.5, 1.5)]
    [InlineData("{'header': 'own', 'value': 1.5}", 1.5, 4)]
    public void A_fixed_duration_fills_what_the_list_leaves_open(string mapping, double first, double second) =>
        Assert.Equal([first, second], Load("id,own\nA,\nB,4", $"'columns': {{'duration': {mapping}}},").Minutes());

    [Fact]
    public void What_a_job_weighs_is_not_its_lateness_weight()
    {
        var tonnes = Load("id,duration,Weight (t)\nA,1,22");
        Assert.Equal(1, tonnes.Jobs()[0].Weight);
        tonnes.Notes("was not read as weight");
        Assert.Equal(1, Load("id,duration,Weight\nA,1,22", "'columns': {'weight': null},").Jobs()[0].Weight);
        Assert.Equal(22, Load("id,duration,Weight\nA,1,22").Jobs()[0].Weight);
    }

    [Fact]
    public void A_coaters_column_holds_its_colour_and_an_empty_cell_skips_it()
    {
        var list = Load("Coil,Minutes,Width,Finish top colour\nA,1,900 mm,red\nB,1,900 mm,\nC,1,900 mm,blue", Coil, Coaters);
        Assert.Equal([1, 0, 1],
            Solver.Evaluate(list.Instance).Tasks.Where(task => task.Job is not null).Select(task => task.Tanks?.Count ?? 0));
        list.Notes("\"back\", so every coil skips");
    }

    [Theory]
    [InlineData("id,length\nA,1\nB,1", "", "", "columns.duration")]
    [InlineData("id,duration (shifts)\nA,1", "", "", "columns.duration")]
    [InlineData("code,duration\nA,1\nB,1", "", "", "columns.id")]
    [InlineData("id,duration,shade\nA,1,red", "", ColorRule, "columns.color")]
    [InlineData("id,duration,back\nA,1,red\nB,1,red", Coil, Coaters, "columns.width")]
    [InlineData("id,Laufzeit\nA,1", "'columns': {'duration': 'Laufzet'},", "", "Did you mean \"Laufzeit\"?")]
    public void A_missing_column_is_one_fault_with_its_fix(string text, string more, string line, string fix)
    {
        var fault = Fault(() => Load(text, more, line));
        Assert.Equal(("missing-column", "orders, row 1"), (fault.Code, fault.Path));
        Assert.Contains(fix, fault.Message);
    }

    [Theory]
    [InlineData("Order,Batch,duration\nA,B,1", "columns.id")]
    [InlineData("id,duration,duration\nA,1,2", "columns.duration")]
    public void Two_columns_for_one_field_are_not_guessed(string text, string setting) => Asks(setting, () => Load(text));

    [Fact]
    public void Faults_of_both_files_come_at_once_in_the_order_of_the_rows()
    {
        var faults = Faults(() => Load("Week 12\nid,duration,weight\nA,1,-2\nB,x,1\nA,1,1", line: "'closed': 'no'"));
        Assert.Equal(
            ["line: line.closed", "orders, row 3, column C (weight)", "orders, row 4, column B (duration)",
                "orders, row 5, column A (id)"],
            faults.Select(fault => fault.Path));
        Assert.Contains("as in row 3", faults[^1].Message);
    }

    [Theory]
    [InlineData("'orderList': {'decimals': 'comma'},", "orderList.decimals")]
    [InlineData("'orderList': {'encoding': 'klingon'},", "orderList.encoding")]
    [InlineData("'orderList': {'dueTime': 'noon'},", "orderList.dueTime")]
    [InlineData("'columns': {'duration': {'unit': 'shifts'}},", "columns.duration.unit")]
    [InlineData("'columns': {'id': {'unit': 'hours'}},", "columns.id.unit")]
    [InlineData("'columns': {'duration': -1},", "columns.duration")]
    [InlineData("'kind': 'paint',", "kind")]
    public void A_faulty_setting_is_named_in_the_line_file(string more, string path) =>
        Assert.Equal($"line: {path}", Fault(() => Load("id,duration\nA,1\nB,1", more)).Path);

    [Fact]
    public void A_matrix_follows_the_ids_of_the_line_files_jobs()
    {
        const string Known = "'jobs': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}],";
        const string Matrix = "'transitions': {'matrix': [[0, 1, 2], [3, 0, 4], [50, 6, 0]], 'fromStart': [0, 0, 700]}";
        Assert.Equal(750, Solver.Evaluate(Load("id,duration\nC,0\nA,0", Known, Matrix).Instance).Makespan);
        Assert.Equal("orders, row 2", Fault(() => Load("id,duration\nZ,0", Known, Matrix)).Path);
    }
}
