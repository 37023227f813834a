using Lineup.Core.Files.Json;
using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Files.Json;

public class SequenceReaderTests
{
    [Theory]
    [InlineData("B\n[A] 1\n")]
    [InlineData("\uFEFF B \r\n\r\n[A] 1")]
    [InlineData("['B', '[A] 1']")]
    [InlineData("{'objective': 1, 'sequence': ['B', '[A] 1']}")]
    [InlineData("// last week\n{'sequence': ['B', '[A] 1']}")]
    public void A_sequence_is_lines_a_list_or_a_result(string text) =>
        Assert.Equal(["B", "[A] 1"], SequenceReader.Parse(Utf8(Quoted(text))));

    [Fact]
    public void Unknown_repeated_and_lost_jobs_are_all_named()
    {
        var orders = Machine("{'id': 'A', 'duration': 1}, {'id': 'B', 'duration': 1}").Problem.Orders;
        var faults = Faults(() => SequenceReader.OrderOf(["A", "Z", "A"], orders, "sequence"));
        Assert.Equal(
            [("unknown-job", "sequence[1]"), ("duplicate", "sequence[2]"), ("missing-job", "sequence")],
            faults.Select(fault => (fault.Code, fault.Path)));
        Assert.Contains("missing: B", faults[2].Message);
    }
}
