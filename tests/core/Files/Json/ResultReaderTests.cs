using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Files.Json;

public class ResultReaderTests
{
    private const string Bare = "'objective': 1, 'sequence': ['A'], 'tasks': [{'type': 'job', 'job': 'A', 'start': 0, 'end': 1}]";

    [Theory]
    [MemberData(nameof(SchemaTests.KindNames), MemberType = typeof(SchemaTests))]
    public void A_result_comes_back_as_it_was_written(string kind)
    {
        var json = Solver.Evaluate(Synthetic.Generate(kind, 6, seed: 2)).ToJson();
        Assert.Equal(json, Result.Parse(json).ToJson());
    }

    [Fact]
    public void Another_programs_result_may_have_fields_of_its_own() =>
        Assert.Equal(["A"], Result.Parse(Quoted($"{{{Bare}, 'solver': {{'name': 'theirs'}}, /* done */}}")).Sequence);

    [Theory]
    [InlineData("'format': 2", "format")]
    [InlineData("'gap': '5%'", "gap")]
    [InlineData("'status': 1", "status")]
    [InlineData("'crewWork': [null]", "crewWork[0]")]
    [InlineData("'groups': [{'capacity': 'c', 'jobs': [null]}]", "groups[0].jobs[0]")]
    [InlineData("'bounds': [{'name': 'b', 'value': 1}]", "bounds[0].holdsFor")]
    [InlineData("'effort': {'islands': 'two'}", "effort.islands")]
    public void A_faulty_field_is_named(string field, string path) =>
        Assert.Equal(path, Fault(() => Result.Parse(Quoted($"{{{Bare}, {field}}}"))).Path);

    [Fact]
    public void An_instance_given_as_a_result_lacks_the_three_required_fields() =>
        Assert.Equal(
            ["objective", "sequence", "tasks"], Faults(() => Result.Parse(Machine("").ToJson())).Select(fault => fault.Path));
}
