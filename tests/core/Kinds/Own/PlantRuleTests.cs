using System.Text.Json.Nodes;
using Lineup.Core.Tests.Files.Json;
using Lineup.Core.Tests.RandomLines;

namespace Lineup.Core.Tests.Kinds.Own;

public class PlantRuleTests
{
    private static readonly LineKind Plain = new("plain", [], [], (_, _) => new Rule(_ => { }));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_rule_that_adds_nothing_gives_a_changeover_lines_optimum_under_every_rule(bool noBounds)
    {
        var solved = 0;
        foreach (var (seed, plant) in Enumerable.Range(0, 50).Select(seed => (seed, new RandomPlant(seed, 5))))
        {
            if (plant.IsWheel || plant.Read() is null || new Enumeration(plant).Best() is not var (objective, _))
                continue;
            var json = JsonNode.Parse(plant.Json());
            json["kind"] = Plain.Name;
            var result = Solver.Solve(Instance.Parse(json.ToJsonString(), Plain),
                new() { Generations = 6, Islands = 1, NoBounds = noBounds });
            Assert.Equal((seed, objective, noBounds ? "feasible" : "optimal"), (seed, result.Objective, result.Status));
            solved++;
        }
        Assert.InRange(solved, 25, 50);
    }

    [Fact]
    public void A_stoppage_pauses_in_closed_time_and_a_cleaning_waits_for_an_opening_that_it_fits()
    {
        var kind = new LineKind("washer", [], [], (_, _) => new Rule(schedule =>
        {
            schedule.Stoppage(15);
            schedule.Cleaning(20);
        }));
        var instance = Instance.Parse(Given.Quoted("{'format': 1, 'kind': 'washer', 'jobs': [{'id': 'A', 'duration': 5}],"
            + "'line': {'calendar': {'downtime': [{'from': 10, 'to': 20}, {'from': 40, 'to': 50}]}}}"), kind);
        Assert.Equal(
            [("stoppage", 10), ("downtime", 20), ("stoppage", 25), ("wait", 40), ("downtime", 50), ("cleaning", 70), ("job", 75)],
            Solver.Evaluate(instance).Tasks.Select(task => (task.Type, task.End)));
    }

    [Fact]
    public void A_field_that_a_kind_had_first_keeps_the_kinds_meaning()
    {
        var kind = new LineKind("older", ["calendar"], ["after", "latestEnd"], (_, _) => new Rule(_ => { }));
        var instance = Instance.Parse(Given.Quoted("{'format': 1, 'kind': 'older', 'line': {'calendar': 'julian'},"
            + "'jobs': [{'id': 'A', 'duration': 5, 'after': 'lunch', 'latestEnd': 1}]}"), kind);
        Assert.Equal(5, Solver.Solve(instance).Objective);
    }

    private sealed class Rule(Action<ScheduleBuilder> beforeEachJob) : AllocationRule
    {
        public override void Allocate(ReadOnlySpan<int> order, ScheduleBuilder schedule)
        {
            foreach (var _ in order)
            {
                beforeEachJob(schedule);
                schedule.RunNextJob();
            }
        }
    }
}
