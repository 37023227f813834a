using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Files.Json;

public class InputReviewTests
{
    private const string Table = "{'attribute': 'color', 'minutes': 10, 'table': {'black': {'white': 90}}}";
    private const string Coaters = "'colorChange': 9, 'rollerChange': 9, 'coaters': [{'name': 'top', 'tanks': 1}]";
    private const string Changes = "'productChange': 3, 'sortChange': 2, 'packagingChange': 1";
    private const string Tank = "'capacities': [{'name': 'tank', 'bases': ['cream'], 'measure': 'volume', 'limit': 9, 'gap': 9}]";

    [Theory]
    [InlineData(Table, "'color': 'White '", "\"White \", but the table of line.transitions.rules[0] spells it \"white\"")]
    [InlineData(Table, "'color': 'whte'", "Is \"whte\" meant to be \"white\"?")]
    [InlineData(Table, "'color': 'red'", "lacks the \"color\" \"red\" of job \"B\"")]
    [InlineData(Table, "", "\"color\" is missing for job \"B\"")]
    [InlineData(Table, "'color': null", "\"color\" is missing for job \"B\"")]
    [InlineData(Table, "'Colour': 'white'", "Rename \"Colour\" to \"color\"")]
    [InlineData(Table, "'color': ' '", "is empty text")]
    [InlineData("{'attribute': 'color', 'minutes': 5}", "'color': 'Black'", "\"black\" in job \"A\", \"Black\" in job \"B\"")]
    [InlineData("{'attribute': 'shade', 'minutes': 5}", "", "No job has the attribute \"shade\"")]
    [InlineData("{'attribute': 'color', 'table': {'1': {'2': 5}}}", "'color': 'red'", "matches no job")]
    [InlineData("{'attribute': 'size', 'table': {'1.50': {'2': 5}}}", "'size': 2", "spells it \"1.50\"")]
    [InlineData("{'attribute': 'size', 'steps': [{'above': 150, 'minutes': 5}]}", "'size': 1", "the same unit")]
    [InlineData("{'attribute': 'color', 'table': {'black': {'red': 5, 'blue': 5}}}", "'color': 'red'",
        "from \"red\" to \"black\"")]
    public void A_hole_in_a_rule_is_one_warning_of_every_result(string rule, string attributes, string words) =>
        Assert.Contains(words, Assert.Single(Solver.Evaluate(Two(rule, attributes)).Warnings));

    [Theory]
    [InlineData(Table, "'color': 'white'")]
    [InlineData("{'attribute': 'color', 'minutes': 10, 'table': {'black': {'white': 90}, 'red': {}}}", "'color': 'red'")]
    [InlineData("{'attribute': 'color', 'minutes': 90, 'table': {'black': {'white': 10}}}", "'color': 'red'")]
    [InlineData("{'attribute': 'color', 'minutes': 0, 'table': {'black': {'red': 5, 'blue': 5}}}", "'color': 'red'")]
    public void A_rule_that_covers_its_jobs_has_none(string rule, string attributes) =>
        Assert.Null(Solver.Evaluate(Two(rule, attributes)).Warnings);

    [Theory]
    [InlineData("changeover", "'line': {'previous': {}, 'transitions': {'rules': [" + Table + "]}}",
        "'attributes': {'color': 'black'}", "'attributes': {'color': 'white'}", "missing for line.previous")]
    [InlineData(
        "changeover", "'lines': [{'name': 'x'}, {'name': 'y', 'transitionCosts': {'rules': [{'attribute': 'a', 'cost': 1}]}}]",
        "'attributes': {'a': 1}", "'lines': ['y']",
        "lines[1].transitionCosts.rules[0] changeovers to and from there cost nothing")]
    [InlineData("changeover", "'lines': [{'name': 'x'}]", "'weight': 1", "'durations': {'x': 0}", "duration is 0 for job \"B\"")]
    [InlineData("coil-coating", "'line': {" + Coaters + "}", "'width': 1, 'colors': {'top': 'red'}", "'width': 1",
        "no colour at all")]
    [InlineData("coil-coating", "'line': {" + Coaters + "}",
        "'width': 1, 'colors': {'top': 'RAL 9010'}", "'width': 1, 'colors': {'top': 'ral9010'}", "spelt in several ways")]
    [InlineData("coil-coating", "'line': {" + Coaters + "}",
        "'width': 1, 'colors': {'top': 'a'}", "'width': 0, 'colors': {'top': 'a'}", "width is 0")]
    [InlineData("filling", "'line': {" + Changes + "}", "'base': 'x', 'article': 'cup'",
        "'base': 'x', 'article': 'Cup'", "One article")]
    [InlineData("filling", "'line': {" + Tank + "}", "'base': 'cream', 'volume': 1", "'base': 'cream'", "volume is missing")]
    [InlineData("filling", "'line': {" + Tank + "}", "'base': 'Cream'", "'base': 'milk'", "bases[0] is \"cream\"")]
    [InlineData("filling", "'line': {" + Tank + "}", "'base': 'Sahne'", "'base': 'milk'", "limits nothing")]
    [InlineData("filling", "'line': {'repeatGaps': [{'article': 'cups'}]}", "'article': 'cup s'",
        "'article': 'b'", "does not apply")]
    [InlineData("filling", "'line': {'repeatGaps': [{'article': 'cups'}]}", "'article': 'a'", "'article': 'b'", "none applies")]
    public void Other_data_that_flatters_a_plan_is_found(string kind, string line, string first, string second, string words)
    {
        var json = Utf8(Quoted($"{{'kind': '{kind}', {line}, 'jobs': [{{'id': 'A', {first}}}, {{'id': 'B', {second}}}]}}"));
        Assert.Contains(
            words, Assert.Single(Core.Files.Json.InputReview.Warnings(new(Core.Files.Json.JsonText.Parse(json), new()))));
    }

    [Fact]
    public void A_mistyped_year_is_found() => Assert.Contains("job \"C\"", Assert.Single(Machine(
        "{'id': 'A', 'duration': 1, 'due': '2027-03-16'}, {'id': 'B', 'duration': 1, 'due': '2027-03-17'},"
        + "{'id': 'C', 'duration': 1, 'due': '2028-03-16'}", more: "'start': '2027-03-15T06:00Z',").Warnings));

    [Fact]
    public void The_samples_have_none() => Assert.All(
        Directory.GetFiles(InRepository("samples"), "*.json").Append(InRepository("samples/replanning/line.json")),
        path => Assert.Empty(Instance.Parse(File.ReadAllBytes(path)).Warnings));

    [Theory]
    [MemberData(nameof(SchemaTests.KindNames), MemberType = typeof(SchemaTests))]
    public void Synthetic_instances_have_none(string kind) =>
        Assert.All(Enumerable.Range(1, 20), seed => Assert.Empty(Synthetic.Generate(kind, 3 * seed, seed: seed).Warnings));

    private static Instance Two(string rule, string attributes) => Machine(
        $"{{'id': 'A', 'duration': 1, 'attributes': {{'color': 'black', 'size': 1.5}}}}, {{'id': 'B', 'duration': 1, "
        + $"'attributes': {{{attributes}}}}}",
        $"'transitions': {{'rules': [{rule}]}}");
}
