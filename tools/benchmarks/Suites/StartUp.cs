namespace Lineup.Benchmarks.Suites;

internal sealed class StartUp() : Suite("start-up", "One generation on each sample; run it from the repository's root (20 s).")
{
    private const string Flags = "--generations 1";
    private const int Runs = 11;

    public override void Run(Bench bench)
    {
        if (!Directory.Exists("samples"))
            throw new BenchmarkException("There is no samples folder here. Run this suite from the repository's root.");
        var table = new Table($"The samples: `{Flags}`, {Runs} runs", "Sample", "Median (s)", "Slowest (s)");
        foreach (var path in Directory.GetFiles("samples", "*.json").Where(bench.Wants).Order(StringComparer.Ordinal))
        {
            var sample = new Case(Path.GetFileNameWithoutExtension(path), path);
            double[] seconds = [.. Enumerable.Range(0, Runs).Select(_ => bench.Solve(sample, Flags).Seconds).Order()];
            var median = seconds[Runs / 2];
            table.Row(sample.Name, Table.Seconds(median), Table.Seconds(seconds[^1]));
            bench.Expect(median <= 0.5, $"{sample.Name}: one generation within 0.5 s ({median:0.00} s)");
        }
    }
}
