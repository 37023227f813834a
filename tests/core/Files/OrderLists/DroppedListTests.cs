using System.Text.Json;
using Lineup.Core.Tests.Replanning;
using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Files.OrderLists;

public class DroppedListTests
{
    [Fact]
    public void A_running_line_filters_its_list_computes_durations_and_warns()
    {
        var line = new TestLine(Quoted($"{{'kind': 'changeover', 'line': {{{Lists.ColorRule}}}, 'jobs': []}}"));
        var settings = JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(Quoted(
            "{'columns': {'duration': {'formula': 'Qty / Rate', 'unit': 'hours'}},"
            + "'orderList': {'where': {'Work Center': 'L1'}, 'rates': {'by': 'Item', 'table': [['Item', 'Rate'], ['cap', 600]]}}}"));
        line.Take(line.State with { Book = line.State.Book with { ListSettings = settings } });
        line.Send(line.List(0, "erp.csv", "AUFNR,Item,Qty,Colour,Work Center\nA,cap,300,red,L1\nB,lid,1,red,L2\nC,cap,100,,L1"));
        Assert.Empty(line.SetAside);
        Assert.Equal(("AC", 40), (string.Concat(line.Sequence.Order()), line.Result.Makespan));
        Assert.Contains(line.Result.Warnings, warning => warning.Contains("\"color\" is missing for job \"C\""));
    }
}
