using System.Collections.Concurrent;
using System.Diagnostics;
using Lineup.Core.Replanning;
using Microsoft.DurableTask.Client;

namespace Lineup.Functions.Lines;

/// <summary>
/// Brings a line up to date: applies its stored events, publishes the quick plan, and looks after its search. It keeps
/// nothing in memory, so any number of keepers may work on a line, and any may die.
/// </summary>
[Shared]
internal sealed partial class LineKeeper(LineStore store, Inbox inbox, EventLog log, LinePublisher publisher,
    LineSearches searches, ILogger<LineKeeper> logger)
{
    // A burst is over when nothing has come for a moment. A stream that never pauses is cut into bursts.
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(0.7);
    private static readonly TimeSpan LongestBurst = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan ClockSkew = TimeSpan.FromSeconds(5);
    private readonly ConcurrentDictionary<string, (SemaphoreSlim Queue, SemaphoreSlim Desk)> _turns = new();

    /// <summary>Tells this build of the app from any other.</summary>
    public static string Build { get; } = $"{typeof(LineState).Module.ModuleVersionId:N}";

    /// <summary>Solving takes a thread for a while, and the pool's are for requests.</summary>
    public static Task<T> Compute<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>
    /// Returns at once if another call in this process has yet to begin, since that one will see all that this one would.
    /// </summary>
    public async Task TendAsync(string name, DurableTaskClient durable)
    {
        var (queue, desk) = _turns.GetOrAdd(name, _ => (new(1), new(1)));
        if (!await queue.WaitAsync(0))
            return;
        await desk.WaitAsync();
        queue.Release();
        try
        {
            if (await publisher.SettleAsync(name) is not { } found)
                return;
            await RetryDefectsAsync(found);
            if (await AwaitBurstAsync(name) || found.Record.Status.FollowsWallClock)
                await ApplyEventsAsync(name);
            while (await publisher.SettleAsync(name) is { } line && await searches.AdvanceAsync(line, durable))
            {
            }
        }
        finally
        {
            desk.Release();
        }
    }

    /// <summary>Stores what events have done to a settled line. False if another writer came first.</summary>
    /// <param name="line">As it was read.</param>
    /// <param name="applied">The outcome.</param>
    /// <param name="tried">The events.</param>
    /// <param name="entry">For the log; null if there were none.</param>
    public async Task<bool> TryCommitAsync(StoredLine line, Applied applied, LineEvent[] tried, LogEntry? entry)
    {
        var record = line.Record;
        var overtakes = record.Search is not null && entry is not null && applied.State.Plan.Version > record.Status.Version;
        var after = record with
        {
            Status = record.Status.With(applied, tried),
            Log = entry is null ? record.Log : await log.AppendAsync(line, entry),
            LogIsOpen = entry is not null,
            DefectIn = applied.Defects.Length > 0 ? Build : record.DefectIn,
            NeedsSearch = record.NeedsSearch || applied.IsWorthASearch || overtakes,
        };
        if (!await store.TryCommitAsync(line, after, applied.State))
            return false;
        foreach (var (cause, defect) in applied.Defects)
            LogDefect(defect, line.Name, cause.Id);
        foreach (var each in applied.SetAside)
            LogSetAside(line.Name, each.Id, each.Code, each.Reason);
        return true;
    }

    private async Task<bool> AwaitBurstAsync(string name)
    {
        var (clock, known) = (Stopwatch.StartNew(), 0);
        while ((await inbox.DeliveriesAsync(name)).Length is var waiting && waiting > known && clock.Elapsed < LongestBurst)
        {
            known = waiting;
            await Task.Delay(Quiet);
        }
        return known > 0 || clock.Elapsed >= LongestBurst;
    }

    private async Task RetryDefectsAsync(StoredLine line)
    {
        if ((line.Record.DefectIn ?? Build) == Build)
            return;
        await inbox.StoreAsync(line.Name, await log.KeptAsync(line.Name, SetAside.Internal));
        await store.TryCommitAsync(line, line.Record with { DefectIn = null });
    }

    private async Task ApplyEventsAsync(string name)
    {
        // The record is read before the inbox: if anybody applies these events meanwhile, the commit fails.
        while (await publisher.SettleAsync(name) is { Record: var record } line)
        {
            var waiting = await inbox.DeliveriesAsync(name);
            var (deliveries, willSearch, wall) = (Inbox.Earliest(waiting), record.NeedsSearch || record.Search is not null,
                DateTimeOffset.UtcNow);
            if (deliveries.Length < waiting.Length)
                await inbox.WakeAsync(name);
            var events = await log.NewAmongAsync(record.Status, await inbox.ReadAsync(name, deliveries));
            if (await store.ReadStateAsync(line) is not { } state)
                continue;
            var latest = events.Where(each => each.List is null).Select(each => each.Time).Append(state.Now ?? default).Max();
            var offClock = !state.Settings.FollowsWallClock && (record.IsReplay || latest > wall + ClockSkew);
            events = Array.ConvertAll(events, each => each with { OffClock = offClock && each.List is not null });
            var applied = await Compute(() => Replanner.Apply(state, events, wall, willSearch));

            // The wall clock can be read again at any time, so only a search needs it stored.
            if (deliveries.Length == 0 && applied.State.Plan.Version == record.Status.Version
                && !(willSearch && state.Settings.FollowsWallClock))
            {
                return;
            }
            if (record.Log is null)
                await store.SaveVersionAsync(name, state);
            var entry = events.Length == 0 ? null : LogEntry.Of(events, applied.SetAside, wall) with { Events = events };
            if (await TryCommitAsync(line with { Record = record with { Applied = deliveries } }, applied, events, entry))
                return;
        }
    }

    [LoggerMessage(LogLevel.Error, "Line {Line} met a defect while it applied event {EventId}, which is kept.")]
    private partial void LogDefect(Exception defect, string line, string eventId);

    [LoggerMessage(LogLevel.Warning, "Line {Line} set event {EventId} aside ({Code}): {Reason}")]
    private partial void LogSetAside(string line, string eventId, string code, string reason);
}
