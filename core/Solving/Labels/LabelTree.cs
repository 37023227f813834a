using System.Runtime.InteropServices;
using MemoryPack;

namespace Lineup.Core.Solving.Labels;

/// <summary>A job in some label's order, with its end and the node of the job before it.</summary>
internal readonly record struct LabelNode(int Parent, int Job, long End);

/// <summary>The orders of all labels, which share their first jobs.</summary>
[MemoryPackable]
internal sealed partial class LabelTree
{
    public const int Root = -1;

    public List<LabelNode> Nodes { get; set; } = [];

    /// <summary>The nodes that were still in use when the others were last removed.</summary>
    public int InUse { get; set; }

    public int Add(in Label label)
    {
        Nodes.Add(new(label.Parent, label.Last, label.End));
        return Nodes.Count - 1;
    }

    public int[] OrderOf(in Label label)
    {
        var order = new Stack<int>([label.Last]);
        for (var node = label.Parent; node != Root; node = Nodes[node].Parent)
            order.Push(Nodes[node].Job);
        return [.. order];
    }

    /// <summary>Removes the nodes that lead to none of these labels, if there may be many.</summary>
    public void Prune(Span<Label> labels)
    {
        if (Nodes.Count < (2 * InUse) + labels.Length + 1000)
            return;
        var nodes = CollectionsMarshal.AsSpan(Nodes);
        var (used, moved) = (new bool[nodes.Length], new int[nodes.Length]);
        foreach (ref var label in labels)
        {
            for (var node = label.Parent; node != Root && !used[node]; node = nodes[node].Parent)
                used[node] = true;
        }
        InUse = 0;
        for (var node = 0; node < nodes.Length; node++)
        {
            if (used[node])
                nodes[moved[node] = InUse++] = nodes[node] with { Parent = Moved(nodes[node].Parent) };
        }
        CollectionsMarshal.SetCount(Nodes, InUse);
        foreach (ref var label in labels)
            label.Parent = Moved(label.Parent);

        int Moved(int node) => node == Root ? Root : moved[node];
    }
}
