using System.Text.Json;
using Azure;
using Lineup.Core.Batches;
using Lineup.Core.Solving.Runs;
using Lineup.Functions.Runs;
using Lineup.Functions.Storage;

namespace Lineup.Functions.Batches;

/// <summary>What a run of a batch keeps between its turns, as one scratch blob.</summary>
[Shared]
internal sealed class RunStateStore(StorageAccount storage)
{
    private const int NoState = -1;
    private readonly Container _scratch = storage.Container(Containers.Scratch);

    /// <summary>Null before the run's first turn.</summary>
    /// <exception cref="DamagedBlobException">It is there, but not as written.</exception>
    public async Task<(Checkpoint Checkpoint, RunState State, ETag? Version)?> FindAsync(string run)
    {
        var exists = await _scratch.Client.GetBlobClient(NameOf(run)).ExistsAsync();
        if (!exists || await _scratch.ReadChecksummedAsync<Checkpoint>(NameOf(run), withBody: true) is not var (checkpoint, body))
            return null;
        using var reader = new BinaryReader(new MemoryStream(body));
        var island = JsonSerializer.Deserialize(Next(), RunJson.Default.Island)!;
        byte[]?[] states = [.. checkpoint.Standing.Bounds.Select(_ => Next())];
        return (checkpoint, new RunState(checkpoint.Standing, island, states), exists.GetRawResponse().Headers.ETag);

        byte[]? Next() => reader.ReadInt32() is var length and not NoState ? reader.ReadBytes(length) : null;
    }

    /// <summary>False if another turn has gone on from the same version: one that was taken for lost, but still ran.</summary>
    public Task<bool> TrySaveAsync(string run, Checkpoint checkpoint, RunState state, ETag? version)
    {
        using var body = new MemoryStream();
        using var writer = new BinaryWriter(body);
        foreach (var part in state.BoundStates.Prepend(JsonSerializer.SerializeToUtf8Bytes(state.Island, RunJson.Default.Island)))
        {
            writer.Write(part?.Length ?? NoState);
            writer.Write(part ?? []);
        }
        return _scratch.TryWriteAsync(NameOf(run), ChecksummedBlob.Pack(checkpoint, body.ToArray()), version);
    }

    private static string NameOf(string run) => $"{run}/carried";
}
