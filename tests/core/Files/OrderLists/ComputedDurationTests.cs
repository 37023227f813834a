using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Files.OrderLists;

public class ComputedDurationTests
{
    private const string Orders = "o.csv\nOrder,Item,Qty\nA,cap,600\nB,lid,300";

    [Theory]
    [InlineData("'formula': 'Qty * Cycle / Cav', 'unit': 'seconds'", "50")]
    [InlineData("'formula': '=[Qty] × [Cycle [s]] ÷ (Cav + 4 * 1.5) - 200', 'plus': 15", "1015")]
    [InlineData("'formula': 'Qty / 1200', 'unit': 'hours', 'plus': 'Cav * 2'", "38")]
    public void A_formula_is_arithmetic_on_columns(string mapping, string minutes) =>
        Assert.Equal(minutes, With(mapping, "600,20,4").Each("duration"));

    [Theory]
    [InlineData("System.IO.File.Delete(1)", "1,1,1", "invalid", "line: columns.duration.formula")]
    [InlineData("Qty *", "1,1,1", "invalid", "line: columns.duration.formula")]
    [InlineData("(((((((((((((((((((((((1)))))))))))))))))))))))", "1,1,1", "invalid", "line: columns.duration.formula")]
    [InlineData("Qty * Cycel", "1,1,1", "missing-column", "line: columns.duration")]
    [InlineData("Qty / Cav", "1,1,0", "out-of-range", "o.csv, row 2")]
    [InlineData("Qty * Qty * Qty", "9999999999999,1,1", "out-of-range", "o.csv, row 2")]
    [InlineData("Cav - Qty", "5,1,1", "out-of-range", "o.csv, row 2")]
    [InlineData("Qty * Cav", ",1,1", "missing", "o.csv, row 2, column B (Qty)")]
    [InlineData("Qty * Cav", "many,1,1", "wrong-type", "o.csv, row 2, column B (Qty)")]
    public void A_formula_that_gives_no_duration_is_one_fault(string formula, string cells, string code, string place)
    {
        var fault = Fault(() => With($"'formula': '{formula}'", cells));
        Assert.Equal((code, place), (fault.Code, fault.Path));
    }

    [Theory]
    [InlineData("Item,Rate (pcs/h)\ncap,1200\nLID,100", "duration", "30 180")]
    [InlineData("Item,Cycle (s),Cavities,Setup (min)\ncap,20,4,10\nlid,6,1,", "duration", "60 30")]
    [InlineData("Cavities,Cycle (s),Item\n4,20 s,cap\n20,4 s,lid", "duration", "50 1")]
    [InlineData("Cavities,Cycle (s),Item\n4,20,cap\n20,4,lid", "duration", "50 1")]
    [InlineData("Item,min/pc\ncap,0.5\nlid,2", "duration", "300 600")]
    [InlineData("Line,Product,Units per hour\nL1,cap,600\nL2,cap,1200\nL2,lid,300", "durations", "{L1:60,L2:30} {L2:60}")]
    [InlineData("Pieces per minute\nProduct,L1,L2\ncap,10,20\nlid,,5", "durations", "{L1:60,L2:30} {L2:60}")]
    [InlineData("Product,Rate east (kg/h),Rate west (kg/h)\ncap,600,-\nlid,300,600", "durations", "{east:60} {east:60,west:30}")]
    public void A_rate_table_is_linked_by_its_products(string rates, string field, string minutes) =>
        Assert.Equal(minutes, Dropped.Files($"r.csv\n{rates}", Orders).Read().Each(field));

    [Theory]
    [InlineData("Item,Rate (pcs/h)\ncap,1200\npot,1", "missing", "o.csv, row 3, column B (Item)")]
    [InlineData("Item,Rate (pcs/h)\ncap,1200\nlid,5\ncap,100", "duplicate", "r.csv, row 4, column A (Item)")]
    [InlineData("Item,Rate\ncap,1200\nlid,5", "missing-column", "o.csv, row 1")]
    public void A_rate_is_never_guessed(string rates, string code, string place)
    {
        var fault = Fault(() => Dropped.Files($"r.csv\n{rates}", Orders).Read());
        Assert.Equal((code, place), (fault.Code, fault.Path));
    }

    [Fact]
    public void A_list_may_have_a_rate_for_each_line() => Assert.Equal("{east:30,west:60} {west:15}", Dropped
        .Files("o.csv\nOrder,Qty,east (pcs/h),Rate west (pcs/h)\nA,600,1200,600\nB,100,,400")
        .On("'lines': [{'name': 'east'}, {'name': 'west'}]").Read().Each("durations"));

    private static Core.Files.OrderLists.OrderList With(string mapping, string cells) =>
        Dropped.Files($"o.csv\nid,Qty,Cycle [s],Cav\nA,{cells}").On($"'line': {{}}, 'columns': {{'duration': {{{mapping}}}}}").Read();
}
