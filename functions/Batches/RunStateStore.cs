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

    /// <summary>Null before the run's first turn. Of what another build saved, only the standing is taken.</summary>
    /// <exception cref="DamagedBlobException">It is there, but not as written.</exception>
    public async Task<(Checkpoint Checkpoint, RunState State, ETag? Version)?> FindAsync(string id, Run run)
    {
        var exists = await _scratch.Client.GetBlobClient(NameOf(id)).ExistsAsync();
        if (!exists || await _scratch.ReadChecksummedAsync<Checkpoint>(NameOf(id), withBody: true) is not var (checkpoint, body))
            return null;
        var version = exists.GetRawResponse().Headers.ETag;
        if (checkpoint.Stamps?.SequenceEqual(StampsOf(checkpoint.Standing)) != true)
            return (checkpoint, RunState.Afresh(run, checkpoint.Standing), version);
        using var reader = new BinaryReader(new MemoryStream(body));
        var island = JsonSerializer.Deserialize(Next(), RunJson.Default.Island)!;
        byte[]?[] states = [.. checkpoint.Standing.Bounds.Select(_ => Next())];
        return (checkpoint, new RunState(checkpoint.Standing, island, states), version);

        byte[]? Next() => reader.ReadInt32() is var length and not NoState ? reader.ReadBytes(length) : null;
    }

    /// <summary>False if another turn has gone on from the same version: one that was taken for lost, but still ran.</summary>
    public Task<bool> TrySaveAsync(string run, Checkpoint checkpoint, RunState state, ETag? version)
    {
        using var body = new MemoryStream();
        using var writer = new BinaryWriter(body);
        var island = JsonSerializer.SerializeToUtf8Bytes(state.Island, RunJson.Default.Island);
        foreach (var part in state.BoundStates.Prepend(island))
        {
            writer.Write(part?.Length ?? NoState);
            writer.Write(part ?? []);
        }
        var stamped = checkpoint with { Stamps = StampsOf(checkpoint.Standing) };
        return _scratch.TryWriteAsync(NameOf(run), ChecksummedBlob.Pack(stamped, body.ToArray()), version);
    }

    private static StateStamp[] StampsOf(Standing standing) => [StateStamp.OfIsland, .. standing.Bounds.Select(StateStamp.Of)];

    private static string NameOf(string run) => $"{run}/carried";
}
