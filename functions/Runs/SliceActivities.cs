using System.Diagnostics;
using System.Text.Json;
using Lineup.Core.Model;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using Lineup.Functions.Operations;
using Lineup.Functions.Storage;

namespace Lineup.Functions.Runs;

/// <summary>
/// An island's or a bound's part of a round. Each returns the seconds that it took, and may be delivered any number of times.
/// </summary>
internal sealed class SliceActivities(RunStore store, RunScratch scratch, RunCache cache, HaltWatch watch)
{
    public const string Evolve = "EvolveIsland";
    public const string Tighten = "TightenBound";

    [Function(Evolve)]
    public Task<double> EvolveAsync([ActivityTrigger] SliceOrder order, CancellationToken shutdown) =>
        PlayAsync(order, "island", RunScratch.IslandOf, shutdown: shutdown, step: (given, token) =>
        {
            var (standing, index) = (given.Standing, order.Slice.Index);
            var state = given.StateWith(StateStamp.OfIsland);
            var island = state is null
                ? new Island { Generation = standing.Generations }
                : JsonSerializer.Deserialize(state, RunJson.Default.Island)!;
            if (state is null && order.Round > 1)
                standing = standing with { Migrants = [.. standing.Migrants.Select(_ => standing.Best)] };
            var outcome = new SliceOutcome
            {
                Stamp = StateStamp.OfIsland,
                Island = given.Run.Evolve(order.Slice, island, standing, given.Elapsed, token),
                Warning = given.StateLost
                    ? $"The stored population of island {index + 1} was damaged, so it began again from the best plan."
                    : null,
            };
            return (outcome, JsonSerializer.SerializeToUtf8Bytes(island, RunJson.Default.Island));
        });

    [Function(Tighten)]
    public Task<double> TightenAsync([ActivityTrigger] SliceOrder order, CancellationToken shutdown) =>
        PlayAsync(order, "bound", RunScratch.BoundOf, shutdown: shutdown, step: (given, token) =>
        {
            var stamp = StateStamp.Of(given.Standing.Bounds[order.Slice.Index]);
            var report = given.Run.Tighten(order.Slice, given.StateWith(stamp), given.Standing, given.Elapsed, token);
            var outcome = new SliceOutcome
            {
                Stamp = stamp,
                Bound = report,
                Warning = given.StateLost
                    ? $"The stored state of bound {given.Standing.Bounds[report.Index].Name} was damaged, so it began again."
                    : null,
            };
            return (outcome, report.Step.Finished ? null : report.Step.State);
        });

    // A proof ends a timed round at once. A repeatable round runs out, so that it stays repeatable.
    private static bool Settles(Slice slice, SliceInput given, BoundReport? report) => report is not null && slice.Work is null
        && given.Run.Planner.StopReason(StandingUpdate.With(given.Standing, report), 0)
            is StopReasons.Optimal or StopReasons.Gap or StopReasons.Infeasible;

    private async Task<double> PlayAsync(
        SliceOrder order,
        string sort,
        Func<string, int, int, string> nameOf,
        Func<SliceInput, CancellationToken, (SliceOutcome, byte[]?)> step,
        CancellationToken shutdown)
    {
        var (id, round, slice, clock) = (order.RunId, order.Round, order.Slice, Stopwatch.StartNew());
        using var span = Telemetry.Span(sort, id)?.SetTag("lineup.round", round).SetTag("lineup.index", slice.Index);
        if (await store.FindAsync(id) is not { Run.IsOver: false } record || record.Run.Rounds >= round)
            return 0;
        var name = nameOf(id, round, slice.Index);
        var (counting, reading) = (scratch.BeginAttemptAsync(name), ReadAsync(record, order, nameOf(id, round - 1, slice.Index)));
        var attempt = await counting;
        if (attempt > 1 && await scratch.FindSliceAsync(name, withState: false) is { Outcome: var done })
            return done.Seconds;
        // The closing of the round finds the same damage, and fails the run with it.
        if (await reading is not { } given)
            return 0;

        // One slice clears away what no delivery can need any more, while the solver has the core.
        var clearing = order.Clears && round >= 2 ? scratch.DeleteRoundAsync(id, round - 2) : Task.CompletedTask;
        var (outcome, state) = await watch.RunAsync(record, round, token => step(given, token), shutdown);
        await scratch.SaveAsync(name, outcome with { Attempts = attempt, Seconds = clock.Elapsed.TotalSeconds }, state);
        if (Settles(slice, given, outcome.Bound))
            await store.UpdateAsync(id, latest => latest with { SettledInRound = round });
        await Task.WhenAny(clearing);
        Telemetry.CoreSeconds.Add(clock.Elapsed.TotalSeconds, Telemetry.Tag("lineup.step", sort));
        return clock.Elapsed.TotalSeconds;
    }

    private async Task<SliceInput?> ReadAsync(RunRecord record, SliceOrder order, string previousSlice)
    {
        var first = order.Round == 1;
        var (run, checkpoint) = (cache.GetAsync(record), scratch.ReadCheckpointAsync(order.RunId, order.Round - 1));
        var previous = first ? null : await scratch.FindSliceAsync(previousSlice, withState: true);
        try
        {
            var before = await checkpoint;
            var isLost = !first && !before.Relisted && previous is null;
            return new SliceInput(await run, before.Standing, before.Elapsed + order.SecondsAhead, previous, isLost);
        }
        catch (DamagedBlobException)
        {
            return null;
        }
    }

    private sealed record SliceInput(
        Run Run, Standing Standing, double Elapsed, (SliceOutcome Outcome, byte[] State)? Previous, bool StateLost)
    {
        /// <summary>Null if the slice before left none, or one of another bound or another build.</summary>
        public byte[]? StateWith(StateStamp stamp) => Previous is var (outcome, state) && outcome.Stamp == stamp ? state : null;
    }
}
