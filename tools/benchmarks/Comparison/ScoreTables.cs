using Lineup.Core.Files.Reports;

namespace Lineup.Benchmarks.Comparison;

/// <summary>Prints the comparison as Markdown.</summary>
internal static class ScoreTables
{
    public static void Print(GapScore[] scores)
    {
        string[] solvers = [.. scores.Select(score => score.Solver).Distinct().OrderBy(name => (name != Outcome.Lineup, name))];
        var table = new Table("Gap to the best known: mean / worst", ["Folder", "Limit, s", "Runs each", .. solvers]);
        foreach (var row in scores.GroupBy(score => (score.Folder, score.Limit)))
        {
            var runs = row.Max(score => score.Runs);
            var cells =
                solvers.Select(solver => row.FirstOrDefault(score => score.Solver == solver) is { } own ? Cell(own, runs) : "");
            table.Row([row.Key.Folder, row.Key.Limit, runs, .. cells]);
        }
        Console.WriteLine("\nA gap is (objective − best known) / objective. So a missed best of 0 counts as 100%, "
            + "as does a run without a schedule.");
    }

    public static void Print(Race[] races)
    {
        var table = new Table("Seconds to the peer's final value: median / worst",
            "Folder", "Peer", "Runs", "The peer", "Lineup", "Not reached");
        foreach (var (folder, peer, its, ours) in races)
            table.Row(folder, peer, its.Length, Spread(its), Spread(ours), ours.Count(double.IsInfinity));
    }

    public static void Print(Duel[] duels)
    {
        if (duels.Any(duel => duel.IsLost))
        {
            var table = new Table("Where Lineup's mean objective is worse than a peer's",
                "Instance", "Limit, s", "Peer", "Lineup", "The peer", "Seeds worse");
            foreach (var duel in duels.Where(duel => duel.IsLost))
            {
                table.Row(duel.Case, duel.Limit, duel.Peer, Text(duel.Lineup), Text(duel.Other),
                    $"{duel.SeedsLost} of {duel.Seeds}");
            }
        }
        Console.WriteLine($"\nSeed by seed, Lineup is worse than a peer in {duels.Sum(duel => duel.SeedsLost):N0} of "
            + $"{duels.Sum(duel => duel.Seeds):N0} comparisons.");
    }

    private static string Cell(GapScore score, int usualRuns) =>
        (score.Worst == 0 ? "0" : $"{Figures.Percent(score.Mean)} / {Figures.Percent(score.Worst)}")
        + (score.Runs == usualRuns ? "" : $" ({Figures.Count(score.Runs, "run")})")
        + Missing(score.WithoutSchedule);

    private static string Text(Average mean) =>
        ((mean.Objective is { } objective ? Figures.Number(objective) : "") + Missing(mean.WithoutSchedule)).Trim();

    private static string Missing(int runs) => runs == 0 ? "" : $" ({runs} without a schedule)";

    private static string Spread(double[] seconds) => $"{Time(Scores.Median(seconds))} / {Time(seconds.Max())}";

    private static string Time(double seconds) => double.IsFinite(seconds) ? Table.Seconds(seconds) : "never";
}
