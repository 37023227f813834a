using Lineup.Core.Replanning;
using Lineup.Functions.Storage;

namespace Lineup.Functions.Lines;

/// <summary>
/// Finishes what a commit has promised. It is repeated until it has succeeded, and always before the next commit.
/// </summary>
[Shared]
internal sealed partial class LinePublisher(LineStore store, Inbox inbox, EventLog log, StorageAccount storage,
    ILogger<LinePublisher> logger)
{
    /// <summary>
    /// Returns the line with its version stored and announced and its events out of the inbox; null if there is none.
    /// </summary>
    public async Task<StoredLine?> SettleAsync(string name)
    {
        while (await store.FindAsync(name) is { Record: var record } line)
        {
            if (record.IsSettled)
                return line;
            if (record.Announced < record.Status.Version)
            {
                if (await store.ReadStateAsync(line) is not { } state)
                    continue;
                await store.SaveVersionAsync(name, state);
                await AnnounceAsync(record.Status, state.Plan);
            }

            // A delivery leaves only after its events are marked, so a copy that arrives at any moment meets the one or the
            // other.
            await log.SettleAsync(line);
            await inbox.RemoveAsync(name, record.Applied);
            await store.DeleteOldStatesAsync(line);
            await store.TryCommitAsync(
                line, record with { Announced = record.Status.Version, Applied = [], Unmarked = [], LogIsOpen = false });
        }
        return null;
    }

    private async Task AnnounceAsync(LineStatus status, PlanVersion plan)
    {
        var (line, version) = (status.Line, plan.Version);
        var url = $"{LineRoutes.AddressOf(line)}/plan?version={version}";
        var announcement = new
        {
            Specversion = "1.0",
            Id = $"{line}/{version}",
            Source = "lineup",
            Type = "lineup.plan.published",
            Subject = line,
            Time = status.PublishedAt,
            Data = new { Line = line, Version = version, plan.Stage, plan.Result.Objective, Url = url },
        };
        await storage.Queue(Queues.PlanPublished).SendMessageAsync(new BinaryData(LineJson.Write(announcement)));
        LogPublished(line, version, plan.Stage, plan.Result.Objective);
    }

    [LoggerMessage(LogLevel.Information, "Line {Line} published version {Version} ({Stage}): objective {Objective}.")]
    private partial void LogPublished(string line, int version, string stage, double objective);
}
