using static Lineup.Core.Tests.Files.Json.Given;
using static Lineup.Core.Tests.Files.OrderLists.Lists;

namespace Lineup.Core.Tests.Files.OrderLists;

public class ChangeoverTableTests
{
    private const string Rule = "'transitions': {'rules': [{'attribute': 'color', 'table': 'table.csv'}]}";
    private const string Orders = "id,duration,color\nB,0,black\nW,0,white\nR,0,red";

    [Theory]
    [InlineData(",black,white,red\nblack,,45,5\nwhite,1,,30\nred,x,2,")]
    [InlineData("Changeovers\n\nfrom \\ to (h);black;white;red\nblack;-;0,75;1\nwhite;1;x;0:30\nred;forbidden;1;0")]
    [InlineData("To,From,Remark,Minutes\nwhite,black,wash,45\nred,white,,30\nblack,red,,never")]
    [InlineData("From colour,To colour,Setup time\nblack,white,45\nwhite,red,30\nred,black,x")]
    [InlineData("Nr;Von Artikel;Nach Artikel;Kosten;Rüstzeit\n1;black;white;7;45\n2;white;red;7;30\n3;red;black;7;x")]
    [InlineData("valid from,valid to,prevSKU,nextSKU,setup_hours\n1,2,black,white,0.75\n1,2,white,red,0.5\n1,2,red,black,x")]
    [InlineData("Shade 1,Shade 2,Wash\nblack,white,45\nwhite,red,30\nred,black,x")]
    [InlineData("black,white,45\nwhite,red,30\nred,black,x")]
    public void A_grid_or_a_list_of_pairs_is_a_rule(string table)
    {
        var instance = Load(Orders, line: Rule, table: table).Instance;
        Assert.Equal(45 + 30, Solver.Evaluate(instance).Makespan);
        Assert.Throws<NoFeasibleSequenceException>(() => Solver.Evaluate(instance, ["W", "R", "B"]));
    }

    [Theory]
    [InlineData("0.50", "2", ";0,5;2,0\n0,5;;7")]
    [InlineData("0.50", "01", ";0.50;01\n0.50;;7")]
    public void Numbers_as_labels_match_by_value_and_codes_by_spelling(string first, string second, string table) =>
        Assert.Equal(
            7, Solver.Evaluate(Load($"id,duration,color\nA,0,{first}\nB,0,{second}", line: Rule, table: table).Instance).Makespan);

    [Fact]
    public void A_value_that_the_table_lacks_is_a_warning_with_its_cell() => Assert.Contains(
        "lacks the \"color\" \"red\" of job \"R\" (orders, row 4, column C (color))",
        Assert.Single(Solver.Evaluate(Load(Orders, line: Rule, table: "from,to,minutes\nblack,white,45").Instance).Warnings));

    [Theory]
    [InlineData(",black,white\nblack,0,-\nwhite,1,0", "ambiguous", "table.csv, row 2, column C (white)")]
    [InlineData(",black,white\nblack,0,-3\nwhite,1,0", "out-of-range", "table.csv, row 2, column C (white)")]
    [InlineData("to \\ from,black,white\nblack,0,3\nwhite,1,0", "ambiguous", "table.csv, row 1, column A")]
    [InlineData("from,to,minutes\nblack,white,1\nblack,white,2", "duplicate", "table.csv, row 3, column C (minutes)")]
    [InlineData("from,to,minutes\nBlack,white,1", "ambiguous", "table.csv, row 2, column A (from)")]
    [InlineData(null, "unknown-value", "line: line.transitions.rules[0].table")]
    public void A_faulty_table_is_refused_at_its_cell(string? table, string code, string place)
    {
        var fault = Fault(() => Load(Orders, line: Rule, table: table));
        Assert.Equal((code, place), (fault.Code, fault.Path));
    }
}
