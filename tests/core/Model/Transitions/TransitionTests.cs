using System.Text.Json;
using Lineup.Core.Files.Json;
using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Model.Transitions;

public class TransitionTests
{
    private const string Steps = "'steps': [{'above': 0.5, 'minutes': 16}, {'above': 0.15, 'minutes': 8}]";
    private const string Table = "'minutes': 20, 'table': {'black': {'white': 45, 'black': 2}, '0.5': {'1': 3}}";
    private const string TwoJobs = "{'id': 'A', 'duration': 1, 'attributes': {'a': 1}}, {'id': 'B', 'duration': 1}";

    [Theory]
    [InlineData(Steps, "0.6", "0.75", 0)]
    [InlineData(Steps, "0.6", "0.7500000000000001", 0)]
    [InlineData(Steps, "0.6", "0.76", 8)]
    [InlineData(Steps, "2", "1", 16)]
    [InlineData(Steps, "2", "null", 0)]
    [InlineData(Steps + ", 'direction': 'up'", "2", "1", 0)]
    [InlineData(Steps + ", 'direction': 'up'", "1", "2", 16)]
    [InlineData(Steps + ", 'direction': 'down'", "2", "1", 16)]
    [InlineData(Table, "'black'", "'white'", 45)]
    [InlineData(Table, "'white'", "'black'", 20)]
    [InlineData(Table, "'black'", "'black'", 2)]
    [InlineData(Table, "'white'", "'white'", 0)]
    [InlineData(Table, "0.50", "1.0", 3)]
    public void A_rule_prices_a_pair(string rule, string before, string after, double minutes)
    {
        var jobs =
            $"{{'id': 'A', 'duration': 0, 'attributes': {{'a': {before}}}}}, {{'id': 'B', 'duration': 0, 'attributes': {{'a': {after}}}}}";
        Assert.Equal(minutes, Solver.Evaluate(Machine(jobs, $"'transitions': {{'rules': [{{'attribute': 'a', {rule}}}]}}")).Makespan);
    }

    [Theory]
    [InlineData("max", 1 + 7)]
    [InlineData("sum", 1 + 7 + 5)]
    public void Rules_combine_and_read_the_previous_job_and_the_jobs_own_fields(string combine, double makespan)
    {
        var line = $"'previous': {{'duration': 9, 'attributes': {{'a': 2}}}}, 'transitions': {{'combine': '{combine}', "
            + "'rules': [{'attribute': 'a', 'minutes': 5}, {'attribute': 'duration', 'minutes': 7}]}";
        Assert.Equal(makespan, Solver.Evaluate(Machine("{'id': 'A', 'duration': 1, 'attributes': {'a': 1}}", line)).Makespan);
    }

    [Fact]
    public void A_matrix_goes_from_row_to_column_and_null_forbids()
    {
        var instance = Machine(TwoJobs, "'transitions': {'matrix': [[-1, 2.5], [null, null]], 'fromStart': [4, 0]}");
        Assert.Equal(4 + 1 + 2.5 + 1, Solver.Evaluate(instance).Makespan);
        Assert.Contains("B → A", Assert.Throws<NoFeasibleSequenceException>(() => Solver.Evaluate(instance, ["B", "A"])).Message);
    }

    [Theory]
    [InlineData("'matrix': [[0, 1], [1]]", "matrix-shape", "matrix[1]")]
    [InlineData("'matrix': [[0, 1]]", "matrix-shape", "matrix")]
    [InlineData("'matrix': [[0, -1], [1, 0]]", "out-of-range", "matrix[0][1]")]
    [InlineData("'matrix': [[0, 1], [1, 0]], 'fromStart': [1]", "matrix-shape", "fromStart")]
    [InlineData("'matrix': [[0, 1], [1, 0]], 'rules': []", "conflict", "rules")]
    [InlineData("'rules': [{'attribute': 'a'}]", "missing", "rules[0]")]
    [InlineData("'rules': [{'attribute': 'a', 'steps': [{'above': 1}]}]", "missing", "rules[0].steps[0].minutes")]
    [InlineData("'rules': [{'attribute': 'a', 'minutes': 1, 'direction': 'up'}]", "conflict", "rules[0].direction")]
    public void Faulty_transitions_are_refused_at_their_place(string transitions, string code, string path)
    {
        var fault = Fault(() => Machine(TwoJobs, $"'transitions': {{{transitions}}}"));
        Assert.Equal((code, $"line.transitions.{path}"), (fault.Code, fault.Path));
    }

    [Fact]
    public void The_searchs_table_equals_the_rules_for_every_pair()
    {
        var random = new Random(1);
        for (var round = 0; round < 50; round++)
        {
            var json =
                $"{{'jobs': [{string.Join(',', Enumerable.Range(0, 7).Select(_ => Job()))}], 'previous': {Job()}, 'transitions': "
                + $"{{'combine': '{(round % 2 == 0 ? "max" : "sum")}', 'rules': [{{'attribute': 'a', {Steps}}}, "
                + "{'attribute': 'b', 'minutes': 5, 'table': {'0': {'1': null, '0': 1}}}]}}";
            var line = new Field(JsonElement.Parse(Quoted(json)), new Faults());
            var model = new TransitionReader(TransitionReader.Minutes).Read(line["transitions"], line["jobs"].Items(), line["previous"]);
            line.Faults.ThrowIfAny();
            foreach (var (source, target) in Enumerable.Range(0, 8 * 7).Select(cell => Math.DivRem(cell, 7)))
                Assert.Equal(source == target ? 0 : model.Between(source, target), model.Table[source, target]);
        }

        string Job() => random.Next(5) == 0 ? "{}" : $"{{'attributes': {{'a': 0.{random.Next(9)}, 'b': {random.Next(3)}}}}}";
    }
}
