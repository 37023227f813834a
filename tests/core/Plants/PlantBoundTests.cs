using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Plants;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using Lineup.Core.Tests.Files.Json;
using Lineup.Core.Tests.RandomLines;

namespace Lineup.Core.Tests.Plants;

public class PlantBoundTests
{
    private static readonly Approach Auto = new("auto", null, new Settings(new Dictionary<string, string>(), new Faults()));

    [Fact]
    public void Every_bound_holds_whole_and_cut_short_and_the_search_over_assignments_is_exact()
    {
        var (proven, infeasible) = (0, 0);
        foreach (var (seed, plant) in Enumerable.Range(0, 240)
            .Select(seed => (seed, new RandomPlant(seed, seed % 6, lines: 2 + (seed / 6 % 2)))))
        {
            if (plant.Read()?.Problem is not { } problem)
                continue;
            var best = new Enumeration(plant).Best()?.Objective;
            var first = problem.Allocate(Enumerable.Range(0, plant.Jobs.Length).ToArray(), Auto, new Budget(work: 0));
            foreach (var bound in problem.StrategyFor(Auto).Bounds)
            {
                var steps = Slices(bound, first, work: seed % 2 == 0 ? 2e-5 : 1);
                Assert.False(best is not null
                    && steps.Exists(step => step.Infeasible || step.Value > best + 1e-9), $"Seed {seed}: {bound.Name}");
                if (bound.Name != "all-assignments")
                    continue;
                Assert.Equal((seed, best, best is null), (seed, steps[^1].Value, steps[^1].Infeasible));
                Assert.Equal(best, steps.Select(step => step.Found).Append(first).Min(Plan.BestFirst) is { Violation: 0 } found
                    ? found.Cost : null);
                (proven, infeasible) = best is null ? (proven, infeasible + 1) : (proven + 1, infeasible);
            }
        }
        Assert.True(proven > 150 && infeasible > 3, $"{proven} proven, {infeasible} without a schedule");
    }

    [Fact]
    public void A_paused_transition_frees_its_crew_for_a_line_with_other_hours()
    {
        const string Lines = "{'name': 'east', 'calendar': {'downtime': [{'from': 10, 'to': 100}]}}, {'name': 'west'}";
        const string Jobs = "{'id': 'A', 'duration': 5, 'lines': ['east'], 'attributes': {'color': 1}},"
            + "{'id': 'B', 'duration': 85, 'lines': ['west'], 'attributes': {'color': 1}}";
        var plant = PlantReaderTests.Plant(Lines, Jobs,
            "'setupCrews': 1, 'line': {'previous': {'attributes': {'color': 0}}, 'transitions': {'rules': [{'attribute': 'color', 'minutes': 20}]}},");
        var result = Solver.Solve(plant, new() { Generations = 50 });
        Assert.Equal((115, "optimal"), (result.Objective, result.Status));
    }

    [Fact]
    public void The_assignment_bound_sees_eligibility_setups_and_lateness()
    {
        // Two of the three lines can run nothing but one short job, and the third must change colour three times.
        var jobs = Enumerable.Range(0, 20).Select(job =>
            $"{{'id': 'J{job}', 'duration': 10, 'due': 100, 'lines': ['a'], 'attributes': {{'color': {job % 4}}}}}");
        var plant = PlantReaderTests.Plant("{'name': 'a'}, {'name': 'b'}, {'name': 'c'}",
            $"{{'id': 'X', 'duration': 1, 'attributes': {{'color': 0}}}}, {string.Join(",", jobs)}",
            "'line': {'transitions': {'rules': [{'attribute': 'color', 'minutes': 30}]}},");
        var result = Solver.Solve(plant, new() { Generations = 25, Islands = 1 });
        Assert.InRange(result.UnavoidableLateness.Value, 350, result.Lateness.Value);
        Assert.InRange(result.LowerBound.Value - result.UnavoidableLateness.Value, 250, 290.001);
    }

    // Each line's best allocation is tested against enumeration with its kind. No way to join such plans may beat the proof.
    [Theory]
    [InlineData("coil-coating")]
    [InlineData("filling")]
    public void Small_plants_of_a_kind_with_decisions_are_proven_and_no_orders_do_better(string kind)
    {
        for (var seed = 0; seed < 6; seed++)
        {
            var json = JsonNode.Parse(Synthetic.Generate(kind, 4, seed, ("due-share", $"{seed % 2}")).ToJson());
            json["lines"] = JsonNode.Parse(Given.Quoted(
                "[{'name': 'east'}, {'name': 'west', 'speed': 0.8, 'calendar': {'downtime': [{'from': 40, 'to': 70}]}}]"));
            json["objective"] = new JsonObject { ["setupTime"] = seed / 4 };
            json["jobs"][1]["after"] = seed % 3 == 0
                ? null
                : new JsonArray(new JsonObject { ["job"] = (string)json["jobs"][0]["id"], ["minutes"] = 10 });
            var instance = Instance.Parse(json.ToJsonString());
            var result = Solver.Solve(instance, new() { Generations = 100, Islands = 1, Threads = 1 });
            var plans = AllOrders([0, 1, 2, 3])
                .Select(orders => ((PlantProblem)instance.Problem).Allocate(orders, Auto, new Budget(work: 0.001)));
            Assert.Equal((seed, "optimal"), (seed, result.Status));
            Assert.DoesNotContain(result.Warnings ?? [], warning => warning.StartsWith("Bound", StringComparison.Ordinal));
            Assert.InRange(plans.Min(Plan.BestFirst).Cost, result.Objective - 1e-9, result.Objective * 1.2);
        }

        static IEnumerable<int[][]> AllOrders(int[] jobs) => jobs is [var job, .. var rest]
            ? from orders in AllOrders(rest)
              from line in Enumerable.Range(0, 2)
              from place in Enumerable.Range(0, orders[line].Length + 1)
              select orders.Select((order, index) => index == line ? [.. order[..place], job, .. order[place..]]
                  : order).ToArray()
            : [[[], []]];
    }

    private static List<BoundStep> Slices(IBound bound, Plan incumbent, double work)
    {
        List<BoundStep> steps = [bound.Advance(null, incumbent, new Budget(work: work))];
        while (!steps[^1].Finished)
            steps.Add(bound.Advance(steps[^1].State, incumbent, new Budget(work: work * steps.Count)));
        return steps;
    }
}
