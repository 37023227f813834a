using Lineup.Core.Kinds.CoilCoating;
using Lineup.Core.Replanning;
using Lineup.Core.Solving;

namespace Lineup.Core.Tests.Replanning;

/// <summary>What each kind remembers across a replan.</summary>
public class CarryOverTests
{
    [Fact]
    public void A_coil_finds_the_colour_that_a_frozen_one_left_in_its_tank()
    {
        var line = Coils(Coil("A", "red"), Coil("B", "blue"));
        line.Send(line.Add(31, Coil("N", "red")));
        Assert.Equal((90, 1), (line.Result.Makespan, line.TaskOf("N").Tanks["top"]));
    }

    [Fact]
    public void Crew_work_under_way_goes_on_also_for_another_coil_of_that_colour()
    {
        var line = Coils(Coil("A", "red"), Coil("B", "green"));
        line.Send(line.Add(15, Coil("N", "green", """, "due": 0""")));
        Assert.Equal(("ANB", 90), (line.Sequence, line.Result.Makespan));
        Assert.Equal([new CrewWork("top", 2, "N", 1, 0, 20)], line.Result.CrewWork);
    }

    [Fact]
    public void Crews_work_for_a_new_coil_from_now_on_and_not_in_the_past()
    {
        var line = Coils(Coil("A", "red"));
        line.Send(line.Add(18, Coil("N", "green")));
        Assert.Equal([new CrewWork("top", 2, "N", 1, 18, 30)], line.Result.CrewWork);
        Assert.Equal(38, line.StartOf("N"));
    }

    [Fact]
    public void Crew_work_that_a_search_found_is_kept_around_a_new_coil()
    {
        var instance = Synthetic.Generate("coil-coating", 40, seed: 2);
        var result = Solver.Solve(instance, new() { Generations = 1, Islands = 1, Threads = 1, NoBounds = true });
        var (coils, slots) = (((CoilProblem)instance.Problem).Line, Slots.Of(result));
        int[] order = [.. result.Sequence.Select(job => coils.Orders.IndexOf[job])];
        var tanks = CoilLayout.TanksOf(coils, result);
        Assert.Equal(result.Objective, new PlannedCrews(coils, slots).Staff(order, tanks).ToPlan(coils).Cost);
        foreach (var place in new[] { 0, 13, 39 })
        {
            var plan = new PlannedCrews(coils, [.. slots[..place], .. slots[(place + 1)..]]).Staff(order, tanks).ToPlan(coils);
            Assert.Empty(Solver.Check(instance, new ResultBuilder(instance).Lay(plan)));
        }
    }

    [Fact]
    public void A_coil_that_starts_before_its_tank_can_be_ready_is_restated()
    {
        var line = Coils(Coil("A", "red"), Coil("B", "green"), Coil("C", "blue"));
        line.Send(line.Started(16, "B"));
        Assert.Equal(16, line.StartOf("B"));
        Assert.Contains(line.Plan.Restated, note => note.Contains("tank 2 of top"));
    }

    [Theory]
    [InlineData(""" "cleaning": { "minutes": 20, "interval": 100, "sinceLast": 30 } """, 80)]
    [InlineData(""" "repeatGaps": [{ "article": "A", "minutes": 70 }] """, 100)]
    [InlineData(
        """ "capacities": [{ "name": "tank", "bases": ["milk"], "measure": "volume", "limit": 25, "gap": 40, "gapPerVolume": 0.5 }] """, 110)]
    [InlineData(""" "capacities": [{ "name": "tank", "bases": ["milk"], "measure": "volume", "limit": 30, "gap": 40 }] """, 60)]
    [InlineData(""" "capacities": [{ "name": "run", "bases": ["milk"], "measure": "elapsed", "limit": 80, "gap": 15 }] """, 75)]
    public void A_new_lot_keeps_the_rules_that_frozen_lots_have_set_going(string rule, double start)
    {
        var line = Lots(rule, freeze: 60);
        Assert.Equal(start, line.Send(line.Add(1, Lot("N", "A"))).StartOf("N"));
    }

    [Fact]
    public void A_gap_outlasts_the_folding_of_the_group_before_it()
    {
        var line = Lots(
            """ "capacities": [{ "name": "tank", "bases": ["milk"], "measure": "volume", "limit": 25, "gap": 3000 }] """);
        line.Send(line.Add(2000, Lot("N", "A")));
        Assert.Equal(("N", 3060), (line.Sequence, line.StartOf("N")));
    }

    [Fact]
    public void A_delay_brings_a_cleaning_forward_and_a_reported_start_overrules_it()
    {
        const string Rule = """ "cleaning": { "minutes": 20, "interval": 70 } """;
        var (line, other) = (Lots(Rule, freeze: 60), Lots(Rule));
        Assert.Contains(line.Send(line.Delay(5, 50)).Result.Tasks, task => task.Type == "cleaning");
        Assert.Null(line.Result.Warnings);
        Assert.Equal(["B overruns the cleaning interval by 15 minutes."], other.Send(other.Started(55, "B")).Result.Warnings);
    }

    private static string Coil(string id, string color, string more = "") =>
        $$"""{ "id": "{{id}}", "duration": 30, "width": 1000, "colors": { "top": "{{color}}" }{{more}} }""";

    private static TestLine Coils(params string[] coils) => new($$"""
        { "kind": "coil-coating", "jobs": [{{string.Join(',', coils)}}], "line": { "colorChange": 20, "rollerChange": 10,
          "coaters": [{ "name": "top", "tanks": 2, "initial": [{ "color": "red", "width": 1000 }, { "color": "blue", "width": 1000 }] }] } }
        """);

    private static string Lot(string id, string article) =>
        $$"""{ "id": "{{id}}", "duration": 30, "base": "milk", "article": "{{article}}", "volume": 10 }""";

    private static TestLine Lots(string rule, double freeze = 0) => new(
        $$"""
        { "kind": "filling", "jobs": [{{Lot("A", "A")}}, {{Lot("B", "B")}}],
          "line": { "productChange": 0, "sortChange": 0, "packagingChange": 0, {{rule}} } }
        """,
        freeze);
}
