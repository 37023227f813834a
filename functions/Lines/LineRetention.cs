using Lineup.Functions.Storage;

namespace Lineup.Functions.Lines;

/// <summary>
/// Deletes a line's versions, events and marks once they are older than its <c>keepDays</c>. Its history stays.
/// </summary>
internal static class LineRetention
{
    /// <summary>Each line has its own minute of the hour. One that keeps less than an hour is due every minute.</summary>
    public static bool IsDue(LineStatus line, DateTimeOffset now) =>
        line.KeepDays is { } days && (days < 1.0 / 24 || line.Line.Sum(letter => letter) % 60 == now.Minute);

    public static async Task PruneAsync(Container lines, LineRecord record, DateTimeOffset now)
    {
        var (name, version, keep) = (record.Status.Line, record.Status.Version, TimeSpan.FromDays(record.Status.KeepDays!.Value));
        string?[] needed = [LineStore.VersionOf(name, version), LineStore.SnapshotOf(name, version), record.Log?.Blob];
        string[] folders = [LineStore.VersionsOf(name), LineStore.SnapshotsOf(name), EventLog.EntriesOf(name),
            EventLog.KeptOf(name)];
        foreach (var folder in folders)
            await DeleteAsync(folder, now - keep);

        // An event is refused as too old by the line's now, and until then only its mark tells a copy from a new one.
        var lineNow = record.Status.FollowsWallClock ? now : record.Status.Now ?? now;
        await DeleteAsync(EventLog.MarksOf(name), (lineNow < now ? lineNow : now) - keep);

        async Task DeleteAsync(string folder, DateTimeOffset before)
        {
            var old = lines.List(folder).Where(blob => blob.Properties.LastModified < before && !needed.Contains(blob.Name));
            await Blobs.ForEachAsync(await old.Select(blob => blob.Name).ToArrayAsync(), lines.DeleteAsync);
        }
    }
}
