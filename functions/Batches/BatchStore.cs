using System.Text.Json.Serialization;
using Lineup.Core.Batches;
using Lineup.Core.Files.Documents;
using Lineup.Functions.Runs;
using Lineup.Functions.Storage;

namespace Lineup.Functions.Batches;

/// <summary>What lasts of a batch: its record, the marks and reports of its turns, and its summary.</summary>
[Shared]
internal sealed class BatchStore(StorageAccount storage)
{
    private const string Records = "status/";
    private const string Open = "open/";
    private readonly Container _batches = storage.Container(Containers.Batches);

    /// <summary>For work on each instance of a batch.</summary>
    public static ParallelOptions Several { get; } = new() { MaxDegreeOfParallelism = 8 };

    public static string RunIdOf(string batch, int index) => RunIds.For(RunIds.TimeOf(batch), $"{batch}/{index}");

    /// <summary>Returns the record that stands.</summary>
    public async Task<BatchRecord> CreateAsync(BatchRecord record) =>
        await _batches.TryCreateAsync(RecordOf(record.Id), record.ToUtf8()) ? record : await FindAsync(record.Id) ?? record;

    /// <summary>Null if there is no such batch. Any text is safe as the id.</summary>
    public async Task<BatchRecord?> FindAsync(string id) =>
        RunIds.IsValid(id) ? await _batches.ReadAsync<BatchRecord>(RecordOf(id)) : null;

    /// <summary>A batch that is over never changes again.</summary>
    public async Task<BatchRecord?> UpdateAsync(string id, Func<BatchRecord, BatchRecord> change) => RunIds.IsValid(id)
        ? await _batches.UpdateAsync<BatchRecord>(RecordOf(id), record => record.FinishedAt is null ? change(record) : record)
        : null;

    /// <summary>Books the least that an execution costs, before it does anything else.</summary>
    public Task<BatchRecord?> ChargeExecutionAsync(string id) =>
        UpdateAsync(id, record => record with { State = record.State.Charged(record.State.Ceiling.BillFor(0)) });

    /// <summary>Newest first.</summary>
    public IAsyncEnumerable<string> Ids() =>
        _batches.List(Records).Select(blob => blob.Name[Records.Length..^".json".Length]).Where(RunIds.IsValid);

    public IAsyncEnumerable<string> OpenIds(DateTimeOffset? markedBefore = null) => _batches.List(Open)
        .Where(mark => markedBefore is null || mark.Properties.LastModified < markedBefore)
        .Select(mark => mark.Name[Open.Length..])
        .Where(RunIds.IsValid);

    public Task MarkOpenAsync(string id) => _batches.TryCreateAsync(Open + id, ReadOnlyMemory<byte>.Empty);

    public Task ReleaseAsync(string id) => _batches.DeleteAsync(Open + id);

    /// <summary>True for the first delivery of a turn only.</summary>
    public Task<bool> TryBeginAsync(TurnOrder order) =>
        _batches.TryCreateAsync($"{TurnOf(order.BatchId, order.Round, order.Turn.Index)}.begun", ReadOnlyMemory<byte>.Empty);

    public Task SaveAsync(TurnOrder order, TurnReport report) =>
        _batches.TryCreateAsync(
            $"{TurnOf(order.BatchId, order.Round, order.Turn.Index)}.json", new StoredReport(report).ToUtf8());

    /// <summary>Null for a turn that was never begun, and so costs nothing.</summary>
    public async Task<TurnReport?> FindReportAsync(BatchRoundEnd end, PlannedTurn planned)
    {
        var turn = TurnOf(end.BatchId, end.Round, planned.Index);
        try
        {
            if (await _batches.ReadAsync<StoredReport>($"{turn}.json") is { } stored)
                return stored.Report;
        }
        catch (DamagedBlobException damage)
        {
            return TurnReport.Lost(planned, damage.Message);
        }
        if (Array.Find(end.Failures, failure => failure.Index == planned.Index) is { } failed)
            return TurnReport.Lost(planned, failed.Cause);
        return await _batches.Client.GetBlobClient($"{turn}.begun").ExistsAsync()
            ? TurnReport.Lost(planned, "Its worker ended, perhaps for lack of memory.")
            : null;
    }

    public Task SaveSummaryAsync(string id, byte[] csv) => _batches.TryCreateAsync(SummaryOf(id), csv);

    public async Task<ReadOnlyMemory<byte>?> ReadSummaryAsync(string id) =>
        RunIds.IsValid(id) ? (await _batches.ReadAsync(SummaryOf(id)))?.Bytes : null;

    /// <summary>The record goes last, so that a deletion that was cut off is taken up again.</summary>
    public async Task DeleteAsync(string id)
    {
        await _batches.DeleteAllAsync($"{id}/");
        await _batches.DeleteAsync(RecordOf(id));
    }

    private static string RecordOf(string id) => $"{Records}{id}.json";

    private static string SummaryOf(string id) => $"{id}/summary.csv";

    private static string TurnOf(string id, int round, int index) => $"{id}/turns/{round}/{index}";

    private sealed record StoredReport(
        [property: JsonPropertyName("receipt")] TurnReport Report) : IDocument
    {
        public static DocumentFormat Format { get; } = new();
    }
}
