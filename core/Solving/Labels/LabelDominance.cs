using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;

namespace Lineup.Core.Solving.Labels;

/// <summary>Decides between two labels with the same jobs and key: one dominates if it is no worse however they go on.</summary>
internal sealed class LabelDominance(SharedBounds shared, LabelTree tree)
{
    /// <summary>Up to here a label that ends later is kept for its lower setup time alone. That takes much room.</summary>
    public const int MostJobsForTies = 14;

    private readonly bool _keepsTies = shared.Orders.Count - shared.Orders.Pinned.Length <= MostJobsForTies;
    private readonly bool _delayIsBounded = !shared.Orders.Uses(Features.Calendar | Features.HardRules);
    private readonly Precedence[][] _successors = shared.Clock.Precedences.Successors;

    public long LongestGap { get; } = shared.Orders.Jobs.SelectMany(job => job.After).Select(link => link.Gap).Append(0).Max();

    public bool Dominates(in Label one, in Label other, ReadOnlySpan<ulong> set, double mostDelayCost)
    {
        var lead = other.End - one.End;
        if (lead < 0)
            return _delayIsBounded && one.Cost - (mostDelayCost * lead) < other.Cost;
        var cost = one.Cost - (one.LeastDelayCost * lead);
        var isNoWorse = cost < other.Cost || (cost == other.Cost && ((lead > 0 && !_keepsTies)
            || one.SetupTime < other.SetupTime || (one.SetupTime == other.SetupTime && one.RankSum <= other.RankSum)));
        return isNoWorse && (LongestGap == 0 || !WaitsLonger(one, other, set));
    }

    // Whether a job still to come must wait longer for its gap after a predecessor.
    private bool WaitsLonger(in Label one, in Label other, ReadOnlySpan<ulong> set)
    {
        var last = new LabelNode(one.Parent, one.Last, one.End);
        for (var node = last; node.End + LongestGap > other.End; node = tree.Nodes[node.Parent])
        {
            foreach (var link in _successors[node.Job])
            {
                if (node.End + link.Gap > other.End && !set.Has(link.Job) && EndIn(other, node.Job) < node.End)
                    return true;
            }
            if (node.Parent == LabelTree.Root)
                break;
        }
        return false;
    }

    private long EndIn(in Label label, int job)
    {
        var node = new LabelNode(label.Parent, label.Last, label.End);
        while (node.Job != job)
            node = tree.Nodes[node.Parent];
        return node.End;
    }
}
