using Lineup.Core.Kinds.Changeover;
using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using Lineup.Core.Tests.Kinds.Changeover;
using Lineup.Core.Timing;

namespace Lineup.Core.Tests.Solving.Bounds;

public class SharedBoundsTests
{
    [Fact]
    public void No_slice_and_no_term_exceeds_the_enumerated_least()
    {
        for (var seed = 0; seed < EnumeratedLine.Many(250); seed++)
        {
            var truth = EnumeratedLine.Draw(seed, seed / 3 % 7);

            truth.Hold(truth.Shared().Instant.Advance(null, truth.Incumbent, Budget.Unlimited));
            truth.Hold(() => truth.Shared().WithOtherTerms(truth.Shared().Path("path", () => truth.Line.Table)), work: 5e-3);
        }
    }

    [Fact]
    public void Every_schedule_keeps_what_is_deduced()
    {
        var (ruledOut, refuted) = (0, 0);
        for (var seed = 0; seed < EnumeratedLine.Many(1500); seed++)
        {
            var truth = EnumeratedLine.Draw(seed, 2 + (seed % 5));
            var (deduced, count) = (truth.Shared().Deductions, truth.Line.Orders.Count);
            ruledOut += deduced.Arcs.Cells.Zip(truth.Line.Table.Cells).Count(cell => cell.First != cell.Second);
            refuted += deduced.IsInfeasible ? 1 : 0;

            Assert.False(deduced.IsInfeasible && truth.Best is not null, $"Seed {seed}");
            foreach (var (order, _) in truth.Schedules)
            {
                var (pass, done) = (new ForwardPass(truth.Line.Clock), new ulong[1]);
                foreach (var (previous, job) in order.Prepend(count).Zip(order))
                {
                    pass.Transition(job);
                    Assert.InRange(pass.Run(job), deduced.Windows.Earliest[job], deduced.Windows.Latest[job]);
                    Assert.True(deduced.Arcs[previous, job] != TransitionTable.Forbidden && done.HasAll(deduced.Before[job]),
                        $"Seed {seed}");
                    done.Add(job);
                }
            }
        }
        Assert.True(ruledOut > 1000 && refuted > 100);
    }

    [Theory]
    [InlineData("""{ "id": "A", "duration": 60 }, { "id": "B", "duration": 30, "after": [{ "job": "A", "minutes": 20 }], "latestEnd": 100 }""")]
    [InlineData("""{ "id": "A", "duration": 60, "latestEnd": 80 }, { "id": "B", "duration": 30, "latestEnd": 80 }""")]
    public void Jobs_that_cannot_keep_their_windows_are_refuted_at_once(string jobs)
    {
        var line = Instance.Parse($$"""{ "format": 1, "kind": "changeover", "line": {}, "jobs": [{{jobs}}] }""").LineOf();

        Assert.True(new SharedBounds(line.Orders, null).Instant.Advance(null, SmallLines.AsGiven(line),
            Budget.Unlimited).Infeasible);
    }

    [Fact]
    public void Closed_time_setup_time_and_costs_count()
    {
        var line = Instance.Parse("""
            { "format": 1, "kind": "changeover", "objective": { "setupTime": 2, "transitionCost": 0.5 },
              "line": { "transitions": { "matrix": [[0, 10], [20, 0]] }, "transitionCosts": { "matrix": [[0, 8], [9, 0]] },
                        "calendar": { "downtime": [{ "from": 65, "to": 165 }] } },
              "jobs": [{ "id": "A", "duration": 30, "due": 20 }, { "id": "B", "duration": 30 }] }
            """).LineOf();

        var last = SmallLines.Slices(() =>
            ChangeoverBounds.For(line).First(bound => bound.Name == "lateness"), SmallLines.AsGiven(line), 1)[^1];

        Assert.Equal((170 + 10 + (2 * 10) + (0.5 * 8), new LeastTotals(170_000, 10_000, 10_000, 34_000)),
            (last.Value, last.Least));
    }

    [Fact]
    public void The_unavoidable_lateness_of_a_few_jobs_is_the_least_of_any_schedule()
    {
        var late = 0;
        for (var seed = 0; seed < EnumeratedLine.Many(200); seed++)
        {
            var truth = EnumeratedLine.Draw(seed, 2 + (seed % 4));
            var bound = ChangeoverBounds.For(truth.Line).FirstOrDefault(each => each.Name == "least-lateness");
            if (bound is null || truth.Best is null)
                continue;

            var shown = truth.Hold(() => bound, work: 1)[^1].Least?.Lateness ?? 0;

            Assert.Equal(truth.Schedules.Min(each => each.Totals.Lateness), shown, 1e-9 * shown);
            late += shown > 0 ? 1 : 0;
        }
        Assert.True(late > 30);
    }

    [Fact]
    public void A_result_says_which_lateness_no_schedule_avoids()
    {
        var instance = Instance.Parse("""
            { "format": 1, "kind": "changeover", "line": {},
              "jobs": [{ "id": "A", "duration": 30, "due": 30, "weight": 2 }, { "id": "B", "duration": 20, "due": 30, "weight": 3 }] }
            """);

        var result = Solver.Solve(instance, new() { Generations = 2 });

        Assert.Equal((40, 40), (result.Lateness, result.UnavoidableLateness));
    }
}
