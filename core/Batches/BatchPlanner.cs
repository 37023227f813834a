using Lineup.Core.Model;

namespace Lineup.Core.Batches;

/// <summary>
/// Decides who gets the next round of a batch, for how long and on how many cores. It reads no clock and does no work: a
/// driver plays each core's share, books the turns' reports with <see cref="BatchState.After"/>, and asks again.
/// </summary>
internal sealed class BatchPlanner(Ceiling ceiling, Terms terms)
{
    private const double LongestFirstSearch = 2;

    // A round takes this much of what is free, so that most of the budget is placed after gains have been seen.
    private const double RoundShare = 0.2;

    // An instance waits while another is expected to gain this many times more.
    private const double MostGainRatio = 4;

    // Closing a round is billed as an execution, so a round holds at least this many times its worth.
    private const double LeastExecutionsARound = 8;
    private readonly Reserves _reserves = new(ceiling, terms);

    /// <summary>Sets aside the next round, or ends the batch.</summary>
    /// <param name="state">With every turn so far booked.</param>
    /// <param name="secondsLeft">To the deadline; infinite without one.</param>
    /// <param name="stopRequested">Whether the user has stopped the batch.</param>
    public BatchState Next(BatchState state, double secondsLeft, bool stopRequested = false)
    {
        int[] open = [.. Enumerable.Range(0, state.Entries.Length).Where(index => state.Entries[index].IsOpen())];
        int[] waiting = [.. open.Where(index => state.Entries[index].Turns == 0)];
        if (stopRequested)
            return state.EndedBy(StopReasons.Request);
        if (open.Length == 0)
            return state.EndedBy(BatchState.Settled);
        // A late schedule is better than none, so the deadline ends only the improving.
        if (waiting.Length == 0 && secondsLeft < terms.ShortestTurn + terms.Slack)
            return state.EndedBy(StopReasons.Deadline);

        var shares = waiting.Length > 0
            ? FirstTurns(state, waiting, secondsLeft)
            : LaterTurns(state, open, secondsLeft - terms.Slack);
        return shares.Length == 0
            ? state.EndedBy(StopReasons.Budget)
            : state with { Round = state.Round + 1, Shares = shares, Cores = Math.Max(state.Cores, shares.Length) };
    }

    // Only what the other first schedules do not need buys more cores and a first search.
    private CoreShare[] FirstTurns(BatchState state, int[] waiting, double secondsLeft)
    {
        Entry[] entries = [.. waiting.Select(index => state.Entries[index])];
        var free = _reserves.Free(state);
        // Any search at all can round a core's headroom up by a billing step.
        var surplus = Math.Max(0, free - _reserves.Firsts(entries) - ceiling.Rates.StepSeconds);
        var cores = (int)Math.Min(
            terms.CoresFor(ceiling, free, secondsLeft, waiting.Length), 1 + (surplus / 2 / _reserves.Headroom(entries)));
        var perInstance = surplus / state.Entries.Count(entry => entry.IsOpen());
        // Time below the minimum billing is free, as long as an instance's share would cover running past it.
        var affordable = Math.Max(perInstance / 4, Math.Min(perInstance, ceiling.Rates.LeastSeconds * 0.7));
        var search = Math.Clamp(Math.Min(affordable, secondsLeft * cores / 2 / waiting.Length), 0, LongestFirstSearch);

        var assigner = new TurnAssigner(ceiling, _reserves, cores, free, terms.LongestShare);
        foreach (var index in waiting)
        {
            assigner.TryAdd(_reserves.For(
                index, state.Entries[index], Reserves.FirstSeconds(state.Entries[index].Jobs) + search, overrun: 0));
        }
        return assigner.Shares();
    }

    private CoreShare[] LaterTurns(BatchState state, int[] open, double secondsLeft)
    {
        var free = _reserves.Free(state);
        var cores = terms.CoresFor(ceiling, free, secondsLeft, open.Length);
        var leastRound = LeastExecutionsARound * ceiling.Price(0);
        var round = Math.Max(leastRound, free * RoundShare);
        var ranked = open.Select(index => (Index: index, Gain: ExpectedGain.Of(state.Entries[index])))
            .OrderByDescending(each => each.Gain).ToArray();

        var assigner = new TurnAssigner(ceiling, _reserves, cores, free, Math.Min(terms.LongestShare, secondsLeft));
        foreach (var (index, gain) in ranked)
        {
            var waits = gain * MostGainRatio < ranked[0].Gain && assigner.Planned >= leastRound;
            if (!assigner.HasIdleCore && (assigner.Planned >= round || waits))
                break;
            // A turn doubles an instance's time, so that few turns reach any amount. It is halved until it can be paid for.
            var entry = state.Entries[index];
            var shortest = Math.Max(terms.ShortestTurn, 2 * Reserves.FirstSeconds(entry.Jobs));
            var longest = Math.Min(Math.Min(terms.LongestTurn, secondsLeft), round / cores);
            var seconds = Math.Max(shortest, Math.Min(Math.Max(entry.Worked, leastRound / open.Length), longest));
            while (!assigner.TryAdd(_reserves.For(index, entry, seconds, state.Overrun)) && seconds > shortest)
                seconds = Math.Max(shortest, seconds / 2);
        }
        return assigner.Shares();
    }
}
