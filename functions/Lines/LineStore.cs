using System.Globalization;
using Azure;
using Lineup.Core.Files.Documents;
using Lineup.Core.Model;
using Lineup.Core.Replanning;
using Lineup.Functions.Http;
using Lineup.Functions.Storage;

namespace Lineup.Functions.Lines;

/// <summary>A line's record as it was read. It can be replaced only while it is still the stored one.</summary>
internal sealed record StoredLine(LineRecord Record, ETag Tag)
{
    public string Name => Record.Status.Line;
}

/// <summary>The blobs of lines. States and versions are written once; a line's record names the ones that count.</summary>
[Shared]
internal sealed class LineStore(StorageAccount storage, LineHistory history)
{
    private const string Records = "status/";
    private readonly Container _lines = storage.Container(Containers.Lines);

    public static string VersionsOf(string line) => $"plans/{line}/";

    public static string VersionOf(string line, int version) => $"{VersionsOf(line)}{version}.json";

    public static string SnapshotsOf(string line) => $"snapshots/{line}/";

    public static string SnapshotOf(string line, int version) => $"{SnapshotsOf(line)}{version}";

    public IAsyncEnumerable<string> Names() => _lines.List(Records).Select(blob => blob.Name[Records.Length..^".json".Length]);

    /// <summary>Null if there is no such line. Any text is safe as the name.</summary>
    public async Task<StoredLine?> FindAsync(string line) =>
        LineNames.IsValid(line) && await _lines.ReadAsync(RecordOf(line)) is { } blob
            ? new StoredLine(Document.Parse<LineRecord>(blob.Bytes.Span, RecordOf(line)), blob.Version)
            : null;

    /// <exception cref="RefusalException">There is no such line.</exception>
    public async Task<StoredLine> GetAsync(string line) =>
        await FindAsync(line) ?? throw RefusalException.NotFound("line",
            $"Found {Wording.Quote(line)}, which is no line. Register it with PUT; GET /api/lines lists them.");

    /// <summary>Null if the line has moved on since the record was read.</summary>
    public async Task<LineState?> ReadStateAsync(StoredLine line)
    {
        if (await ReadStateAsync(line.Record.StateBlob) is { } state)
            return state;
        return (await FindAsync(line.Name))?.Record.StateBlob == line.Record.StateBlob
            ? throw new DamagedBlobException(line.Record.StateBlob)
            : null;
    }

    public async Task<LineState> LatestStateAsync(string line)
    {
        while (true)
        {
            if (await ReadStateAsync(await GetAsync(line)) is { } state)
                return state;
        }
    }

    /// <summary>Replaces a record, or creates the first. False if another writer came first.</summary>
    public async Task<bool> TryCommitAsync(StoredLine? before, LineRecord after, LineState? state = null)
    {
        if (state is not null)
        {
            var revision = (before?.Record.Revision ?? 0) + 1;
            after = after with { Revision = revision, StateBlob = $"{StatesOf(after.Status.Line)}{revision}-{Guid.NewGuid():N}" };
            await _lines.TryCreateAsync(after.StateBlob, Pack(await history.ArchiveAsync(after.Status.Line, state)));
        }
        return await _lines.TryWriteAsync(RecordOf(after.Status.Line), after.ToUtf8(), before?.Tag);
    }

    /// <summary>A state of a later revision may be about to count, so it stays.</summary>
    public async Task DeleteOldStatesAsync(StoredLine line)
    {
        var prefix = StatesOf(line.Name);
        await foreach (var blob in _lines.List(prefix))
        {
            if (blob.Name != line.Record.StateBlob
                && int.Parse(blob.Name[prefix.Length..].Split('-')[0], CultureInfo.InvariantCulture) <= line.Record.Revision)
            {
                await _lines.DeleteAsync(blob.Name);
            }
        }
    }

    /// <summary>Stores a state's version, and the state itself for restoring that version.</summary>
    public Task SaveVersionAsync(string line, LineState state) => Task.WhenAll(
        _lines.TryCreateAsync(VersionOf(line, state.Plan.Version), state.Plan.ToUtf8()),
        _lines.TryCreateAsync(SnapshotOf(line, state.Plan.Version), Pack(state)));

    /// <summary>The line as it was when a version was published; null if that has not been kept.</summary>
    public Task<LineState?> ReadSnapshotAsync(string line, int version) => ReadStateAsync(SnapshotOf(line, version));

    /// <summary>A version that the line has had, as JSON. The latest may be ahead of its blob.</summary>
    /// <exception cref="RefusalException">It has been deleted.</exception>
    public async Task<ReadOnlyMemory<byte>> ReadVersionAsync(string line, int version)
    {
        if (await _lines.ReadAsync(VersionOf(line, version)) is { } blob)
            return blob.Bytes;
        return (await LatestStateAsync(line)).Plan is var plan && plan.Version == version
            ? plan.ToUtf8()
            : (await _lines.ReadAsync(VersionOf(line, version)))?.Bytes ?? throw new RefusalException(
                StatusCodes.Status404NotFound, "expired", "version",
                    $"Found {version}, which is no longer kept. Give a later version.");
    }

    private static string RecordOf(string line) => $"{Records}{line}.json";

    private static string StatesOf(string line) => $"states/{line}/";

    private static byte[] Pack(LineState state) => ChecksummedBlob.Pack(new StateHeader(), state.ToUtf8());

    private async Task<LineState?> ReadStateAsync(string name) =>
        await _lines.ReadChecksummedAsync<StateHeader>(name, withBody: true) is { } blob
            ? Document.Parse<LineState>(blob.Body, name)
            : null;

    private sealed record StateHeader : IDocument
    {
        // The first release read no version from a state, so its header must turn that release away.
        public static DocumentFormat Format { get; } = new(_ => { });
    }
}
