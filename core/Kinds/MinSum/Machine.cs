using System.Numerics;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.MinSum;

/// <summary>
/// A changing set of jobs, and the earliest tick by which all of them can be done. In the best schedule for an order,
/// each job completes at that tick for the set of itself and the jobs before it, with or without release times.
/// </summary>
internal sealed class Machine
{
    private readonly MinSumProblem _problem;

    // With releases, a tree over the jobs by release time: each node has its jobs' work and earliest end.
    private readonly (long Work, long End)[]? _tree;

    public Machine(MinSumProblem problem)
    {
        _problem = problem;
        if (problem.Orders.Uses(Features.Releases))
            _tree = new (long, long)[2 * BitOperations.RoundUpToPowerOf2((uint)problem.Orders.Count)];
    }

    public long End { get; private set; }

    /// <summary>What a unit of weight costs at <see cref="End"/>.</summary>
    public double UnitCost => _problem.Curve.At(End);

    public void Add(int job)
    {
        var duration = _problem.Durations[job];
        End = _tree is null ? End + duration : Set(_tree, job, (duration, _problem.Releases[job] + duration));
    }

    public void Remove(int job) => End = _tree is null ? End - _problem.Durations[job] : Set(_tree, job, default);

    private long Set((long Work, long End)[] tree, int job, (long, long) leaf)
    {
        var node = (tree.Length / 2) + _problem.ReleaseRank[job];
        tree[node] = leaf;
        for (node /= 2; node > 0; node /= 2)
        {
            var (early, late) = (tree[2 * node], tree[(2 * node) + 1]);
            tree[node] = (early.Work + late.Work, Math.Max(early.End + late.Work, late.End));
        }
        return tree[1].End;
    }
}
