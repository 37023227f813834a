using Lineup.Core.Batches;
using Lineup.Core.Solving.Runs;

namespace Lineup.Core.Tests.Batches;

public class RunReserveTests
{
    private static readonly Rates Rates = new();

    [Fact]
    public void A_run_stays_under_its_ceiling_when_slices_overrun_and_a_crash_repeats_the_running_ones()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var ceiling = new Ceiling(0.0003 + (0.02 * Math.Pow(random.NextDouble(), 3)), null, Rates);
            var (threads, bounds) = (random.Next(1, 9), random.Next(6));
            var (reserve, spent, overrun) = (new RunReserve(ceiling, threads, jobs: 50), ceiling.BillFor(0.5), 0.0);
            Round last = null;
            while (reserve.Fit(Planned(bounds, threads, random.Next(4) == 0 ? null : 8), spent, last, overrun) is { } round)
            {
                Assert.True(last is not { Bounds: [] } || round.Bounds is [], "a bound came back without its state");
                overrun = random.NextDouble() * Math.Max(0.35, Math.Min(2 * overrun, 3));
                Bill[] bills =
                    [.. round.Islands.Concat(round.Bounds).Select(slice => ceiling.BillFor(slice.Seconds.Value + overrun))];
                spent = bills.Concat(bills.Take(random.Next(3) == 0 ? threads : 0))
                    .Aggregate(spent + ceiling.BillFor(0), (sum, bill) => sum + bill);
                last = round;
            }
            var polishing = 2 * Rates.UsdPerCoreSecond;
            Assert.True(spent.Usd + polishing <= ceiling.Usd, $"seed {seed}");
            Assert.True(ceiling.Worth() * 0.95 - ceiling.Worth(spent) < 5 + (2 * threads * (1 + (2 * overrun))),
                $"seed {seed} left too much");
        }
    }

    [Fact]
    public void The_ceiling_replaces_only_the_default_time_limit()
    {
        var ceiling = new Ceiling(0.0052, null, Rates);
        Assert.Equal(100, RunReserve.Admit(ceiling, new(), 50, "usd").Seconds.Value, 6);
        Assert.Equal(5, RunReserve.Admit(ceiling, new() { Seconds = 5 }, 50, "usd").Seconds);
        Assert.Null(RunReserve.Admit(ceiling, new() { Generations = 5 }, 50, "usd").Seconds);
        Assert.Contains("at least 0.000267",
            Assert.Throws<InputException>(() => RunReserve.Admit(ceiling with { Usd = 0.0001 }, new(), 50, "usd")).Message);
    }

    private static Round Planned(int bounds, int islands, double? seconds) => new(
        1, [.. Enumerable.Range(0, bounds).Select(index => new Slice(index, seconds / 4))],
            [.. Enumerable.Range(0, islands).Select(index => new Slice(index, seconds))]);
}
