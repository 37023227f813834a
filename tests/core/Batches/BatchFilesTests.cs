using System.Text;
using Lineup.Core.Batches;
using Lineup.Core.Files.OrderLists;

namespace Lineup.Core.Tests.Batches;

public class BatchFilesTests
{
    private const string List = "id,duration,colour\nA,10,red\nB,20,blue\n";

    private readonly Dictionary<string, string> _files = new()
    {
        ["week/b.csv"] = List,
        ["week/a.csv"] = List,
        ["week/a.line.json"] = """
            {"format": 1, "kind": "changeover",
                "line": {"transitions": {"rules": [{"attribute": "colour", "table": "washes.csv"}]}}}
            """,
        ["week/washes.csv"] = "from,red,blue\nred,0,5\nblue,7,0\n",
        ["week/c.json"] = """{"format": 1, "kind": "filling"}""",
        ["week/~$b.xlsx"] = "",
        ["week/notes.pdf"] = "",
    };

    [Fact]
    public async Task Line_files_their_tables_and_lock_files_are_no_instances() =>
        Assert.Equal(["week/a.csv", "week/b.csv", "week/c.json"], await Files().InstancesAmongAsync(_files.Keys));

    [Fact]
    public async Task A_list_takes_its_own_line_before_the_shared_one()
    {
        var files = Files("""{"format": 1, "kind": "min-sum", "cost": {"type": "power", "exponent": 2}}""");
        Assert.Equal(35, Solver.Evaluate((await files.ReadAsync("week/a.csv")).Instance).Objective);
        Assert.Equal("min-sum", (await files.ReadAsync("week/b.csv")).Entry.Kind);
    }

    [Theory]
    [InlineData("week/b.csv", "missing", "b.line.json")]
    [InlineData("week/c.json", "missing", "jobs")]
    [InlineData("week/d.json", "not-found", "week/d.json")]
    public async Task A_file_that_cannot_be_read_is_an_entry_with_the_reason(string name, string code, string mention)
    {
        var (entry, instance) = await Files().ReadAsync(name);
        Assert.Equal((null, name, code), (instance, entry.Source, entry.Error.Code));
        Assert.Contains(mention, entry.Error.Message);
    }

    [Fact]
    public async Task The_summary_keeps_a_name_that_looks_like_a_formula_as_text()
    {
        var loaded = await Files().ReadAsync("=SUM(A1).json");
        var state = new BatchState { Ceiling = Simulation.Seconds(9), Entries = [loaded.Entry] };
        Assert.DoesNotContain("\n=", Encoding.UTF8.GetString(BatchReport.Of(state).ToCsv()));
    }

    private BatchFiles Files(string sharedLine = null) => new(
        name => Task.FromResult(_files.TryGetValue(name, out var text) ? Encoding.UTF8.GetBytes(text) : null),
        sharedLine is null ? null : new NamedFile("line", Encoding.UTF8.GetBytes(sharedLine)));
}
