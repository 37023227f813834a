using Lineup.Core;

namespace Lineup.Benchmarks.Suites;

internal sealed class SmallProofs()
    : Suite("small-proofs", "Synthetic lines of 8 jobs and plants of 6, under every rule (1 min).")
{
    private const int Seeds = 8;
    private const string Flags = "--seconds 2 --threads 1";

    private static readonly (string, string)[] Rules =
    [
        ("shifts", "2"), ("maintenance", "2"), ("no-pause-share", "0.3"), ("latest-end-share", "0.3"),
            ("fixed-start-share", "0.1"),
        ("after-share", "0.3"), ("transition-costs", "true"), ("setup-time", "1"), ("due-share", "0.5"),
    ];

    public override void Run(Bench bench)
    {
        var table =
            new Table($"Small synthetic instances: `{Flags}`, {Seeds} seeds", "Kind", "Jobs", "Lines", "Optimal", "Slowest (s)");
        foreach (var kind in new[] { "changeover", "coil-coating", "filling" }.Where(bench.Wants))
        {
            Measure(kind, jobs: 8, lines: 1);
            Measure(kind, jobs: 6, lines: 3);
        }

        void Measure(string kind, int jobs, int lines)
        {
            Measured[] runs = [.. Enumerable.Range(1, Seeds).Select(seed =>
            {
                // Every other seed has all rules, and the rest a few.
                (string, string)[] settings =
                [
                    .. Rules.Where((_, rule) => seed % 2 == 0 || (rule + (seed / 2)) % 3 == 0),
                    .. lines > 1 ? [("lines", $"{lines}")] : ((string, string)[])[],
                    .. lines > 1 && kind == "changeover" && seed % 4 < 2 ? [("setup-crews", "1")] : ((string, string)[])[],
                ];
                return bench.Solve(bench.Save($"{kind}-{seed}", Synthetic.Generate(kind, jobs, seed, settings)), Flags);
            })];
            var proven = runs.Count(run => run.IsProven);
            table.Row(kind, jobs, lines, $"{proven} of {Seeds}", Table.Seconds(runs.Max(run => run.Seconds)));
            bench.Expect(proven == Seeds, $"{kind}, {jobs} jobs on {lines}: optimal within 2 s ({proven} of {Seeds})");
        }
    }
}
