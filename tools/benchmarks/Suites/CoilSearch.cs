using Lineup.Core.Model;

namespace Lineup.Benchmarks.Suites;

internal sealed class CoilSearch() : Suite("coil", "The default search on coil lines against the known values (4 min).")
{
    private const int LargeCoils = 72;
    private const int QuickSeeds = 5;

    public override void Run(Bench bench)
    {
        var table = new Table("Coil lines: `--threads 1`", "Instance", $"1 s, worst of {QuickSeeds} seeds", "30 s", "Its gap",
            "Classic", "Best known", "Less non-productive time");
        List<double> savings = [];
        var (slow, worse) = (0, 0);
        foreach (var coils in bench.Cases("coil"))
        {
            var quick = Enumerable.Range(1, QuickSeeds)
                .Max(seed => bench.Solve(coils, $"--seconds 1 --threads 1 --seed {seed}").Objective);
            var run = bench.Solve(coils, "--seconds 30 --threads 1");
            var saving =
                (coils.Classic - run.Objective) / (coils.Classic - Ticks.ToMinutes(coils.Instance.Problem.Orders.TotalDuration));
            table.Row(coils.Name, quick, run.Objective, Table.Percent(run.Result.Gap), coils.Classic, coils.Best,
                Table.Percent(saving));
            worse += coils.IsReachedBy(run.Objective) ? 0 : 1;
            if (coils.Jobs < LargeCoils)
                continue;
            savings.Add(saving);
            slow += quick > coils.Classic ? 1 : 0;
        }
        bench.Expect(table.Rows > 0 && worse == 0, $"coil: the best known or better in 30 s ({worse} of {table.Rows} miss it)");
        if (savings.Count == 0)
            return;
        bench.Expect(slow == 0, $"coil: from {LargeCoils} coils, classic's value in 1 s ({slow} of {savings.Count} miss it)");
        bench.Expect(savings.Average() >= 0.1,
            $"coil: from {LargeCoils} coils, 10% less non-productive time on average ({Table.Percent(savings.Average())})");
    }
}
