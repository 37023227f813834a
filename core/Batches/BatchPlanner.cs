using Lineup.Core.Solving.Runs;

namespace Lineup.Core.Batches;

/// <summary>
/// Decides who gets the next round of a batch, for how long and on how many cores. It reads no clock and does no work: a
/// driver plays the ledger's lanes, books their receipts with <see cref="Ledger.After"/>, and asks again.
/// </summary>
internal sealed class BatchPlanner(Ceiling ceiling, Terms terms)
{
    private const double LongestFirstSearch = 2;

    // A round takes this much of what is free, so that most of the budget is placed after gains have been seen.
    private const double RoundShare = 0.2;

    // An instance waits while another promises this many times more.
    private const double Outclassed = 4;

    // Closing a round is billed as an execution, so a round holds at least this many times its worth.
    private const double LeastExecutionsARound = 8;
    private readonly Reserves _reserves = new(ceiling, terms);

    /// <summary>Sets aside the next round, or ends the batch.</summary>
    /// <param name="ledger">With every turn so far booked.</param>
    /// <param name="secondsLeft">To the deadline; infinite without one.</param>
    /// <param name="stopRequested">Whether the user has stopped the batch.</param>
    public Ledger Next(Ledger ledger, double secondsLeft, bool stopRequested = false)
    {
        int[] open = [.. Enumerable.Range(0, ledger.Entries.Length).Where(index => ledger.Entries[index].IsOpen())];
        int[] waiting = [.. open.Where(index => ledger.Entries[index].Turns == 0)];
        if (stopRequested)
            return ledger.EndedBy(StopReasons.Request);
        if (open.Length == 0)
            return ledger.EndedBy(Ledger.Settled);
        // A late schedule is better than none, so the deadline ends only the improving.
        if (waiting.Length == 0 && secondsLeft < terms.ShortestTurn + terms.Slack)
            return ledger.EndedBy(StopReasons.Deadline);

        var lanes = waiting.Length > 0
            ? FirstTurns(ledger, waiting, secondsLeft)
            : LaterTurns(ledger, open, secondsLeft - terms.Slack);
        return lanes.Length == 0
            ? ledger.EndedBy(StopReasons.Budget)
            : ledger with { Round = ledger.Round + 1, Lanes = lanes, Cores = Math.Max(ledger.Cores, lanes.Length) };
    }

    // Only what the other first schedules do not need buys more cores and a first search.
    private Lane[] FirstTurns(Ledger ledger, int[] waiting, double secondsLeft)
    {
        Entry[] entries = [.. waiting.Select(index => ledger.Entries[index])];
        var free = _reserves.Free(ledger);
        // Any search at all can round a lane's headroom up by a billing step.
        var surplus = Math.Max(0, free - _reserves.Firsts(entries) - ceiling.Rates.StepSeconds);
        var cores = (int)Math.Min(
            terms.CoresFor(ceiling, free, secondsLeft, waiting.Length), 1 + (surplus / 2 / _reserves.Headroom(entries)));
        var share = surplus / ledger.Entries.Count(entry => entry.IsOpen());
        // Time below the minimum billing is free, as long as an instance's share would cover running past it.
        var affordable = Math.Max(share / 4, Math.Min(share, ceiling.Rates.LeastSeconds * 0.7));
        var search = Math.Clamp(Math.Min(affordable, secondsLeft * cores / 2 / waiting.Length), 0, LongestFirstSearch);

        var packer = new LanePacker(ceiling, _reserves, cores, free, terms.LongestLane);
        foreach (var index in waiting)
        {
            packer.TryAdd(_reserves.For(
                index, ledger.Entries[index], Reserves.FirstSeconds(ledger.Entries[index].Jobs) + search, overrun: 0));
        }
        return packer.Lanes();
    }

    private Lane[] LaterTurns(Ledger ledger, int[] open, double secondsLeft)
    {
        var free = _reserves.Free(ledger);
        var cores = terms.CoresFor(ceiling, free, secondsLeft, open.Length);
        var leastRound = LeastExecutionsARound * ceiling.Price(0);
        var round = Math.Max(leastRound, free * RoundShare);
        var ranked = open.Select(index => (Index: index, Promise: Promise.Of(ledger.Entries[index])))
            .OrderByDescending(each => each.Promise).ToArray();

        var packer = new LanePacker(ceiling, _reserves, cores, free, Math.Min(terms.LongestLane, secondsLeft));
        foreach (var (index, promise) in ranked)
        {
            var outclassed = promise * Outclassed < ranked[0].Promise && packer.Planned >= leastRound;
            if (!packer.HasIdleCore && (packer.Planned >= round || outclassed))
                break;
            // A turn doubles an instance's time, so that few turns reach any amount. It is halved until it can be paid for.
            var entry = ledger.Entries[index];
            var shortest = Math.Max(terms.ShortestTurn, 2 * Reserves.FirstSeconds(entry.Jobs));
            var longest = Math.Min(Math.Min(terms.LongestTurn, secondsLeft), round / cores);
            var seconds = Math.Max(shortest, Math.Min(Math.Max(entry.Worked, leastRound / open.Length), longest));
            while (!packer.TryAdd(_reserves.For(index, entry, seconds, ledger.Overrun)) && seconds > shortest)
                seconds = Math.Max(shortest, seconds / 2);
        }
        return packer.Lanes();
    }
}
