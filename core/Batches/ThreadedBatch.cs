using System.Collections.Concurrent;
using System.Diagnostics;

namespace Lineup.Core.Batches;

/// <summary>Drives a batch's rounds on this machine, with a thread for each core's share.</summary>
/// <param name="terms">The threads and the lengths of turns.</param>
/// <param name="play">Plays a turn. It must not throw.</param>
internal sealed class ThreadedBatch(Terms terms, Func<PlannedTurn, CancellationToken, TurnReport> play)
{
    /// <summary>Called after each round, and so also with the final state.</summary>
    public Action<BatchState>? Progress { get; init; }

    /// <param name="state">A batch that has not begun.</param>
    /// <param name="deadline">In seconds from now; infinite without one.</param>
    /// <param name="token">Stops the batch, which keeps every result.</param>
    public BatchState Solve(BatchState state, double deadline, CancellationToken token)
    {
        var (planner, clock) = (new BatchPlanner(state.Ceiling, terms), Stopwatch.StartNew());
        while (true)
        {
            state = planner.Next(state, deadline - clock.Elapsed.TotalSeconds, token.IsCancellationRequested);
            Progress?.Invoke(state);
            if (state.StoppedBy is not null)
                return state;
            state = state.After(PlayRound(state, token));
        }
    }

    private ConcurrentBag<TurnReport> PlayRound(BatchState state, CancellationToken token)
    {
        ConcurrentBag<TurnReport> reports = [];
        var threads = state.Shares.Select(share => new Thread(() => PlayShare(share))).ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        return reports;

        void PlayShare(CoreShare share)
        {
            var spent = 0.0;
            var affordable = share.Turns.TakeWhile(planned => share.Affords(planned, spent) && !token.IsCancellationRequested);
            foreach (var planned in affordable)
            {
                var report = play(planned, token);
                reports.Add(report);
                spent += state.Ceiling.Price(report.Seconds);
            }
        }
    }
}
