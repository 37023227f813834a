using Lineup.Core;

namespace Lineup.Benchmarks.Suites;

internal sealed class Scaling() : Suite("scaling", "Evaluations on two threads, and at ten times the usual size (4 min).")
{
    private const string Flags = "--seconds 5";
    private const int Repeats = 3;
    private const int Seed = 31;

    public override void Run(Bench bench)
    {
        var table = new Table($"Synthetic lines: `{Flags} --no-bounds`, medians of {Repeats} seeds", "Line", "Jobs",
            "Million evaluations a second", "On two threads", "A move at ten times the size", "Peak MB there, with bounds");
        Measure("coils", "coil-coating", 120);
        Measure("coils, half with due times", "coil-coating", 120, ("due-share", "0.5"));
        Measure("filling", "filling", 35);

        void Measure(string name, string kind, int jobs, params (string, string)[] settings)
        {
            if (!bench.Wants(name))
                return;
            var usual = bench.Save("usual", Synthetic.Generate(kind, jobs, Seed, settings));
            var large = bench.Save("large", Synthetic.Generate(kind, 10 * jobs, Seed, settings));

            // A shared machine's speed drifts, so each ratio is between runs that follow each other.
            (Effort Two, Effort One, Effort AtSize)[] runs = [.. Enumerable.Range(1, Repeats).Select(
                seed => (Effort(usual, threads: 2, seed), Effort(usual, threads: 1, seed), Effort(large, threads: 1, seed)))];
            var speedup = Median(runs.Select(run => (double)run.Two.Evaluations / run.One.Evaluations));
            var cost = Median(runs.Select(run => Rate(run.One) / Rate(run.AtSize)));
            var megabytes = bench.Solve(large, "--seconds 20 --threads 2").Megabytes;
            table.Row(name, jobs, $"{Median(runs.Select(run => Rate(run.One))) / 1e6:0.0}", $"{speedup:0.00}×", $"{cost:0.00}×",
                Math.Round(megabytes));
            bench.Expect(speedup >= 1.8, $"{name}: two threads do 1.8 times the evaluations ({speedup:0.00})");
            bench.Expect(cost <= 2 && megabytes < 500,
                $"{name}: at ten times the size, a move costs at most twice as much, under 500 MB ({cost:0.00}, {megabytes:0} MB)");
        }

        Effort Effort(Case line, int threads, int seed) =>
            bench.Solve(line, $"{Flags} --no-bounds --threads {threads} --seed {seed}").Result.Effort!;
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Repeats / 2);

    private static double Rate(Effort effort) => effort.Evaluations / effort.CoreSeconds;
}
