using Lineup.Core.Kinds.CoilCoating;
using Lineup.Core.Kinds.CoilCoating.Annealing;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.CoilCoating.Annealing;

public class IncrementalEvaluatorTests
{
    [Theory]
    [InlineData(3, false)]
    [InlineData(16, false)]
    [InlineData(4, true)]
    [InlineData(4, true, true)]
    public void After_every_move_the_incremental_cost_is_that_of_a_full_evaluation(
        int mostCoaters, bool dated, bool rules = false)
    {
        const double Penalty = 3;
        for (var seed = 0; seed < 40; seed++)
        {
            var (rng, instance) = (Rng.For(seed), SmallLines.Random(seed, coils: 24, mostCoaters, dated, rules: rules));
            var line = instance.LineOf();
            if (line.Orders.Pinned.Any(coil => line.Orders.Jobs[coil].After.Length > 0))
                continue;
            var (lanes, arcs) = (new TankLanes(line), new ArcCosts(line));
            var plan = Loaded(lanes, arcs, rng);
            var (picker, timed) = (new MovePicker(plan, lanes, arcs, dated), new TimedEvaluator(line, plan, arcs));
            timed.Load(Penalty, surcharge: 0);
            for (var draw = 0; draw < 40; draw++)
            {
                var place = rng.Next(line.Count);
                var move = draw % 4 == 0 ? picker.Retank(place, rng) : picker.Around(place, rng);
                if (move is null || !timed.KeepsPrecedences(move))
                    continue;
                var tried = plan.Cost + plan.Try(move, picker.Retanking, plan.EstimateDelta(move), long.MaxValue);
                plan.SwapTrialGaps();
                var triedOnTheClock = timed.Cost + timed.ExactDelta(move);
                Assert.True(rules || timed.Cost + timed.TriedDelta(move) <= triedOnTheClock + 1e-3);
                plan.SwapTrialGaps();
                if (draw % 3 == 0)
                    continue; // a move that is only tried must leave no trace
                plan.Commit(move);
                timed.Follow(move);

                var full = GapFillingCrews.Staff(lanes, [.. plan.Order], lanes.ToTanks(plan.Order, plan.Switches)).ToPlan(line);
                Assert.Equal((full.SetupTime, full.SetupTime), (plan.Cost, tried.Value));
                Assert.Equal((full.Cost, full.Violation), (line.Orders.Objective.Of(timed.Totals), timed.Totals.Violation));
                Assert.Equal(line.Clock.Precedences.Sort(plan.Order), plan.Order);
                Assert.Equal((1000 * full.Cost) + (Penalty * full.Violation), triedOnTheClock, tolerance: 1e-3);
                Assert.Equal(full.Violation == 0, Solver.Check(instance, new ResultBuilder(instance).Lay(full)).Count == 0);
            }
        }
    }

    [Fact]
    public void Switches_and_tanks_say_the_same()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var line = SmallLines.Random(seed, coils: 20, mostCoaters: 16).LineOf();
            var lanes = new TankLanes(line);
            var plan = Loaded(lanes, new ArcCosts(line), Rng.For(seed));
            var switches = new int[line.Count];

            lanes.ToSwitches(new Allocation(plan.Order, lanes.ToTanks(plan.Order, plan.Switches), []), switches);

            Assert.Equal(plan.Switches, switches);
        }
    }

    [Fact]
    public void Coils_that_differ_only_in_duration_share_a_class()
    {
        var line = Instance.Parse("""
            {"format": 1, "kind": "coil-coating",
             "line": {"coaters": [{"name": "top", "tanks": 2}], "colorChange": 1, "rollerChange": 1, "transitions": {"rules": [{"attribute": "oven", "minutes": 5}]}},
             "jobs": [{"id": "a", "duration": 1, "width": 1, "colors": {"top": "red"}, "attributes": {"oven": 1}},
                      {"id": "b", "duration": 2, "width": 1, "colors": {"top": "red"}, "attributes": {"oven": 2}},
                      {"id": "c", "duration": 3, "width": 1, "colors": {"top": "red"}, "attributes": {"oven": 1}},
                      {"id": "d", "duration": 1, "width": 2, "colors": {"top": "red"}, "attributes": {"oven": 1}}]}
            """).LineOf();

        Assert.Equal([0, 1, 0, 2], line.ClassOf);
    }

    private static IncrementalEvaluator Loaded(TankLanes lanes, ArcCosts arcs, Rng rng)
    {
        var plan = new IncrementalEvaluator(lanes, arcs);
        plan.Load(lanes.Line.Allowed(SmallLines.Shuffled(lanes.Line, rng)),
            [.. lanes.Switchable.Select(switchable => switchable & rng.Next(int.MaxValue))]);
        return plan;
    }
}
