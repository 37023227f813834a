using System.Collections.Concurrent;
using System.Diagnostics;

namespace Lineup.Core.Batches;

/// <summary>Drives a batch's rounds on this machine, with a thread for each lane.</summary>
/// <param name="terms">The threads and the lengths of turns.</param>
/// <param name="play">Plays a turn. It must not throw.</param>
internal sealed class ThreadedBatch(Terms terms, Func<Grant, CancellationToken, Receipt> play)
{
    /// <summary>Called after each round, and so also with the final ledger.</summary>
    public Action<Ledger>? Progress { get; init; }

    /// <param name="ledger">A batch that has not begun.</param>
    /// <param name="deadline">In seconds from now; infinite without one.</param>
    /// <param name="token">Stops the batch, which keeps every result.</param>
    public Ledger Solve(Ledger ledger, double deadline, CancellationToken token)
    {
        var (planner, clock) = (new BatchPlanner(ledger.Ceiling, terms), Stopwatch.StartNew());
        while (true)
        {
            ledger = planner.Next(ledger, deadline - clock.Elapsed.TotalSeconds, token.IsCancellationRequested);
            Progress?.Invoke(ledger);
            if (ledger.StoppedBy is not null)
                return ledger;
            ledger = ledger.After(PlayRound(ledger, token));
        }
    }

    private ConcurrentBag<Receipt> PlayRound(Ledger ledger, CancellationToken token)
    {
        ConcurrentBag<Receipt> receipts = [];
        var threads = ledger.Lanes.Select(lane => new Thread(() => PlayLane(lane))).ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        return receipts;

        void PlayLane(Lane lane)
        {
            var spent = 0.0;
            foreach (var grant in lane.Grants.TakeWhile(grant => lane.Affords(grant, spent) && !token.IsCancellationRequested))
            {
                var receipt = play(grant, token);
                receipts.Add(receipt);
                spent += ledger.Ceiling.Price(receipt.Seconds);
            }
        }
    }
}
