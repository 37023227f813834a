using Lineup.Core.Kinds.Changeover;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Lateness;
using Lineup.Core.Solving.Search;
using Lineup.Core.Tests.Kinds.Changeover;

namespace Lineup.Core.Tests.Solving.Lateness;

public class LatenessBoundTests
{
    [Fact]
    public void Any_multipliers_give_a_bound()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var (line, rng) = (SmallLines.Draw(seed, 1 + (seed % 5), dates: true).LineOf(), Rng.For(seed));
            var relaxed = SharedOf(line).Relaxed;
            var claimOf = relaxed.Claims.ToDictionary(claim => claim.Job);
            var least = SmallLines.Orders(line)
                .Min(order => relaxed.LatenessOf(order.Skip(line.Orders.Pinned.Length).Select(job => claimOf[job])));
            double[] multipliers = [.. Enumerable.Range(0, rng.Between(1, 12)).Select(_ => rng.NextDouble() * least / 4)];

            var bound = new CapacityRelaxation(relaxed, multipliers.Length).Solve(multipliers, new double[multipliers.Length]);
            Assert.True(relaxed.RoundUp(bound) <= least * (1 + 1e-12), $"Seed {seed}");
        }
    }

    [Fact]
    public void Jobs_that_are_each_on_time_alone_are_seen_to_make_each_other_late()
    {
        var line = Instance.Parse("""
            { "format": 1, "kind": "changeover", "line": {}, "objective": { "makespan": 0 },
              "jobs": [{ "id": "A", "duration": 10, "due": 10, "weight": 3 }, { "id": "B", "duration": 10, "due": 10, "weight": 2 },
                       { "id": "C", "duration": 10, "due": 25, "weight": 9 }, { "id": "D", "duration": 10, "due": 99 }] }
            """).LineOf();

        var steps = SmallLines.Slices(() => new LatenessBound(SharedOf(line)), SmallLines.AsGiven(line), work: 1);

        Assert.Equal(40, SmallLines.Best(line).Cost);
        Assert.Equal(40, steps[^1].Value);
    }

    [Fact]
    public void The_instant_bound_counts_pinned_jobs_and_waits()
    {
        var line = Instance.Parse("""
            { "format": 1, "kind": "changeover", "line": {}, "pinned": ["A"],
              "jobs": [{ "id": "A", "duration": 10, "release": 5, "due": 12 }, { "id": "B", "duration": 10, "release": 40, "due": 45, "weight": 2 }] }
            """).LineOf();

        Assert.Equal(50 + 3 + (2 * 5), SharedOf(line).Instant
            .Advance(null, SmallLines.AsGiven(line), Budget.Unlimited).Value);
    }

    private static SharedBounds SharedOf(ChangeoverLine line) => new(line.Orders, () => line.Table);
}
