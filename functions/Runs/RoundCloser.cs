using System.Diagnostics;
using Lineup.Core.Batches;
using Lineup.Core.Model;
using Lineup.Core.Solving.Runs;

namespace Lineup.Functions.Runs;

/// <summary>Makes the checkpoint at the end of a round, and decides there whether the run goes on.</summary>
[Shared]
internal sealed class RoundCloser(RunStore store, RunScratch scratch, HaltWatch watch, ServiceSettings settings)
{
    // Each round has its overhead in messages and blobs, so rounds are longer than between threads.
    private static readonly Pace Pace = new(1, 8);

    public async Task<Checkpoint> OpenAsync(RunRecord record, Run run, Stopwatch activity, CancellationToken shutdown)
    {
        await store.UpdateAsync(record.Run.Id, latest => latest with { Run = latest.Run with { Status = RunStatus.Running } });
        var reserve = ReserveOf(record, run);
        var elapsed = reserve?.ElapsedAtOpening(run.Planner) ?? 0;
        var (standing, halted) = await watch.RunAsync(
            record, 0, token => (run.Open(elapsed, token), token.IsCancellationRequested), shutdown);
        var seconds = activity.Elapsed.TotalSeconds;
        var opened = new Checkpoint { Standing = standing, Elapsed = seconds, Usd = settings.Rates.UsdFor(seconds) };
        return Within(reserve, Decide(run, opened, halted, lastOverhead: 0), null, 0);
    }

    public async Task<Checkpoint> MergeAsync(RunRecord record, Run run, RoundEnd end, Stopwatch activity)
    {
        var before = await scratch.ReadCheckpointAsync(end.RunId, end.Round - 1);
        var (round, failed) = (before.Next!, end.FailedBounds ?? []);
        string[] steps =
        [
            .. round.Islands.Select(slice => RunScratch.IslandOf(end.RunId, end.Round, slice.Index)),
            .. round.Bounds.Where(slice => !failed.ContainsKey(slice.Index))
                .Select(slice => RunScratch.BoundOf(end.RunId, end.Round, slice.Index)),
        ];
        var found = await Task.WhenAll(steps.Select(step => scratch.FindSliceAsync(step, withState: false)));
        var outcomes = found.Select(slice => slice?.Outcome).OfType<SliceOutcome>().ToArray();
        var standing = run.Merge(
            before.Standing,
            outcomes.Select(each => each.Island).OfType<IslandReport>(),
            outcomes.Select(each => each.Bound).OfType<BoundReport>()
                .Concat(failed.Select(each => BoundReport.Failed(each.Key, each.Value))));

        var overhead = RoundOverhead.Counted(
            (DateTimeOffset.UtcNow - before.ClosedAt).TotalSeconds,
            end.BusiestSeconds,
            activitiesInARow: 1 + Math.Ceiling((double)steps.Length / run.Threads));
        var after = new Checkpoint
        {
            Standing = standing,
            Relisted = !standing.ListsTheSameAs(before.Standing),
            Elapsed = before.Elapsed + end.BusiestSeconds + overhead,
            Usd = before.Usd + outcomes.Sum(each => each.Attempts * settings.Rates.UsdFor(each.Seconds))
                + settings.Rates.UsdFor(activity.Elapsed.TotalSeconds),
            Warnings = [.. before.Warnings.Union(outcomes.Select(each => each.Warning).OfType<string>())],
        };
        var overrun = round.Islands.Concat(round.Bounds.Where(slice => !failed.ContainsKey(slice.Index)))
            .Zip(found, (slice, done) => done?.Outcome.Seconds - slice.Seconds).Max() ?? 0;
        var decided = Decide(run, after, record.StopRequested, overhead + Math.Max(0, overrun));
        return Within(ReserveOf(record, run), decided, round, overrun);
    }

    private RunReserve? ReserveOf(RunRecord record, Run run) =>
        record.MostUsd is { } usd ? new(new Ceiling(usd, null, settings.Rates), run.Threads, record.Run.Jobs) : null;

    private static Checkpoint Within(RunReserve? reserve, Checkpoint checkpoint, Round? last, double overrun)
    {
        if (reserve is null || checkpoint.Next is null)
            return checkpoint;
        var next = reserve.Fit(checkpoint.Next, new Bill(0, checkpoint.Usd), last, overrun);
        return checkpoint with { Next = next, StoppedBy = next is null ? StopReasons.Budget : null };
    }

    private static Checkpoint Decide(Run run, Checkpoint checkpoint, bool stopRequested, double lastOverhead)
    {
        // The next round's overhead must fit in the limit too.
        var elapsed = checkpoint.Elapsed + RoundOverhead.Reserved(lastOverhead, run.Planner.Seconds);
        var stoppedBy = stopRequested ? StopReasons.Request : run.Planner.StopReason(checkpoint.Standing, elapsed);
        return checkpoint with
        {
            ClosedAt = DateTimeOffset.UtcNow,
            StoppedBy = stoppedBy,
            Next = stoppedBy is null ? run.Planner.Next(checkpoint.Standing, elapsed, Pace) : null,
        };
    }
}
