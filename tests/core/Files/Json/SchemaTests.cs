using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using Lineup.Core.Kinds;
using Lineup.Core.Tests.Generating;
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

    [Theory]
    [MemberData(nameof(SyntheticTests.Plants), MemberType = typeof(SyntheticTests))]
    public void So_do_one_with_every_rule_and_its_result(string kind, string options)
    {
        var instance = SyntheticTests.Generate(kind, 6, seed: 1, options);
        AssertFits(InstanceSchema, instance.ToJson());
        AssertFits(ResultSchema, Solver.Solve(instance, new() { Generations = 1, Islands = 1, Threads = 1 }).ToJson());
    }

    [Fact]
    public void Every_case_fits_its_schema()
    {
        var cases = Directory.GetFiles(InRepository("tests/cases"), "*.json", SearchOption.AllDirectories)
            .Select(path => JsonNode.Parse(File.ReadAllText(path)))
            .Select(root => root["instance"] ?? root)
            .ToLookup(root => root["tasks"] is not null ? ResultSchema : root["jobs"] is not null ? InstanceSchema : null);

        // The rest are line files, which are instances only together with their order lists.
        foreach (var schema in new[] { InstanceSchema, ResultSchema })
        {
            Assert.NotEmpty(cases[schema]);
            Assert.All(cases[schema], root => AssertFits(schema, root.ToJsonString()));
        }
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

    [Fact]
    public void The_examples_of_a_plants_rules_fit_the_schema_and_have_the_optima_that_the_manual_gives()
    {
        var examples = Regex.Matches(
            File.ReadAllText(InRepository("docs/plant.md")), @"```json(.*?)```.*?The\sbest\sobjective\sis\s([\d,]+)",
                RegexOptions.Singleline);
        Assert.Equal(5, examples.Count);
        Assert.All(examples, example =>
        {
            var instance = Instance.Parse(example.Groups[1].Value);
            AssertFits(InstanceSchema, instance.ToJson());
            var result = Solver.Solve(instance, new() { Generations = 3, Islands = 1, Threads = 1 });
            Assert.Equal(example.Groups[2].Value.Replace(",", ""), FormattableString.Invariant($"{result.Objective}"));
        });
    }

    [Theory]
    [InlineData("'kind': 'changeover', 'jobs': []")]
    [InlineData("'kind': 'changeover', 'line': {'crews': 1}, 'jobs': []")]
    [InlineData("'kind': 'changeover', 'line': {}, 'jobs': [{'id': 'A', 'duration': -1}]")]
    [InlineData("'kind': 'changeover', 'line': {}, 'jobs': [{'id': 'A', 'duration': 1, 'width': 1}]")]
    [InlineData("'kind': 'changeover', 'line': {'transitions': {'matrix': [], 'rules': []}}, 'jobs': []")]
    [InlineData("'kind': 'changeover', 'line': {'transitions': {'rules': [{'attribute': 'a'}]}}, 'jobs': []")]
    [InlineData("'kind': 'coil-coating', 'line': {'coaters': [{'name': 'a', 'tanks': 3}]}, 'jobs': []")]
    [InlineData("'kind': 'filling', 'line': {'productChange': -1}, 'jobs': []")]
    [InlineData("'kind': 'min-sum', 'cost': {'type': 'power'}, 'jobs': []")]
    [InlineData("'kind': 'min-sum', 'cost': {'type': 'refuelling'}, 'jobs': [{'id': 'A', 'duration': 1, 'latestEnd': 5}]")]
    [InlineData("'kind': 'changeover', 'line': {'calendar': {'downtime': [{'from': 0}]}}, 'jobs': []")]
    [InlineData("'kind': 'changeover', 'line': {'calendar': {'shifts': [{'from': '6', 'to': '25:00'}]}}, 'jobs': []")]
    [InlineData("'kind': 'changeover', 'line': {'transitionCosts': {'rules': [{'attribute': 'a', 'cost': null}]}}, 'jobs': []")]
    [InlineData("'kind': 'changeover', 'line': {}, 'jobs': [{'id': 'A', 'duration': 1, 'after': [{'minutes': 1}]}]")]
    [InlineData("'kind': 'changeover', 'line': {}, 'jobs': [{'id': 'A', 'durations': {'a': 1}}]")]
    [InlineData("'kind': 'changeover', 'line': {'speed': 2}, 'jobs': []")]
    [InlineData("'kind': 'changeover', 'lines': [{'name': 'a', 'speed': 0}], 'jobs': []")]
    [InlineData("'kind': 'changeover', 'lines': [{'name': 'a', 'crews': 1}], 'jobs': []")]
    [InlineData("'kind': 'changeover', 'lines': [{'name': 'a'}], 'jobs': [{'id': 'A', 'duration': 1, 'durations': {'a': 1}}]")]
    [InlineData("'kind': 'coil-coating', 'lines': [{'name': 'a', 'coaters': []}], 'setupCrews': 1, 'jobs': []")]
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
