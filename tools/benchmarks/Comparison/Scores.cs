namespace Lineup.Benchmarks.Comparison;

/// <summary>One solver's gaps to the best known, in a folder at a limit.</summary>
internal sealed record GapScore(
    string Folder, double Limit, string Solver, int Runs, int WithoutSchedule, double Mean, double Worst);

/// <summary>For each run of a peer, the seconds that it and Lineup took to its final value. Lineup's may be infinite.</summary>
internal sealed record Race(string Folder, string Peer, double[] PeerSeconds, double[] LineupSeconds);

/// <summary>A solver's objectives over the seeds of one case.</summary>
internal sealed record Average(int WithoutSchedule, double? Objective)
{
    public static Average Of(params IEnumerable<Outcome> runs) =>
        new(runs.Count(run => run.Objective is null), runs.Average(run => run.Objective));

    public bool IsWorseThan(Average other) => WithoutSchedule == other.WithoutSchedule
        ? Objective is { } own && Outcome.Exceeds(own, other.Objective!.Value)
        : WithoutSchedule > other.WithoutSchedule;
}

/// <summary>Lineup against one peer on one case at one limit, over the seeds that both ran.</summary>
internal sealed record Duel(string Case, double Limit, string Peer, Average Lineup, Average Other, int Seeds, int SeedsLost)
{
    public bool IsLost => Lineup.IsWorseThan(Other);
}

/// <summary>The arithmetic of the comparison.</summary>
/// <param name="outcomes">Of all solvers.</param>
/// <param name="listed">The best known objective of the cases that have one.</param>
internal sealed class Scores(IReadOnlyList<Outcome> outcomes, IReadOnlyDictionary<string, double> listed)
{
    private readonly Dictionary<string, double> _best = outcomes.GroupBy(run => run.Case).ToDictionary(
        runs => runs.Key,
        runs => Math.Min(listed.GetValueOrDefault(runs.Key, double.MaxValue), runs.Min(run => run.Objective) ?? double.MaxValue));

    public GapScore[] Gaps() =>
    [
        .. from run in outcomes
           group run by (run.Folder, run.Limit, run.Solver) into runs
           let gaps = runs.Select(run => run.GapTo(_best[run.Case]))
           orderby runs.Key
           select new GapScore(runs.Key.Folder, runs.Key.Limit, runs.Key.Solver, runs.Count(),
               runs.Count(run => run.Objective is null), gaps.Average(), gaps.Max()),
    ];

    /// <summary>A peer's final value is that at the seed's longest limit, and Lineup's run is the one with that limit.</summary>
    public Race[] Races() =>
    [
        .. from pair in Pairs()
           group pair by (pair.Peer.Case, pair.Peer.Solver, pair.Peer.Seed) into limits
           select limits.MaxBy(pair => pair.Peer.Limit) into final
           where final.Peer.Objective is not null
           group final by (final.Peer.Folder, final.Peer.Solver) into finals
           orderby finals.Key
           select new Race(finals.Key.Folder, finals.Key.Solver, [.. finals.Select(final => final.Peer.Seconds!.Value)],
               [.. finals.Select(final => final.Own.SecondsTo(final.Peer.Objective!.Value))]),
    ];

    public Duel[] Duels() =>
    [
        .. from pair in Pairs()
           group pair by (pair.Peer.Case, pair.Peer.Limit, pair.Peer.Solver) into seeds
           orderby seeds.Key
           select new Duel(seeds.Key.Case, seeds.Key.Limit, seeds.Key.Solver,
               Average.Of(seeds.Select(pair => pair.Own)), Average.Of(seeds.Select(pair => pair.Peer)),
               seeds.Count(), seeds.Count(pair => Average.Of(pair.Own).IsWorseThan(Average.Of(pair.Peer)))),
    ];

    public static double Median(double[] values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    private IEnumerable<(Outcome Own, Outcome Peer)> Pairs() =>
        from own in outcomes
        join peer in outcomes on (own.Case, own.Seed, own.Limit) equals (peer.Case, peer.Seed, peer.Limit)
        where own.Solver == Outcome.Lineup && peer.Solver != Outcome.Lineup
        select (own, peer);
}
