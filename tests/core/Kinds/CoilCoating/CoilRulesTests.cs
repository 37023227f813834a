using System.Text.Json.Nodes;
using Lineup.Core.Kinds.CoilCoating.Annealing;
using Lineup.Core.Kinds.CoilCoating.Bounds.Orders;
using Lineup.Core.Solving.Search;
using Lineup.Core.Tests.Kinds.CoilCoating.Bounds;

namespace Lineup.Core.Tests.Kinds.CoilCoating;

/// <summary>Whole runs under calendars, hard rules and costs.</summary>
public sealed class CoilRulesTests
{
    private static readonly SolveOptions SearchAlone = new() { Generations = 3, Islands = 1, Threads = 1, NoBounds = true };

    [Fact]
    public void The_search_alone_is_as_good_as_every_order_with_every_choice_of_tanks()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var instance = SmallLines.Random(seed, coils: 4, mostCoaters: 2, dated: seed % 2 == 0, rules: true);
            var (line, lanes) = (instance.LineOf(), new TankLanes(instance.LineOf()));
            var best = SmallLines.AllOrders(line)
                .SelectMany(order =>
                    SmallLines.AllTanks(line, order).Select(tanks => GapFillingCrews.Staff(lanes, order, tanks).ToPlan(line)))
                .Min(Plan.BestFirst);
            if (best.Violation > 0)
                continue;

            var result = Solver.Solve(instance, SearchAlone);

            Assert.True(result.Objective < best.Cost - 1e-9
                || (result.Objective < best.Cost + 1e-9 && result.SetupTime <= best.SetupTime / 1000.0),
                $"Seed {seed}: {result.Objective} with {result.SetupTime} for {best}");
        }
    }

    [Fact]
    public void A_run_ends_at_the_enumerated_optimum_or_proves_that_there_is_none()
    {
        var options = new SolveOptions { Generations = 1000, Islands = 1, Threads = 1 };
        for (var seed = 2000; seed < 2030; seed++)
        {
            var instance = new TinyLines(4) { Rules = true }.Make(seed);
            var optimum = new TickByTick(instance.LineOf()).Optimum();
            if (double.IsInfinity(optimum))
            {
                var refusal = Assert.Throws<NoFeasibleSequenceException>(() => Solver.Solve(instance, options));
                Assert.True(refusal.NoneExists, $"Seed {seed}");
                continue;
            }

            var result = Solver.Solve(instance, options);

            Assert.True(result.Status == Result.Optimal && Math.Abs(result.Objective - optimum) < 1e-9, $"Seed {seed}");
        }
    }

    [Fact]
    public void Eight_coils_are_settled_with_little_work()
    {
        List<string> unsettled = [];
        for (var seed = 0; seed < 16; seed++)
        {
            var plain =
                JsonNode.Parse(Synthetic.Generate("coil-coating", 8, seed, ("due-share", seed % 2 == 0 ? "0" : "0.7")).ToJson());
            var line = new RandomRules(unit: 1, horizon: 300).AddTo(plain.AsObject(), seed).LineOf();
            var start = new CoilBreeder(new TankLanes(line), new ArcCosts(line), null).Found(1, Rng.For(seed), Budget.Unlimited);
            var budget = new Budget(work: 1.5);

            var step = new OrderProof(line, offersPlans: true).Advance(null, start, budget);

            if (!step.Finished)
                unsettled.Add($"{seed}: {line.Orders.Features}");
        }
        Assert.Empty(unsettled);
    }

    [Fact]
    public void Of_the_plans_that_a_fixed_start_makes_equal_the_one_with_least_setup_time_wins()
    {
        var instance = Instance.Parse("""
            {"format": 1, "kind": "coil-coating",
             "line": {"coaters": [{"name": "top", "tanks": 1}], "colorChange": 10, "rollerChange": 0},
             "jobs": [{"id": "R1", "duration": 5, "width": 1, "colors": {"top": "red"}},
                      {"id": "B1", "duration": 5, "width": 1, "colors": {"top": "blue"}},
                      {"id": "R2", "duration": 5, "width": 1, "colors": {"top": "red"}},
                      {"id": "G", "duration": 5, "width": 1, "colors": {"top": "green"}},
                      {"id": "B2", "duration": 5, "width": 1, "colors": {"top": "blue"}, "fixedStart": 500}]}
            """);

        var result = Solver.Solve(instance, new() { Generations = 100, Threads = 1 });

        Assert.Equal((Result.Optimal, 505, 20), (result.Status, result.Objective, result.SetupTime));
    }

    [Fact]
    public void A_long_plan_keeps_deadlines_and_precedences_that_one_hidden_order_meets()
    {
        var root = JsonNode.Parse(Synthetic.Generate("coil-coating", 40, 1).ToJson());
        root["line"]["calendar"] = JsonNode.Parse("""{"downtime": [{"from": 400, "to": 900}, {"from": 1500, "to": 2000}], "jobsPause": false}""");
        var runs = Solver.Evaluate(Instance.Parse(root.ToJsonString()), options: new() { Allocator = "fifo" })
            .Tasks.Where(task => task.Type == "job").ToArray();
        for (var coil = 3; coil < runs.Length; coil += 3)
        {
            root["jobs"][coil][coil % 15 == 0 ? "fixedStart" : "latestEnd"] = coil % 15 == 0 ? runs[coil].Start : runs[coil].End;
            root["jobs"][coil]["after"] = new JsonArray(new JsonObject { ["job"] = runs[coil - 3].Job, ["minutes"] = 10 });
        }
        var instance = Instance.Parse(root.ToJsonString());

        var result = Solver.Solve(instance, SearchAlone with { Generations = 1 });

        Assert.Empty(Solver.Check(instance, result));
        Assert.True(result.Objective < runs[^1].End);
    }
}
