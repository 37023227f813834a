using System.Buffers.Text;
using System.Text;
using Lineup.Core;
using Lineup.Core.Files.Documents;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;
using Lineup.Core.Replanning;
using Lineup.Functions.Storage;
using Microsoft.DurableTask.Client;

namespace Lineup.Functions.Lines;

/// <summary>
/// What reaches lines through queues and the clock. A message that names no line fails, and so ends on its poison queue.
/// </summary>
internal sealed partial class LineTriggers(Inbox inbox, LineKeeper keeper, LineStore store,
    StorageAccount storage, ILogger<LineTriggers> logger)
{
    private const string DroppedAt = $"/blobServices/default/containers/{Containers.Orders}/blobs/";

    [Function("TakeOrderEvents")]
    public async Task TakeEventsAsync([QueueTrigger(Queues.OrderEvents)] string message)
    {
        var envelopes = CloudEvents.In(new Field(JsonText.Parse(Decode(message)), new Faults()))
            .ToLookup(envelope => LineNames.InSubject(envelope["subject"].Text() ?? ""));

        // The sender has gone, so an envelope's faults are shown on the line.
        foreach (var line in envelopes.Where(line => LineNames.IsValid(line.Key)))
        {
            await inbox.StoreAsync(
                line.Key, line.Select(each => CloudEvents.ReadOrKeep(each.Value, Queues.OrderEvents, DateTimeOffset.UtcNow)));
        }
        if (envelopes.FirstOrDefault(line => !LineNames.IsValid(line.Key)) is { } stray)
            throw new InputException("invalid-name", "subject", LineNames.Fix(stray.Key));
    }

    [Function("TakeOrderList")]
    public async Task TakeListAsync([QueueTrigger(Queues.OrderLists)] string message)
    {
        var created = new Field(JsonText.Parse(Decode(message)), new Faults());
        var name = created["subject"].Text() is { } subject && subject.StartsWith(DroppedAt, StringComparison.Ordinal)
            ? subject[DroppedAt.Length..]
            : "";
        if (!BlobNames.IsPlain(name) || name.Split('/') is not [var line, _, ..] || !LineNames.IsValid(line))
        {
            throw new InputException("invalid-name", "subject",
                $"Found {created["subject"].Found}. Drop an order list as {{line}}/{{file}}.");
        }

        // The list is copied, so that it may be overwritten or deleted once the line has it.
        using var download = await storage.Container(Containers.Orders).OpenAsync(name);
        if (download is null)
            return;
        var time = new[] { CloudEvents.Time(created["time"]), download.Details.LastModified }.Max()!.Value;
        var listed = new LineEvent(Containers.Orders,
            $"{name}@{download.Details.ETag.ToString().Trim('"')}", LineEvent.Listed, time);
        await inbox.StoreAsync(line, [download.Details.ContentLength > Limits.Bytes
            ? listed with { Fault = JsonText.TooLarge().Errors[0].Message }
            : listed with { List = new NamedFile(name, (await BinaryData.FromStreamAsync(download.Content)).ToArray()) }]);
    }

    [Function("TendLine")]
    public Task TendAsync([QueueTrigger(Queues.LineWakes)] string message, [DurableClient] DurableTaskClient durable) =>
        keeper.TendAsync(Encoding.UTF8.GetString(Decode(message)), durable);

    /// <summary>Makes up for wake-ups that were lost, moves lines on with the wall clock, and deletes what has expired.</summary>
    [Function("SweepLines")]
    public async Task SweepAsync([TimerTrigger("0 * * * * *")] TimerInfo timer)
    {
        var now = DateTimeOffset.UtcNow;
        await foreach (var name in store.Names())
        {
            try
            {
                if (await store.FindAsync(name) is not { Record: var record })
                    continue;
                if (!record.IsSettled || record.Status.FollowsWallClock
                    || (record.DefectIn ?? LineKeeper.Build) != LineKeeper.Build
                    || record.Show((await inbox.DeliveriesAsync(name)).Length).Planning)
                {
                    await inbox.WakeAsync(name);
                }
                if (record.IsSettled && LineRetention.IsDue(record.Status, now))
                    await LineRetention.PruneAsync(storage.Container(Containers.Lines), record, now);
            }
            catch (Exception unreadable) when (unreadable is DamagedBlobException or NewerDocumentException)
            {
                LogDamaged(unreadable, name, timer.IsPastDue);
            }
        }
    }

    // JSON is never base64, since braces and brackets are not in its alphabet.
    private static byte[] Decode(string message) =>
        Base64.IsValid(message) ? Convert.FromBase64String(message) : Encoding.UTF8.GetBytes(message);

    [LoggerMessage(LogLevel.Error, "Line {Line} has a record that cannot be read. Sweep past due: {PastDue}.")]
    private partial void LogDamaged(Exception damage, string line, bool pastDue);
}
