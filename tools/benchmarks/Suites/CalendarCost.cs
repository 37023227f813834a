using Lineup.Core;

namespace Lineup.Benchmarks.Suites;

internal sealed class CalendarCost() : Suite("calendar-cost", "What a move costs under shifts, against one without (20 s).")
{
    private const string Flags = "--seconds 3 --threads 1 --no-bounds";

    public override void Run(Bench bench)
    {
        var table =
            new Table($"Synthetic lines with due times and latest ends: `{Flags}`", "Kind", "Jobs", "Million moves a second",
            "Under two shifts", "A move's cost");
        foreach (var (kind, jobs) in new[] { ("changeover", 120), ("coil-coating", 120), ("filling", 35) }.Where(each =>
            bench.Wants(each.Item1)))
        {
            var (open, shifts) = (Rate(), Rate(("shifts", "2"), ("maintenance", "1"), ("no-pause-share", "0.3")));
            table.Row(kind, jobs, $"{open / 1e6:0.00}", $"{shifts / 1e6:0.00}", $"{open / shifts:0.00}×");
            bench.Expect(open / shifts <= 3,
                $"{kind}: a move under a calendar costs at most three times one without ({open / shifts:0.00})");

            // The latest ends make both runs use the same search, so that their moves are alike.
            double Rate(params (string, string)[] calendar)
            {
                var line =
                    Synthetic.Generate(kind, jobs, seed: 1, [("due-share", "0.5"), ("latest-end-share", "0.1"), .. calendar]);
                var effort = bench.Solve(bench.Save(kind, line), Flags).Result.Effort!;
                return effort.Evaluations / effort.CoreSeconds;
            }
        }
    }
}
