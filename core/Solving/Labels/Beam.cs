using System.Runtime.InteropServices;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Search;
using MemoryPack;

namespace Lineup.Core.Solving.Labels;

/// <summary>Where a <see cref="BeamSearch"/> stands. It is kept between slices. Costs are scaled.</summary>
[MemoryPackable]
internal sealed partial class Beam
{
    /// <summary>The most labels that a layer keeps.</summary>
    public int Width { get; set; }

    /// <summary>The jobs in each current label.</summary>
    public int Depth { get; set; }

    /// <summary>The current labels that have been extended.</summary>
    public int Extended { get; set; }

    public required LabelLayer Current { get; set; }

    public required LabelLayer Next { get; set; }

    public LabelTree Tree { get; set; } = new();

    /// <summary>The least bound among the labels of this pass that there was no room for.</summary>
    public double Dropped { get; set; }

    /// <summary>No order costs less than this or <see cref="Upper"/>, whichever is lower.</summary>
    public double Lower { get; set; }

    /// <summary>The cost of the best plan known.</summary>
    public double Upper { get; set; } = double.PositiveInfinity;

    public long UpperSetupTime { get; set; }

    /// <summary>That plan's objective, as a result states it.</summary>
    public double UpperObjective { get; set; }

    public bool Finished { get; set; }

    public static Beam For(int jobs) =>
        new() { Current = new() { Words = JobSet.Words(jobs) }, Next = new() { Words = JobSet.Words(jobs) } };

    /// <summary>A little less than its state takes.</summary>
    public long Bytes() => BoundState.BytesOf(Tree.Nodes)
        + new[] { Current, Next }.Sum(layer => BoundState.BytesOf(layer.Labels) + BoundState.BytesOf(layer.Sets));

    /// <summary>Begins a pass from the empty order.</summary>
    public void Restart(int width, int jobs)
    {
        (Width, Depth, Extended, Dropped, Tree.InUse) = (width, 0, 0, double.PositiveInfinity, 0);
        Tree.Nodes.Clear();
        Next.Clear();
        Current.Clear();
        Current.Labels.Add(new Label { Last = (short)jobs, Parent = LabelTree.Root });
        Current.Sets.AddRange(new ulong[Current.Words]);
    }

    public bool MayImprove(double bound, long setupTime) =>
        bound < Upper || (bound == Upper && setupTime < UpperSetupTime);

    public void Offer(in Label label, ReadOnlySpan<ulong> set, LabelDominance dominance, double mostDelayCost)
    {
        if (label.Guide >= Next.Cutoff)
        {
            Dropped = Math.Min(Dropped, label.Bound);
            return;
        }
        Next.Add(label, set, dominance, mostDelayCost);
        if (Next.Labels.Count >= 2 * Width)
            Dropped = Math.Min(Dropped, Next.Narrow(Width));
    }

    /// <summary>Makes the longer labels the current ones.</summary>
    public void Descend()
    {
        Dropped = Math.Min(Dropped, Next.Narrow(Width));
        (Current, Next, Depth, Extended) = (Next, Current, Depth + 1, 0);
        Next.Clear();
        Tree.Prune(CollectionsMarshal.AsSpan(Current.Labels));
    }

    /// <summary>Every order that may improve on the best plan is matched by a label that is open or was dropped.</summary>
    public void RaiseLower() => Lower = Math.Max(Lower,
        Current.Labels.Skip(Extended).Concat(Next.Labels).Aggregate(Dropped, (least, label) => Math.Min(least, label.Bound)));
}
