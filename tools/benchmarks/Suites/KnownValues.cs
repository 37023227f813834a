namespace Lineup.Benchmarks.Suites;

/// <summary>Solves a folder's cases, and sets each against its best known objective.</summary>
internal static class KnownValues
{
    private const int MostMegabytes = 1000;

    /// <summary>For each case its run, and how far that ends above the best known as a share; NaN if none is known.</summary>
    public static (Case Case, Measured Run, double Above)[] Measure(Bench bench, string folder, string flags)
    {
        var table = new Table($"{folder}: `{flags}`", "Instance", "Jobs", "Objective", "Best known", "Above it", "Proven gap",
            "Seconds", "Peak MB");
        (Case Case, Measured Run, double Above)[] runs = [.. bench.Cases(folder).Select(each =>
        {
            var run = bench.SolveToOptimum(each, flags);
            var above = Math.Abs(run.Objective - each.Best) < 1e-3 ? 0 : (run.Objective / each.Best) - 1;
            table.Row(each.Name, each.Jobs, run.Objective, each.Best, Table.Percent(double.IsNaN(above) ? null : above),
                run.Result.StoppedBy == "request"
                    ? ""
                    : Table.Percent(run.Result.Gap), Table.Seconds(run.Seconds), Math.Round(run.Megabytes));
            return (each, run, above);
        })];
        if (runs.Length > 0 && runs.Max(each => each.Run.Megabytes) is var megabytes)
            bench.Expect(megabytes < MostMegabytes, $"{folder}: under 1 GB ({megabytes:0} MB)");
        return runs;
    }

    public static void ExpectMean(Bench bench, string folder, int seconds, double share)
    {
        if (Measure(bench, folder, OneThread(seconds)) is [_, ..] runs && runs.Average(each => each.Above) is var mean)
        {
            bench.Expect(mean <= share,
                $"{folder}: on average within {Table.Percent(share)} of the best known in {seconds} s ({Table.Percent(mean)})");
        }
    }

    public static void ExpectNoneAbove(Bench bench, string folder, int seconds)
    {
        if (Measure(bench, folder, OneThread(seconds)) is [_, ..] runs && runs.Count(each => each.Above > 0) is var above)
            bench.Expect(above == 0, $"{folder}: never above the best known in {seconds} s ({above} of {runs.Length} above)");
    }

    public static string OneThread(int seconds) => $"--seconds {seconds} --threads 1";
}
