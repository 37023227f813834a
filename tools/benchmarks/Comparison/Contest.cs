using System.Collections.Concurrent;
using Lineup.Benchmarks.Peers;
using Lineup.Core;

namespace Lineup.Benchmarks.Comparison;

/// <summary>Runs Lineup and the peers on every heat, except what the log already has, and checks their schedules.</summary>
internal sealed class Contest(Bench bench, OutcomeLog log, int threads)
{
    private const double MostMegabytes = 8000;
    private readonly IPeer[] _peers = IPeer.All();

    /// <summary>The outcomes of these heats. A run that fails has none, and is a missed target.</summary>
    public Outcome[] Run(Heat[] heats, Confinement[] lanes)
    {
        Entry[] entries = [.. heats.SelectMany(Entries)];
        var waiting = new ConcurrentQueue<Entry>(entries
            .Select(entry => entry with { Limits = [.. entry.Limits.Where(limit => Logged(entry, limit) is null)] })
            .Where(entry => entry.Limits.Length > 0));
        Task.WaitAll(lanes.Select(lane => Task.Factory.StartNew(() => Drain(waiting, lane), TaskCreationOptions.LongRunning)));
        return [.. entries.SelectMany(entry => entry.Limits.Select(limit => Logged(entry, limit))).OfType<Outcome>()];
    }

    // Lineup plans for its limit, so it runs once for each. A peer's shorter limits are read from its longest run.
    private IEnumerable<Entry> Entries(Heat heat) =>
    [
        .. _peers.Where(peer => peer.Takes(heat.Case.Instance))
            .Select(peer => new Entry(heat.Case, peer.Name, heat.Seed, heat.Limits)),
        .. heat.Limits.Reverse().Select(limit => new Entry(heat.Case, Outcome.Lineup, heat.Seed, [limit])),
    ];

    private Outcome? Logged(Entry entry, double limit) => log.Find(entry.Case.Name, entry.Solver, entry.Seed, limit);

    private void Drain(ConcurrentQueue<Entry> waiting, Confinement lane)
    {
        while (waiting.TryDequeue(out var entry))
        {
            var name = $"{entry.Solver} on {entry.Case.Name}, seed {entry.Seed}, {entry.Limits.Max()} s";
            Console.Error.WriteLine($"{waiting.Count,5} left: {name}");
            var within = lane with { Seconds = (1.5 * entry.Limits.Max()) + 20, Megabytes = MostMegabytes };
            try
            {
                foreach (var outcome in entry.Solver == Outcome.Lineup ? [RunLineup(entry, within)] : RunPeer(entry, within))
                    log.Add(outcome);
            }
            catch (BenchmarkException failure)
            {
                Console.Error.WriteLine(failure.Message);
                bench.Expect(false, $"{name} runs to its end and passes the checks: {failure.Message}");
            }
        }
    }

    private Outcome RunLineup(Entry entry, Confinement within)
    {
        var limit = entry.Limits.Single();
        try
        {
            var run = bench.SolveToOptimum(entry.Case, $"--seconds {limit} --threads {threads} --seed {entry.Seed}", within);
            var shown = from line in run.Process.Lines
                        let objective = Bench.ObjectiveIn(line.Text)
                        where objective is not null
                        select (line.Seconds, Objective: objective.Value);
            var outcome = entry.At(limit, run.Objective) with
            {
                Trace = [.. shown.Append((run.Seconds, run.Objective)).DistinctBy(gain => gain.Objective)],
            };
            return outcome with { Seconds = outcome.SecondsTo(run.Objective) };
        }
        catch (BenchmarkException failure) when (failure.FoundNoSchedule)
        {
            return entry.At(limit);
        }
    }

    private Outcome[] RunPeer(Entry entry, Confinement within)
    {
        var (@case, peer, seed, limits) = entry;
        var held = PeerProcess.Ask(new(peer, @case.Path, seed, threads, limits, @case.BestIsOptimal ? @case.Best : null), within);
        var results = held.Select(each => each.Result).Distinct().ToDictionary(json => json, json => Result.Parse(json));
        foreach (var result in results.Values)
            bench.Check(@case, result);
        return Array.ConvertAll(limits, limit => held.FirstOrDefault(each => each.Limit == limit) is { } found
            ? entry.At(limit, results[found.Result].Objective, found.Seconds)
            : entry.At(limit));
    }

    private sealed record Entry(Case Case, string Solver, int Seed, double[] Limits)
    {
        public Outcome At(double limit, double? objective = null, double? seconds = null) =>
            new(Case.Name, Solver, Seed, limit, objective, seconds);
    }
}
