using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using Lineup.Core.Kinds;
using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Files.Json;

public class SchemaTests
{
    private static readonly JsonSchema InstanceSchema = JsonSchema.FromFile(InRepository("docs/schemas/instance.schema.json"));
    private static readonly JsonSchema ResultSchema = JsonSchema.FromFile(InRepository("docs/schemas/result.schema.json"));

    public static TheoryData<string> KindNames => [.. KindRegistry.Names];

    [Theory]
    [MemberData(nameof(KindNames))]
    public void A_generated_instance_and_its_result_fit_their_schemas(string kind)
    {
        var instance = Synthetic.Generate(kind, 5, seed: 1);
        AssertFits(InstanceSchema, instance.ToJson());
        AssertFits(ResultSchema, Solver.Solve(instance, new() { Generations = 1, Islands = 1, Threads = 1 }).ToJson());
    }

    [Fact]
    public void Every_sample_is_an_instance_that_fits_the_schema()
    {
        var samples = Directory.GetFiles(InRepository("samples"), "*.json");
        Assert.NotEmpty(samples);
        Assert.All(samples, path => AssertFits(InstanceSchema, Instance.Parse(File.ReadAllBytes(path)).ToJson()));
    }

    [Fact]
    public void The_manuals_example_fits_the_schema_and_costs_what_the_manual_says()
    {
        var manual = File.ReadAllText(InRepository("docs/formats.md"));
        var instance = Instance.Parse(Regex.Match(manual, "```json(.*?)```", RegexOptions.Singleline).Groups[1].Value);
        var result = Solver.Evaluate(instance);
        AssertFits(InstanceSchema, instance.ToJson());
        AssertFits(ResultSchema, result.ToJson());
        Assert.Contains(FormattableString.Invariant($"the objective is {result.Objective}."), manual);
    }

    [Theory]
    [InlineData("'kind': 'changeover', 'jobs': []")]
    [InlineData("'kind': 'changeover', 'line': {'crews': 1}, 'jobs': []")]
    [InlineData("'kind': 'changeover', 'line': {}, 'jobs': [{'id': 'A', 'duration': -1}]")]
    [InlineData("'kind': 'changeover', 'line': {}, 'jobs': [{'id': 'A', 'duration': 1, 'width': 1}]")]
    [InlineData("'kind': 'changeover', 'line': {'transitions': {'matrix': [], 'rules': []}}, 'jobs': []")]
    [InlineData("'kind': 'changeover', 'line': {'transitions': {'rules': [{'attribute': 'a'}]}}, 'jobs': []")]
    [InlineData("'kind': 'coil-coating', 'line': {'coaters': [{'name': 'a', 'tanks': 3}]}, 'jobs': []")]
    [InlineData("'kind': 'filling', 'line': {'productChange': 1}, 'jobs': []")]
    [InlineData("'kind': 'min-sum', 'cost': {'type': 'power'}, 'jobs': []")]
    public void Schema_and_reader_refuse_the_same(string fields)
    {
        var json = Quoted($"{{'format': 1, {fields}}}");
        Assert.False(InstanceSchema.Evaluate(JsonNode.Parse(json)).IsValid);
        Assert.NotEmpty(Faults(() => Instance.Parse(json)));
    }

    [Fact]
    public void The_schema_names_every_field_of_a_result() => Assert.Equal(
        typeof(Result).GetProperties().Select(property => JsonNamingPolicy.CamelCase.ConvertName(property.Name)).Order(),
        ResultSchema.GetProperties().Keys.Order());

    private static void AssertFits(JsonSchema schema, string json)
    {
        var verdict =
            schema.Evaluate(JsonNode.Parse(json), new() { OutputFormat = OutputFormat.List, RequireFormatValidation = true });
        var reasons = verdict.Details
            .Where(each => each.HasErrors)
            .Select(each => $"{each.InstanceLocation}: {each.Errors.First().Value}");
        Assert.True(verdict.IsValid, string.Join('\n', reasons));
    }
}
