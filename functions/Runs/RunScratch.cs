using System.Text.Json.Serialization;
using Lineup.Core.Files.Documents;
using Lineup.Core.Solving.Runs;
using Lineup.Functions.Storage;

namespace Lineup.Functions.Runs;

/// <summary>A closed round: all that the next one needs beside the islands and the bounds' states.</summary>
internal sealed record Checkpoint : IDocument
{
    // Version 2 only adds fields, but a release that ignored them would mistake one bound's state for another's.
    public static DocumentFormat Format { get; } = new(_ => { });

    [JsonPropertyName("standing")]
    public required Standing Standing { get; init; }

    /// <summary>On the run's clock.</summary>
    [JsonPropertyName("elapsed")]
    public double Elapsed { get; init; }

    [JsonPropertyName("closedAt")]
    public DateTimeOffset ClosedAt { get; init; }

    [JsonPropertyName("usd")]
    public double Usd { get; init; }

    [JsonPropertyName("warnings")]
    public string[] Warnings { get; init; } = [];

    /// <summary>Null when the run ends here.</summary>
    [JsonPropertyName("next")]
    public Round? Next { get; init; }

    [JsonPropertyName("stoppedBy")]
    public string? StoppedBy { get; init; }

    /// <summary>An upgrade has changed the list of bounds or islands, so a slice may have had none before it.</summary>
    [JsonPropertyName("relisted")]
    public bool Relisted { get; init; }

    /// <summary>For a run of a batch: the stamps of the island and of each bound, whose states are stored with this.</summary>
    [JsonPropertyName("stamps")]
    public StateStamp[]? Stamps { get; init; }
}

/// <summary>What a slice tells its round. It is stored with the state for its own next slice.</summary>
internal sealed record SliceOutcome : IDocument
{
    // Version 1 said only whether there was a state. It has no stamp, so it is not read.
    public static DocumentFormat Format { get; } = new(outcome => outcome.Remove("hasState"));

    /// <summary>Executions begun, all of which are billed.</summary>
    [JsonPropertyName("attempts")]
    public int Attempts { get; init; }

    /// <summary>Of the execution that ended, storage included.</summary>
    [JsonPropertyName("seconds")]
    public double Seconds { get; init; }

    /// <summary>Null if there is no state.</summary>
    [JsonPropertyName("stamp")]
    public StateStamp? Stamp { get; init; }

    [JsonPropertyName("island")]
    public IslandReport? Island { get; init; }

    [JsonPropertyName("bound")]
    public BoundReport? Bound { get; init; }

    [JsonPropertyName("warning")]
    public string? Warning { get; init; }
}

/// <summary>
/// What a run keeps between rounds, under <c>{run}/{round}/{step}</c>. A blob is written once: of two deliveries of a
/// step the first to finish counts, and everything after it builds on that one.
/// </summary>
[Shared]
internal sealed class RunScratch(StorageAccount storage)
{
    public const int MostAttempts = 12;
    private readonly Container _scratch = storage.Container(Containers.Scratch);

    public static string CheckpointOf(string run, int round) => $"{run}/{round}/checkpoint";

    public static string IslandOf(string run, int round, int index) => $"{run}/{round}/island-{index}";

    public static string BoundOf(string run, int round, int index) => $"{run}/{round}/bound-{index}";

    /// <summary>Counts an execution of a step, from 1. Durable would deliver a step that ends its worker for ever.</summary>
    /// <exception cref="GivenUpException">The step has had all its attempts.</exception>
    public async Task<int> BeginAttemptAsync(string step)
    {
        for (var attempt = 1; attempt <= MostAttempts; attempt++)
        {
            if (await _scratch.TryCreateAsync($"{step}.attempt-{attempt}", ReadOnlyMemory<byte>.Empty))
                return attempt;
        }
        throw new GivenUpException($"The step {step} was cut off {MostAttempts} times. It may need more memory than the worker has.");
    }

    /// <exception cref="DamagedBlobException">It is there, but not as written.</exception>
    public async Task<Checkpoint?> FindCheckpointAsync(string run, int round) =>
        (await _scratch.ReadChecksummedAsync<Checkpoint>(CheckpointOf(run, round), withBody: false))?.Document;

    /// <exception cref="DamagedBlobException">It is missing or damaged.</exception>
    public async Task<Checkpoint> ReadCheckpointAsync(string run, int round) =>
        await FindCheckpointAsync(run, round) ?? throw new DamagedBlobException(CheckpointOf(run, round));

    /// <summary>Returns the checkpoint that stands.</summary>
    public async Task<Checkpoint> SaveAsync(string run, Checkpoint checkpoint) =>
        await _scratch.TryCreateAsync(CheckpointOf(run, checkpoint.Standing.Round), ChecksummedBlob.Pack(checkpoint))
            ? checkpoint
            : await ReadCheckpointAsync(run, checkpoint.Standing.Round);

    public Task SaveAsync(string step, SliceOutcome outcome, byte[]? state) =>
        _scratch.TryCreateAsync(step, ChecksummedBlob.Pack(state is null ? outcome with { Stamp = null } : outcome, state));

    /// <summary>Null if it is missing or damaged: a run can go on without any one slice.</summary>
    public async Task<(SliceOutcome Outcome, byte[] State)?> FindSliceAsync(string step, bool withState)
    {
        try
        {
            return await _scratch.ReadChecksummedAsync<SliceOutcome>(step, withState);
        }
        catch (DamagedBlobException)
        {
            return null;
        }
    }

    public Task DeleteRoundAsync(string run, int round) => _scratch.DeleteAllAsync($"{run}/{round}/");

    public Task DeleteAsync(string run) => _scratch.DeleteAllAsync($"{run}/");

    /// <summary>The runs that have anything here.</summary>
    public IAsyncEnumerable<string> RunIds() => _scratch.Client
        .GetBlobsByHierarchyAsync(default, default, "/", null, CancellationToken.None)
        .Where(entry => entry.IsPrefix)
        .Select(entry => entry.Prefix.TrimEnd('/'));
}
