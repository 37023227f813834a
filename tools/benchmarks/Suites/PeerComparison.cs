using System.CommandLine;
using Lineup.Benchmarks.Comparison;

namespace Lineup.Benchmarks.Suites;

internal sealed class PeerComparison() : Suite("peers",
    "Lineup beside the published algorithms, CP-SAT and OR-Tools routing (hours, unless its options cut the grid).")
{
    private readonly Option<string> _limits = Own("--limits", "1,10,60", "the seconds at which solvers are compared.");
    private readonly Option<string> _seeds = Own("--seeds", "5", "how many seeds: one number, or one for each limit.");
    private readonly Option<string> _sample =
        Own("--sample", "all", "cases a folder beyond the first limit, spread by size, such as 1,coil=3,filling=all.");
    private readonly Option<int> _threads = Own("--threads", 1, "each solver's threads and cores.");
    private readonly Option<int> _lanes = Own("--lanes", 1, "solvers at a time, each on cores of its own.");
    private readonly Option<int> _fresh = Own("--fresh", 0, "synthetic instances to add for each kind.");
    private readonly Option<int> _freshFrom = Own("--fresh-from", 9000, "the seed of the first of them.");
    private readonly Option<string> _log =
        new("--log") { Description = "peers: a CSV file of outcomes, to add to and resume from." };

    public override IEnumerable<Option> Options => [_limits, _seeds, _sample, _threads, _lanes, _fresh, _freshFrom, _log];

    public override void Run(Bench bench)
    {
        var given = bench.Arguments;
        var (threads, fresh) = (Whole(_threads, 1), Whole(_fresh, 0));
        var grid = new Grid(given.GetValue(_limits)!, given.GetValue(_seeds)!, given.GetValue(_sample));
        var lanes = Confinement.Lanes(Whole(_lanes, 1), threads);
        var listed = fresh > 0 && !bench.HasInstances ? [] : Case.Listed(bench.Instances).Where(each => bench.Wants(each.Name));
        Case[] cases = [.. listed, .. FreshCases.Of(bench, Whole(_freshFrom, 0), fresh)];
        if (cases.Length == 0)
            throw new BenchmarkException("No case has such a name. Change --only.");
        if (!Confinement.CanPin)
            Console.WriteLine("\nThere is no taskset here, so solvers are not held to their cores, which favours CP-SAT.");

        var outcomes = new Contest(bench, new OutcomeLog(given.GetValue(_log), threads), threads).Run(grid.Heats(cases), lanes);
        var best = cases.Where(each => !double.IsNaN(each.Best)).ToDictionary(each => each.Name, each => each.Best);
        Report(bench, new Scores(outcomes, best));

        int Whole(Option<int> option, int least) => given.GetValue(option) is var value && value >= least
            ? value
            : throw new BenchmarkException($"Found {option.Name} {value}. Give {least} or more.");
    }

    private static void Report(Bench bench, Scores scores)
    {
        var duels = scores.Duels();
        ScoreTables.Print(scores.Gaps());
        ScoreTables.Print(scores.Races());
        ScoreTables.Print(duels);
        foreach (var limit in duels.GroupBy(duel => duel.Limit).OrderBy(limit => limit.Key))
        {
            var kept = limit.GroupBy(duel => duel.Case).Select(peers => !peers.Any(duel => duel.IsLost)).ToArray();
            bench.Expect(kept.All(each => each), $"at {limit.Key} s, at least as good as every peer on every instance, "
                + $"by the mean over the seeds ({kept.Count(each => each)} of {kept.Length})");
        }
    }

    private static Option<T> Own<T>(string name, T usual, string description) =>
        new(name) { Description = $"peers: {description}", DefaultValueFactory = _ => usual };
}
