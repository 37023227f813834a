using System.Globalization;
using System.Text.Json;
using Azure;
using Azure.Storage.Blobs.Models;
using Lineup.Core;
using Lineup.Core.Files.Documents;
using Lineup.Core.Files.Json;
using Lineup.Functions.Storage;

namespace Lineup.Functions.Runs;

/// <summary>What lasts of a run: its record, its input and its best result. Every write may be repeated.</summary>
[Shared]
internal sealed class RunStore(StorageAccount storage)
{
    /// <summary>The round under which a final result is saved, so that nothing replaces it.</summary>
    public const int Final = int.MaxValue;

    private const string Records = "status/";
    private const string RoundTag = "round";
    private readonly Container _runs = storage.Container(Containers.Runs);

    /// <summary>Stores a queued run, unless it exists. Start <see cref="RunOrchestrator"/> to have it solved.</summary>
    /// <param name="id">From <see cref="RunIds"/>.</param>
    /// <param name="instance">What to solve; null for a run that is about to be failed because its input was refused.</param>
    /// <param name="options">With their threads fixed by <see cref="ServiceSettings.WithThreads"/>.</param>
    /// <param name="start">A result to go on from.</param>
    /// <param name="usd">The most that the run may cost.</param>
    public async Task CreateAsync(string id, Instance? instance, SolveOptions options, Result? start = null, double? usd = null)
    {
        await Task.WhenAll(
            instance is null ? Task.CompletedTask : _runs.TryCreateAsync(InstanceOf(id), instance.ToUtf8()),
            start is null ? Task.CompletedTask : _runs.TryCreateAsync(StartOf(id), start.ToUtf8()));
        var run = new RunStatus
        {
            Id = id,
            Kind = instance?.Kind,
            Name = instance?.Problem.Orders.Name,
            Jobs = instance?.Problem.Orders.Count ?? 0,
            CreatedAt = DateTimeOffset.UtcNow,
        };
        await _runs.TryCreateAsync(
            RecordOf(id), new RunRecord { Run = run, Options = options, HasStart = start is not null, MostUsd = usd }.ToUtf8());
    }

    /// <summary>Null if there is no such run. Any text is safe as the id.</summary>
    public async Task<RunRecord?> FindAsync(string id) => RunIds.IsValid(id) ? await _runs.ReadAsync<RunRecord>(RecordOf(id)) : null;

    /// <summary>A run that is over never changes again.</summary>
    public async Task<RunRecord?> UpdateAsync(string id, Func<RunRecord, RunRecord> change) =>
        RunIds.IsValid(id)
            ? await _runs.UpdateAsync<RunRecord>(RecordOf(id), record => record.Run.IsOver ? record : change(record))
            : null;

    /// <summary>Running slices see the request within a second, and the run ends with its best.</summary>
    public Task<RunRecord?> RequestStopAsync(string id) =>
        UpdateAsync(id, record => record.StopRequested ? record : record with { StopRequested = true });

    /// <summary>Newest first.</summary>
    public IAsyncEnumerable<string> Ids() =>
        _runs.List(Records).Select(blob => blob.Name[Records.Length..^".json".Length]).Where(RunIds.IsValid);

    public Task<ReadOnlyMemory<byte>> ReadInstanceAsync(string id) => ReadRequiredAsync(InstanceOf(id));

    public async Task<Result> ReadStartAsync(string id) => ParseResult(await ReadRequiredAsync(StartOf(id)));

    /// <summary>The best so far, as JSON; null while there is none.</summary>
    public async Task<ReadOnlyMemory<byte>?> ReadResultAsync(string id) =>
        RunIds.IsValid(id) ? (await _runs.ReadAsync(ResultOf(id)))?.Bytes : null;

    /// <summary>Saves a round's result, unless that of this round or a later one is there. Returns the one that stands.</summary>
    public async Task<Result> SaveResultAsync(string id, int round, Result result)
    {
        var (name, bytes) = (ResultOf(id), result.ToUtf8());
        var tags = new Dictionary<string, string> { [RoundTag] = $"{round}" };
        while (await PropertiesAsync(name) is var stored
            && (stored is null || int.Parse(stored.Metadata[RoundTag], CultureInfo.InvariantCulture) < round))
        {
            if (await _runs.TryWriteAsync(name, bytes, stored?.ETag, tags))
                return result;
        }
        return ParseResult(await ReadRequiredAsync(name));
    }

    /// <summary>Reads a result that the service wrote, which the limits on users' input do not bind.</summary>
    public static Result ParseResult(ReadOnlyMemory<byte> json) => JsonSerializer.Deserialize(json.Span, ResultJson.Readable.Result)!;

    /// <summary>The record goes last, so that a deletion that was cut off is taken up again.</summary>
    public async Task DeleteAsync(string id)
    {
        await _runs.DeleteAllAsync($"{id}/");
        await _runs.DeleteAsync(RecordOf(id));
    }

    private static string RecordOf(string id) => $"{Records}{id}.json";

    private static string InstanceOf(string id) => $"{id}/instance.json";

    private static string StartOf(string id) => $"{id}/start.json";

    private static string ResultOf(string id) => $"{id}/result.json";

    private async Task<ReadOnlyMemory<byte>> ReadRequiredAsync(string name) =>
        (await _runs.ReadAsync(name) ?? throw new DamagedBlobException(name)).Bytes;

    private async Task<BlobProperties?> PropertiesAsync(string name)
    {
        try
        {
            return await _runs.Client.GetBlobClient(name).GetPropertiesAsync();
        }
        catch (RequestFailedException absent) when (absent.Status == StatusCodes.Status404NotFound)
        {
            return null;
        }
    }
}
