using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Runs;

/// <summary>Drives a run's rounds on this machine's threads.</summary>
/// <param name="run">The run.</param>
/// <param name="alreadyElapsed">Seconds of the limit that went into reading the input.</param>
internal sealed class ThreadedDriver(Run run, double alreadyElapsed = 0)
{
    private const double BoundsKeepEarly = 0.25;
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    /// <summary>Called after the opening and after each round.</summary>
    public Action<Standing, double>? Progress { get; init; }

    public double Elapsed => alreadyElapsed + _clock.Elapsed.TotalSeconds;

    public Result Solve(CancellationToken token)
    {
        var (standing, stoppedBy) = Rounds(token);
        return run.Finish(standing, stoppedBy, Elapsed, token);
    }

    public (Standing Standing, string StoppedBy) Rounds(CancellationToken token)
    {
        var standing = run.Open(Elapsed, token);
        var islands = Enumerable.Range(0, run.Islands).Select(_ => new Island()).ToArray();
        var states = new byte[]?[standing.Bounds.Length];
        while (true)
        {
            Progress?.Invoke(standing, Elapsed);
            if ((token.IsCancellationRequested ? StopReasons.Request : run.Planner.StopReason(standing, Elapsed)) is { } reason)
                return (standing, reason);
            var round = run.Planner.Next(standing, Elapsed, Pace.InProcess);
            if (run.Planner.PutsSearchFirst(standing, Elapsed))
                round = round.FavouringSearch(BoundsKeepEarly);
            standing = Play(round, standing, islands, states, token);
        }
    }

    /// <summary>Plays one round, changing <paramref name="islands"/> and <paramref name="states"/>.</summary>
    public Standing Play(Round round, Standing standing, Island[] islands, byte[]?[] states, CancellationToken token)
    {
        ConcurrentBag<IslandReport> evolved = [];
        ConcurrentBag<BoundReport> tightened = [];
        using var roundOver = CancellationTokenSource.CreateLinkedTokenSource(token);
        var work = new ConcurrentQueue<Action>();
        foreach (var slice in round.Bounds)
        {
            work.Enqueue(() =>
            {
                var report = run.Tighten(slice, states[slice.Index], standing, Elapsed, roundOver.Token);
                states[slice.Index] = report.Step.State;
                tightened.Add(report);
                // A proof ends a timed round at once. A repeatable round runs out, so that it stays repeatable.
                var reason = run.Planner.StopReason(StandingUpdate.With(standing, report), 0);
                if (slice.Work is null && reason is StopReasons.Optimal or StopReasons.Gap or StopReasons.Infeasible)
                {
                    roundOver.Cancel();
                }
            });
        }
        foreach (var slice in round.Islands)
            work.Enqueue(() => evolved.Add(run.Evolve(slice, islands[slice.Index], standing, Elapsed, roundOver.Token)));
        Drain(work);
        return run.Merge(standing, evolved, tightened);
    }

    // Own threads, because slices block for seconds and the pool would start them late.
    private void Drain(ConcurrentQueue<Action> work)
    {
        ExceptionDispatchInfo? failure = null;
        var helpers =
            Enumerable.Range(1, Math.Max(0, Math.Min(run.Threads, work.Count) - 1)).Select(_ => new Thread(Work)).ToList();
        helpers.ForEach(thread => thread.Start());
        Work();
        helpers.ForEach(thread => thread.Join());
        failure?.Throw();

        void Work()
        {
            try
            {
                while (work.TryDequeue(out var next))
                    next();
            }
            catch (Exception thrown)
            {
                failure = ExceptionDispatchInfo.Capture(thrown);
            }
        }
    }
}
