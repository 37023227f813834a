using Lineup.Core.Files.Reports;
using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Files.Json;

public class GivenSequenceTests
{
    private static readonly Instance Plant = Machine(
        "{'id': '1', 'duration': 10}, {'id': '2', 'duration': 10}, {'id': '3', 'duration': 10, 'lines': ['west']}",
        more: "'lines': [{'name': 'east'}, {'name': 'west'}, {'name': 'spare'}],");

    [Theory]
    [InlineData("{'west': ['3', '1'], 'east': ['2']}")]
    [InlineData("{'sequence': {'west': ['3', '1'], 'east': ['2'], 'spare': []}}")]
    [InlineData("{'sequence': [], 'lines': [{'name': 'east', 'sequence': ['2']}, {'name': 'west', 'sequence': ['3', '1']}]}")]
    [InlineData("west,3\neast,2\nwest,1")]
    [InlineData("\uFEFF3\twest\r\n\r\n1\twest\r\n2\teast\r\n")]
    [InlineData("Order;Machine;Remark\n2;east;\n3;west;rush\n1;west;")]
    [InlineData("position,ID,Line\n1,3,west\n2,2,east\n3,1,west")]
    public void Each_lines_order_is_an_object_a_result_or_a_table(string text) =>
        Assert.Equal("2 | 3 1 | ", Lines(Evaluate(Quoted(text))));

    [Theory]
    [InlineData("json")]
    [InlineData("csv")]
    public void An_exported_schedule_gives_its_own_order_again(string format)
    {
        var file = ScheduleFiles.Write(Plant, Evaluate("west,3\nspare,2\nwest,1"), format);
        Assert.Equal(" | 3 1 | 2",
            Lines(GivenSequence.Parse(file, Plant.Problem.Orders).Evaluate(Plant, new(), CancellationToken.None)));
    }

    [Fact]
    public void Ids_alone_go_to_the_lines_on_which_they_end_soonest() => Assert.Equal(10, Evaluate("3\n1\n2").Makespan);

    [Theory]
    [InlineData("west,3\neats,2\nwest,1", "unknown-line")]
    [InlineData("east,3\neast,2\nwest,1", "not-eligible")]
    [InlineData("west,3\n,2\nwest,1", "missing")]
    [InlineData("1,3,west\n2,2,east\n3,1,west", "missing-column")]
    [InlineData("{'west': ['3', '1']}", "missing-job")]
    [InlineData("{'west': '3'}", "wrong-type")]
    public void A_faulty_or_unclear_order_is_refused(string text, string code) =>
        Assert.Equal(code, Fault(() => Evaluate(Quoted(text))).Code);

    private static Result Evaluate(string text) =>
        GivenSequence.Parse(Utf8(text), Plant.Problem.Orders).Evaluate(Plant, new(), CancellationToken.None);

    private static string Lines(Result result) =>
        string.Join(" | ", result.Lines.Select(line => string.Join(' ', line.Sequence)));
}
