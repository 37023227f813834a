using Lineup.Core;
using Lineup.Core.Kinds;

namespace Lineup.Cli.Tests.Commands;

public class OtherCommandTests : CommandTest
{
    public static TheoryData<string> KindNames => [.. KindRegistry.Names];

    [Fact]
    public void Evaluate_scores_the_file_order_or_a_given_one()
    {
        Write("order.txt", "C\nB\nA\n");
        Assert.Equal(48, Run("evaluate three.json").Result.Objective);
        Run("evaluate three.json --sequence order.txt --out given.json");
        Assert.Equal(32, Run("evaluate three.json --sequence given.json").Result.Objective);
    }

    [Fact]
    public void Evaluate_refuses_an_order_that_loses_a_job()
    {
        var outcome = Run("evaluate three.json --sequence -", input: "A\nB");
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("missing: C", outcome.Error);
    }

    [Fact]
    public void Check_exits_with_1_and_names_the_rule()
    {
        var valid = Run("evaluate three.json").Result;
        Write("valid.json", valid.ToJson());
        Write("wrong.json", (valid with { Objective = 40 }).ToJson());
        Assert.Equal(new(0, "{\"valid\":true,\"violations\":[]}\n", ""), Run("check three.json valid.json"));

        var outcome = Run("check three.json wrong.json");
        Assert.Equal((1, "objective"), (outcome.ExitCode, outcome.Json.GetProperty("violations")[0].GetProperty("rule").GetString()));
        Assert.Contains("objective: The objective is 48, not 40.", Run("check three.json wrong.json", terminal: true).Output);
        Assert.Equal(2, Run("check three.json three.json").ExitCode);
    }

    [Fact]
    public void Bound_lists_bounds_and_no_schedule()
    {
        var answer = Run("bound three.json --seconds 600").Json;
        Assert.Equal(32, answer.GetProperty("lowerBound").GetDouble());
        Assert.NotEmpty(answer.GetProperty("bounds").EnumerateArray());
        Assert.False(answer.TryGetProperty("sequence", out _));
        Assert.Matches("Lower bound +32\n", Run("bound three.json --seconds 600", terminal: true).Output);
    }

    [Theory]
    [MemberData(nameof(KindNames))]
    public void Generate_repeats_for_a_seed(string kind)
    {
        var text = Run($"generate {kind} --jobs 9 --seed 4").Output;
        Assert.Equal((kind, 9), (Instance.Parse(text).Kind, Instance.Parse(text).JobIds.Count));
        Assert.Equal(text, Run($"generate {kind} --jobs 9 --seed 4", terminal: true).Output);
        Assert.NotEqual(text.Split("\"jobs\"")[1], Run($"generate {kind} --jobs 9 --seed 5").Output.Split("\"jobs\"")[1]);
    }

    [Fact]
    public void An_order_list_finds_its_table_beside_the_line_file_and_notes_go_to_standard_error()
    {
        Write("line.json",
            """{"format": 1, "kind": "changeover", "line": {"transitions": {"rules": [{"attribute": "color", "table": "t.csv"}]}}}""");
        Write("t.csv", "from,to,minutes\nred,blue,20\nblue,red,5");
        Write("orders.csv", "Order;Dauer;Colour\nA;1:30;red\nB;7,5;blue");
        var outcome = Run("evaluate orders.csv --line line.json");
        Assert.Equal(117.5, outcome.Result.Objective);
        Assert.StartsWith("note: orders.csv, row 1: Read \"Order\" as id", outcome.Error);

        Run("solve orders.csv --line line.json --generations 5 --out plan.xlsx");
        Assert.Equal(102.5, Run("evaluate plan.xlsx --line line.json").Result.Objective);
    }

    [Fact]
    public void A_planners_files_need_no_line_file_and_nor_does_the_workbook_that_comes_out()
    {
        Write("wash.csv", ",red,blue\nred,,20\nblue,5,");
        Write("orders.csv", "Order,Run hrs,Colour,Ship date,Prio\nA,1,red,2027-03-15 07:00,2\nB,2,blue,2027-03-15 08:00,1");
        Assert.Equal(185 + 125, Run("solve wash.csv orders.csv --generations 5 --accept priority:first").Result.Objective);
        Run("solve orders.csv wash.csv --generations 5 --start 2027-03-15T04:00 --out plan.xlsx --out plan.json");
        Assert.Equal(185 + 5, Run("evaluate plan.xlsx").Result.Objective);
        Assert.Equal(0, Run("check plan.xlsx plan.json").ExitCode);
    }

    [Fact]
    public void An_empty_workbook_never_takes_the_place_of_a_file()
    {
        Assert.Equal([0, 2], [Run("template filling --out week.xlsx").ExitCode, Run("template filling --out week.xlsx").ExitCode]);
        Assert.Contains("week.xlsx", Files());
    }

    [Theory]
    [InlineData("", "Give a command")]
    [InlineData("sovle", "Did you mean \"solve\"?")]
    [InlineData("solve", "missing")]
    [InlineData("solve three.json --second 3", "Did you mean \"--seconds\"?")]
    [InlineData("solve --no-bound", "Did you mean \"--no-bounds\"?")]
    [InlineData("solve three.json --seed 1 --seed 2", "--seed")]
    [InlineData("solve three.json --method clasic", "Did you mean \"classic\"?")]
    [InlineData("solve three.json --alpha 0.5", "changeover has no option")]
    [InlineData("solve three.json --accept due", "for order lists")]
    [InlineData("generate coil", "coil-coating")]
    public void A_usage_error_is_exit_2_with_its_fix(string line, string words)
    {
        var outcome = Run(line);
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(words, outcome.Error);
    }

    [Fact]
    public void Help_is_no_error()
    {
        var outcome = Run("solve --help");
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("--start-from", outcome.Output);
    }
}
