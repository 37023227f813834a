using Lineup.Core.Files.OrderLists;
using Lineup.Core.Files.Reports;
using static Lineup.Core.Tests.Files.Json.Given;
using static Lineup.Core.Tests.Files.OrderLists.Lists;

namespace Lineup.Core.Tests.Files.OrderLists;

/// <summary>Lists that are shaped after real ones, from <c>tests/cases</c>.</summary>
public class CaseTests
{
    [Theory]
    [InlineData("numeric-pairs", 300)]
    [InlineData("colour-pairs", 195)]
    [InlineData("units-row", 240)]
    [InlineData("id-taken", 1140)]
    public void A_list_has_its_right_value(string name, double objective)
    {
        var result = Solve(Case(name));
        Assert.Equal((objective, null), (result.Objective, result.Warnings));
    }

    [Fact]
    public void Quantities_are_refused_with_the_formula_that_makes_them_durations()
    {
        Assert.Contains("[Quantity] * [Cycle (s)] / [Cavities]", Fault(() => Case("quantities")).Message);
        Assert.Equal(1460, Solve(Case("quantities", "duration:formula")).Objective);
    }

    [Fact]
    public void An_ERP_export_keeps_its_meaning_until_its_offers_are_taken()
    {
        Assert.Equal(3030, Solve(Case("erp-export")).Objective);
        Case("erp-export").Notes("set columns.due to \"Basic finish date\"");
        var result = Solve(Case("erp-export", "due", "release", "lines:only-L1"));
        Assert.Equal((1830, "9002 9001"), (result.Objective, string.Join(' ', result.Sequence)));
    }

    [Fact]
    public void A_blank_label_is_a_warning_that_names_its_cell_wherever_the_instance_goes() => Assert.Contains(
        "orders.csv, row 3, column C (masterbatch)",
        Assert.Single(Solver.Evaluate(Instance.Parse(Case("blank-colour").Instance.ToJson())).Warnings));

    [Fact]
    public void An_edited_table_wins_over_the_copy_in_an_exported_workbook()
    {
        const string Rule = "'transitions': {'rules': [{'attribute': 'color', 'table': 'table.csv'}]}";
        var instance = Load("id,duration,color\nA,0,a\nB,0,b", line: Rule, table: "from,to,minutes\na,b,5").Instance;
        var plan = ScheduleFiles.Write(instance, Solver.Evaluate(instance), "xlsx");
        Assert.Equal(7, Solver.Evaluate(Load(plan, line: Rule, table: "from,to,minutes\na,b,7").Instance).Makespan);
        Assert.Equal(5, Solver.Evaluate(Load(plan, line: Rule).Instance).Makespan);
    }

    [Fact]
    public void Many_cells_with_one_fault_are_one_error() =>
        Assert.EndsWith("4 more rows: 3, 4, 5, 6.", Fault(() => Load(Column("duration", "a", "b", "c", "d", "e"))).Message);

    private static Result Solve(OrderList list) => Solver.Solve(list.Instance, new() { Generations = 5, Threads = 1 });

    private static OrderList Case(string name, params string[] accepted)
    {
        return OrderList.Read(new OrderFiles([new("orders.csv", Bytes("orders.csv"))], new("line.json", Bytes("line.json")))
        {
            Beside = Bytes,
            Accepted = accepted,
        });

        byte[] Bytes(string file) => File.ReadAllBytes(InRepository($"tests/cases/lists/{name}/{file}"));
    }
}
