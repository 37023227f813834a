using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Kinds.CoilCoating;
using Lineup.Core.Kinds.CoilCoating.Bounds;
using Lineup.Core.Kinds.CoilCoating.Bounds.Histories;
using Lineup.Core.Kinds.CoilCoating.Bounds.Orders;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.CoilCoating.Bounds.Histories;

public sealed class HistoryBoundTests
{
    [Fact]
    public void It_stays_below_the_optimum_of_lines_too_long_for_brute_force_and_mostly_meets_it()
    {
        var met = 0;
        for (var seed = 0; seed < 24; seed++)
        {
            var lines =
                new TinyLines(7) { Unit = 2000, Extras = false, Speedups = [1, 2], Tanks = [[2, 2, 1], [2, 2, 2], [2, 1]] };
            var line = TinyLines.LineOf(lines.Make(seed));

            var (bound, optimum) = (Last(line, Bound(line)), Last(line, new OrderProof(line, offersPlans: false)));

            Assert.True(bound <= optimum, $"Seed {seed}: {bound} is above {optimum}.");
            met += bound == optimum ? 1 : 0;
        }
        Assert.InRange(met, 12, 24);
    }

    [Fact]
    public void It_allows_for_a_class_that_is_split_to_bridge_others()
    {
        // Only the two plain coils can stand between the others.
        var line = TinyLines.LineOf(Instance.Parse("""
            { "format": 1, "kind": "coil-coating",
              "line": { "coaters": [{ "name": "top", "tanks": 2 }], "colorChange": 10, "rollerChange": 0,
                        "transitions": { "matrix": [[0, 50, 50, 0, 0], [50, 0, 50, 0, 0], [50, 50, 0, 0, 0], [0, 0, 0, 0, 0],
                            [0, 0, 0, 0, 0]] } },
              "jobs": [{ "id": "A", "duration": 5, "width": 1, "colors": { "top": "a" } },
                       { "id": "B", "duration": 5, "width": 1, "colors": { "top": "b" } },
                       { "id": "C", "duration": 5, "width": 1, "colors": { "top": "c" } },
                       { "id": "P1", "duration": 10, "width": 1, "colors": { "top": "plain" } },
                       { "id": "P2", "duration": 10, "width": 1, "colors": { "top": "plain" } }] }
            """));

        Assert.Equal(35, Last(line, Bound(line)));
    }

    [Fact]
    public void It_rises_from_slice_to_slice_and_passes_the_local_setups()
    {
        var line = TinyLines.LineOf(Synthetic.Generate("coil-coating", 30, 1));
        var local = Last(line, CoilBounds.For(line).Single(bound => bound.Name == "local-setups"));

        double[] values =
            [.. TinyLines.Slices(Bound(line), TinyLines.FifoPlan(line), 0.02, most: 6).Select(step => step.Value.Value)];

        Assert.Equal(values.Order(), values);
        Assert.True(values[^1] > Math.Max(values[0], local), $"{values[^1]} against {values[0]} and {local}.");
    }

    [Fact]
    public void It_goes_on_rising_when_few_orders_are_allowed()
    {
        var (instance, rng) = (JsonNode.Parse(Synthetic.Generate("coil-coating", 30, 1).ToJson()), Rng.For(1));
        var rows =
            Enumerable.Range(0, 30).Select(_ => Enumerable.Range(0, 30).Select(_ => rng.Chance(0.7) ? null : (int?)rng.Next(10)));
        instance["line"]["transitions"] = new JsonObject { ["matrix"] = JsonSerializer.SerializeToNode(rows) };
        var line = TinyLines.LineOf(Instance.Parse(instance.ToJsonString()));

        BoundStep[] steps = [.. TinyLines.Slices(Bound(line), TinyLines.FifoPlan(line), 0.3, most: 2)];

        Assert.True(steps[1].Value > steps[0].Value);
    }

    private static HistoryBound Bound(CoilLine line) => new(line, new SharedBounds(line.Orders, null));

    private static double Last(CoilLine line, IBound bound) =>
        TinyLines.Slices(bound, TinyLines.FifoPlan(line), 10).Last().Value.Value;
}
