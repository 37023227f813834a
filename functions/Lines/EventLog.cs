using System.Security.Cryptography;
using System.Text.Json.Serialization;
using Lineup.Core.Files.Documents;
using Lineup.Core.Replanning;
using Lineup.Functions.Storage;

namespace Lineup.Functions.Lines;

/// <summary>An entry of a line's log, and the version that the line had before it.</summary>
internal sealed record LogLink([property: JsonPropertyName("blob")] string Blob,
    [property: JsonPropertyName("follows")] int Follows);

/// <summary>An event that has not applied, kept so that it can be tried again.</summary>
internal sealed record KeptEvent([property: JsonPropertyName("event")] LineEvent Event,
    [property: JsonPropertyName("code")] string Code) : IDocument
{
    public static DocumentFormat Format { get; } = new();
}

/// <summary>The events of one commit, and what became of them.</summary>
internal sealed record LogEntry : IDocument
{
    public static DocumentFormat Format { get; } = new();

    [JsonPropertyName("previous")]
    public LogLink? Previous { get; init; }

    /// <summary>The wall clock's time.</summary>
    [JsonPropertyName("at")]
    public required DateTimeOffset At { get; init; }

    /// <summary>Those that came. A restore tries earlier ones again, and has none.</summary>
    [JsonPropertyName("events")]
    public LineEvent[] Events { get; init; } = [];

    /// <summary>The keys of the events that have applied.</summary>
    [JsonPropertyName("applied")]
    public string[] Applied { get; init; } = [];

    [JsonPropertyName("refused")]
    public KeptEvent[] Refused { get; init; } = [];

    /// <summary>Sorts events that have been tried by their outcomes.</summary>
    public static LogEntry Of(IEnumerable<LineEvent> tried, IEnumerable<SetAside> setAside, DateTimeOffset at)
    {
        var codes = setAside.Where(each => !each.IsRowOfAList)
            .ToLookup(each => (each.Source, each.Id, each.Code == "unreadable"), each => each.Code);
        var outcomes = tried.Select(
            each => (Event: each, Code: codes[(each.Source, each.Id, each.Fault is not null)].FirstOrDefault())).ToArray();
        return new LogEntry
        {
            At = at,
            Applied = [.. outcomes.Where(each => each.Code is null).Select(each => EventLog.KeyOf(each.Event))],
            Refused = [.. outcomes.Where(each => each.Code is not null)
                .Select(each => new KeptEvent(each.Event with { OffClock = false }, each.Code!))],
        };
    }
}

/// <summary>
/// What a line has been told. The log has all events, for restoring. One that has applied has a mark, so that a copy is passed
/// over; one that has not is kept instead, and a copy of it is tried again. A mark is an empty blob, and has no format.
/// </summary>
[Shared]
internal sealed class EventLog(StorageAccount storage)
{
    private readonly Container _lines = storage.Container(Containers.Lines);

    // An unreadable event must not take the key of the mended one.
    public static string KeyOf(LineEvent each) =>
        Convert.ToHexStringLower(SHA256.HashData(LineJson.Write<string?[]>([each.Source, each.Id, each.Fault])));

    public static string EntriesOf(string line) => $"log/{line}/";

    public static string MarksOf(string line) => $"seen/{line}/";

    public static string KeptOf(string line) => $"aside/{line}/";

    /// <summary>Those that have not applied before. The first release also marked the events that it set aside.</summary>
    public async Task<LineEvent[]> NewAmongAsync(LineStatus line, LineEvent[] events)
    {
        var isNew = await Blobs.MapAsync(events, async each => line.RefusalOf(each) is { Code: not "unreadable" }
            || !await _lines.Client.GetBlobClient(MarksOf(line.Line) + KeyOf(each)).ExistsAsync());
        return [.. events.Where((_, index) => isNew[index])];
    }

    /// <summary>Stores an entry, which counts once a record links to it.</summary>
    public async Task<LogLink> AppendAsync(StoredLine line, LogEntry entry)
    {
        var link = new LogLink($"{EntriesOf(line.Name)}{line.Record.Revision}-{Guid.NewGuid():N}", line.Record.Status.Version);
        await _lines.TryCreateAsync(link.Blob, (entry with { Previous = line.Record.Log }).ToUtf8());
        return link;
    }

    /// <summary>
    /// The entries since a version was published, newest first. A null one ends them if older ones have been deleted.
    /// </summary>
    public async IAsyncEnumerable<(LogEntry? Entry, int Follows)> SinceAsync(LineRecord record, int version)
    {
        for (var link = record.Log; link?.Follows >= version;)
        {
            var entry = await _lines.ReadAsync<LogEntry>(link.Blob);
            yield return (entry, link.Follows);
            link = entry?.Previous;
        }
    }

    /// <summary>Marks or keeps each event of a line's last commit. It may be repeated.</summary>
    public async Task SettleAsync(StoredLine line)
    {
        var entry = line.Record.LogIsOpen ? await _lines.ReadAsync<LogEntry>(line.Record.Log!.Blob) : null;
        string[] applied = [.. line.Record.Unmarked, .. entry?.Applied ?? []];
        await Blobs.ForEachAsync(applied, key => _lines.TryCreateAsync(MarksOf(line.Name) + key, ReadOnlyMemory<byte>.Empty));
        if (line.Record.Status.SetAsideCount > 0 && applied.Length > 0)
        {
            await Blobs.ForEachAsync((await KeptKeysAsync(line.Name)).Intersect(applied),
                key => _lines.DeleteAsync(KeptOf(line.Name) + key));
        }
        await Blobs.ForEachAsync(entry?.Refused ?? [], async kept =>
        {
            await _lines.Client.GetBlobClient(KeptOf(line.Name) + KeyOf(kept.Event))
                .UploadAsync(new BinaryData(kept.ToUtf8()), overwrite: true);
            if (entry!.Events.Length == 0)
                await _lines.DeleteAsync(MarksOf(line.Name) + KeyOf(kept.Event));
        });
    }

    /// <summary>All events that are kept, or only those that were set aside with one code.</summary>
    public async Task<LineEvent[]> KeptAsync(string line, string? code)
    {
        var kept = await Blobs.MapAsync(await KeptKeysAsync(line), key => _lines.ReadAsync<KeptEvent>(KeptOf(line) + key));
        return [.. kept.OfType<KeptEvent>().Where(each => code is null || each.Code == code).Select(each => each.Event)];
    }

    public Task ForgetKeptAsync(string line) => _lines.DeleteAllAsync(KeptOf(line));

    private ValueTask<string[]> KeptKeysAsync(string line) =>
        _lines.List(KeptOf(line)).Select(blob => blob.Name[KeptOf(line).Length..]).ToArrayAsync();
}
