using System.Text.Json.Serialization;
using Lineup.Core.Files.Documents;
using Lineup.Core.Replanning;
using Lineup.Functions.Storage;

namespace Lineup.Functions.Lines;

/// <summary>
/// The records of folded jobs, which would make a line's state grow for ever. They are moved to blobs that are written once,
/// each of which names the one before it. A restored state therefore finds the history as it was.
/// </summary>
[Shared]
internal sealed class LineHistory(StorageAccount storage)
{
    private readonly Container _lines = storage.Container(Containers.Lines);

    /// <summary>The state to store.</summary>
    public async Task<LineState> ArchiveAsync(string line, LineState state)
    {
        if (state.History.Length < LineState.MostHistory)
            return state;
        var name = $"history/{line}/{Guid.NewGuid():N}";
        await _lines.TryCreateAsync(name, new Archive(state.Archive, state.History).ToUtf8());
        return state with { Archive = name, History = [] };
    }

    /// <summary>The jobs that have begun, in batches from the latest to the earliest.</summary>
    public async IAsyncEnumerable<JobRecord[]> LatestFirstAsync(LineState state)
    {
        var now = state.Now is { } time ? state with { CutAt = Math.Max(state.CutAt, state.Book.TicksAt(time)) } : state;
        yield return [.. state.History, .. JobRecord.Begun(now, new BookView(state.Book))];
        for (var name = state.Archive; name is not null;)
        {
            var archive = await _lines.ReadAsync<Archive>(name) ?? throw new DamagedBlobException(name);
            yield return archive.Jobs;
            name = archive.Previous;
        }
    }

    private sealed record Archive([property: JsonPropertyName("previous")] string? Previous,
        [property: JsonPropertyName("jobs")] JobRecord[] Jobs) : IDocument
    {
        public static DocumentFormat Format { get; } = new();
    }
}
