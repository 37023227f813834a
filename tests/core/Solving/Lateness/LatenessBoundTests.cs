using Lineup.Core.Kinds.Changeover;
using Lineup.Core.Solving.Lateness;
using Lineup.Core.Solving.Paths;
using Lineup.Core.Solving.Search;
using Lineup.Core.Tests.Kinds.Changeover;

namespace Lineup.Core.Tests.Solving.Lateness;

public class LatenessBoundTests
{
    [Fact]
    public void No_slice_exceeds_the_enumerated_optimum()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var line = SmallLines.Draw(seed, seed % 7, dates: true).LineOf();
            var (orders, best) = (line.Orders, SmallLines.Best(line));
            var path = new PathBound("path", () => line.Table, orders.Pinned,
                ticks => orders.Objective.Of(orders.TotalDuration + ticks, 0))
            { Closed = line.Closed };

            SmallLines.AssertValid(new DurationBound(orders).Advance(null, best, Budget.Unlimited), best);
            SmallLines.Slices(() => new LatenessBound(orders, () => GapsOf(line), seed % 2 == 0 ? path : null),
                SmallLines.AsGiven(line), work: 2e-3)
                .ForEach(step => SmallLines.AssertValid(step, best));
        }
    }

    [Fact]
    public void Any_multipliers_give_a_bound()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var (line, rng) = (SmallLines.Draw(seed, 1 + (seed % 5), dates: true).LineOf(), Rng.For(seed));
            var relaxed = new RelaxedLine(line.Orders, GapsOf(line));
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

        var steps = SmallLines.Slices(() => new LatenessBound(line.Orders, () => GapsOf(line)), SmallLines.AsGiven(line), work: 1);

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

        Assert.Equal(50 + 3 + (2 * 5), new DurationBound(line.Orders)
            .Advance(null, SmallLines.AsGiven(line), Budget.Unlimited).Value);
    }

    private static LeastGaps GapsOf(ChangeoverLine line) => LeastGaps.Of(line.Table, line.Orders.Pinned);
}
