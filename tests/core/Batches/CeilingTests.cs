using Lineup.Core.Batches;

namespace Lineup.Core.Tests.Batches;

/// <summary>Seeded batches of any size, rates and unit, under the faults that the reserves are for.</summary>
public class CeilingTests
{
    [Fact]
    public void Overruns_lost_turns_and_repeated_deliveries_never_pass_the_ceiling()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var (ceiling, terms, curves) = Batch(random, timesTheLeast: 1 + (Math.Pow(random.NextDouble(), 3) * 30));
            var simulation = new Simulation(ceiling, terms, curves)
            {
                Duration = planned => random.Next(3) == 0 ? planned.WorstSeconds : planned.Seconds * (0.1 + random.NextDouble()),
                IsLost = _ => random.Next(10) == 0,
                IsRepeated = () => random.Next(10) == 0,
                Deadline = random.Next(2) == 0 ? double.PositiveInfinity : random.Next(1, 300),
            };
            AssertWithin(simulation.Play(), seed);
            Assert.All(simulation.Rounds, round =>
            {
                Assert.InRange(ceiling.Worth(round.Spent) + round.Shares.Sum(share => share.Budget), 0, ceiling.Worth());
                Assert.InRange(round.Shares.Length, 1, terms.MostCores);
                Assert.Distinct(round.Shares.SelectMany(share => share.Turns).Select(planned => planned.Index));
            });
        }
    }

    [Fact]
    public void The_reserve_grows_on_a_machine_so_loaded_that_every_turn_overruns_its_slack()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            var (ceiling, terms, curves) = Batch(random, timesTheLeast: 20 + random.Next(20));
            AssertWithin(new Simulation(
                ceiling, terms, curves)
            { Duration = planned => planned.Seconds + 4 + (3 * random.NextDouble()) }.Play(), seed);
        }
    }

    [Fact]
    public void The_least_budget_gives_every_instance_a_schedule_even_if_each_takes_twice_as_long()
    {
        for (var seed = 0; seed < 2000; seed++)
        {
            var random = new Random(seed);
            var (ceiling, terms, curves) = Batch(random, timesTheLeast: 1);
            var state = new Simulation(ceiling, terms, curves)
            {
                Duration = planned => Math.Min(2 * Reserves.FirstSeconds(curves[planned.Index].Jobs), planned.WorstSeconds),
                Deadline = random.Next(2) == 0 ? double.PositiveInfinity : 1,
            }.Play();
            Assert.True(state.Entries.All(entry => entry.Objective is not null), $"seed {seed}");
            AssertWithin(state, seed);
        }
    }

    [Fact]
    public void A_budget_below_the_least_is_refused_with_an_amount_that_is_accepted()
    {
        var refusal = Assert.Throws<InputException>(() => EstimateFor(new Ceiling(0.001, null, new Rates()))).Errors.Single();
        Assert.Equal(("budget-too-small", "budget"), (refusal.Code, refusal.Path));
        var least = double.Parse(
            refusal.Message.Split("at least ")[1].TrimEnd('.'), System.Globalization.CultureInfo.InvariantCulture);

        // A thousand executions are billed a second each, however short they are.
        Assert.InRange(least, 1000 * new Rates().UsdFor(0), 1250 * new Rates().UsdFor(0));
        Assert.Equal(least, EstimateFor(new Ceiling(least, null, new Rates())).Least.Usd);
        Assert.Throws<InputException>(() => EstimateFor(new Ceiling(least - 1e-6, null, new Rates())));
    }

    [Fact]
    public void Dollars_are_refused_when_time_is_free() => Assert.Equal(
        "conflict", Assert.Throws<InputException>(() =>
            EstimateFor(new Ceiling(5, null, new Rates { UsdPerGbSecond = 0 }))).Errors.Single().Code);

    private static Estimate EstimateFor(Ceiling ceiling) =>
        Estimate.Of(Simulation.Fresh(ceiling, Enumerable.Repeat(new Curve(10), 1000)), Simulation.Service, double.PositiveInfinity,
            "budget");

    private static void AssertWithin(BatchState state, int seed)
    {
        var (spent, ceiling) = (state.Spent, state.Ceiling);
        Assert.True(spent.Usd <= ceiling.Usd || spent.CoreSeconds <= ceiling.CoreSeconds, $"seed {seed}: {spent} under {ceiling}");
        Assert.DoesNotContain(state.Entries, entry => entry.IsOpen());
    }

    private static (Ceiling, Terms, Curve[]) Batch(Random random, double timesTheLeast)
    {
        var onThreads = random.Next(3) == 0;
        var rates = onThreads ? Terms.ThreadRates : new Rates { UsdPerMillionExecutions = random.Next(2) == 0 ? 0.4 : 20 };
        var terms = (onThreads ? Terms.OnThreads(1) : Simulation.Service) with { MostCores = random.Next(1, 40) };
        Curve[] curves =
        [
            .. Enumerable.Range(0, random.Next(2) == 0 ? random.Next(1, 5) : random.Next(1, 60)).Select(_ => new Curve(
                random.Next(3) * 20, ProvenAt: random.Next(4) == 0 ? random.Next(20) : double.PositiveInfinity,
                Jobs: random.Next(5) == 0 ? random.Next(5000) : 40)),
        ];
        var ample = new Ceiling(null, 1e9, rates);
        var least = Estimate.Of(Simulation.Fresh(ample, curves), terms, double.PositiveInfinity, "budget").Least;
        return (random.Next(2) == 0
            ? new(least.Usd * timesTheLeast, null, rates)
            : new(null, least.CoreSeconds * timesTheLeast, rates), terms, curves);
    }
}
