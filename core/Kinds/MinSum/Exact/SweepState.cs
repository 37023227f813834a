using Lineup.Core.Solving.Lagrangian;
using Lineup.Core.Solving.Search;
using MemoryPack;

namespace Lineup.Core.Kinds.MinSum.Exact;

/// <summary>What a method that ends in a <see cref="SetSweep"/> carries between slices. Stages not yet begun are null.</summary>
[MemoryPackable]
internal sealed partial record SweepState(TimeWindows.Saved Windows, VolumeAlgorithm? Volume = null, SetSweep.Saved? Sweep = null)
{
    // The windows and the volume algorithm hold five numbers for each job.
    public byte[] ToBytes() => BoundState.Write(
        this, (5L * sizeof(long) * Windows.Earliest.Length) + BoundState.BytesOf(Windows.Open) + (Sweep?.Bytes() ?? 0));
}
