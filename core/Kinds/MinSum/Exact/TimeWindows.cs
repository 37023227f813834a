using Lineup.Core.Solving.Search;
using MemoryPack;

namespace Lineup.Core.Kinds.MinSum.Exact;

/// <summary>
/// For each free job, steps between which an optimal schedule runs it: after its known predecessors and before its known
/// successors. Narrower windows decide more pairs, which narrows the windows again.
/// </summary>
internal sealed partial class TimeWindows
{
    private const int PairsPerLook = 1024;
    private readonly FreeJobs _jobs;
    private readonly PairRule _rule;
    private readonly List<Pair> _open;

    // The first pass takes whole ranges of predecessors at once, and moves their latest ends when it is over.
    private readonly long[] _followerChange;
    private Progress _at;

    public TimeWindows(FreeJobs jobs, Saved? saved)
    {
        (_jobs, _rule) = (jobs, new PairRule(jobs));
        (Earliest, Latest, _followerChange, _open, _at) = saved
            ?? new(new long[jobs.Count], [.. Enumerable.Repeat(jobs.Total, jobs.Count)], new long[jobs.Count + 1], [], default);
    }

    public long[] Earliest { get; }

    public long[] Latest { get; }

    public bool AreFinal => _at.Job == _jobs.Count && _open.Count == 0;

    public Saved Save() => new(Earliest, Latest, _followerChange, _open, _at);

    /// <summary>Returns whether the windows are final. Jobs whose undecided pairs would pass the cap keep wide windows.</summary>
    public bool Narrow(Budget budget, MemoryCap cap)
    {
        if (_at.Job < _jobs.Count)
            FirstPass(budget, cap.Bytes / 16);
        while (!AreFinal && _at.Job == _jobs.Count && !budget.IsOver)
            Revisit(budget);
        return AreFinal;
    }

    // A job's start moves later as its predecessors are found, and soon all clearly denser jobs can be taken at once.
    private void FirstPass(Budget budget, long mostOpen)
    {
        var lengths = _jobs.Lengths;
        double[] sparseness = [.. lengths.Select((length, job) => length / _jobs.Weights[job])];
        var lengthBefore = new long[_jobs.Count + 1];
        for (var job = 0; job < _jobs.Count; job++)
            lengthBefore[job + 1] = lengthBefore[job] + lengths[job];

        for (; _at.Job < _jobs.Count && _open.Count < mostOpen; _at.Job++)
        {
            if (budget.IsOver)
                return;
            var (job, looks) = (_at.Job, 0);
            for (var denser = 0; denser < job; looks++)
            {
                var limit = looks % 8 == 0 ? sparseness[job] / _rule.DecisiveRatio(Earliest[job]) : 0;
                if (sparseness[denser] < limit && double.IsFinite(limit))
                {
                    var end = Array.BinarySearch(sparseness, denser, job - denser, limit);
                    end = end < 0 ? ~end : end;
                    Earliest[job] += lengthBefore[end] - lengthBefore[denser];
                    _followerChange[denser] += lengths[job];
                    _followerChange[end] -= lengths[job];
                    denser = end;
                    continue;
                }
                if (!TryEitherOrder(denser, job))
                    _open.Add(new(denser, job));
                denser++;
            }
            budget.Spend((looks + 1) * _rule.Work);
        }
        _at.Job = _jobs.Count;
        for (var (job, followers) = (0, 0L); job < _jobs.Count; job++)
            Latest[job] -= followers += _followerChange[job];
    }

    // Goes on with a pass over the undecided pairs, moving those that stay so to the front. A pass without gain is the last.
    private void Revisit(Budget budget)
    {
        var end = Math.Min(_open.Count, _at.Pair + PairsPerLook);
        budget.Spend(2 * (end - _at.Pair) * _rule.Work);
        for (; _at.Pair < end; _at.Pair++)
        {
            if (!TryEitherOrder(_open[_at.Pair].Denser, _open[_at.Pair].Other))
                _open[_at.Kept++] = _open[_at.Pair];
        }
        if (end < _open.Count)
            return;
        var kept = _at.Kept == end ? 0 : _at.Kept;
        _open.RemoveRange(kept, end - kept);
        (_at.Pair, _at.Kept) = (0, 0);
    }

    private bool TryEitherOrder(int one, int other) => TryOrder(one, other) || TryOrder(other, one);

    private bool TryOrder(int first, int second)
    {
        if (!_rule.Precedes(first, second, Earliest[second], Latest[first]))
            return false;
        Earliest[second] += _jobs.Lengths[first];
        Latest[first] -= _jobs.Lengths[second];
        return true;
    }

    internal readonly record struct Pair(int Denser, int Other);

    /// <summary>The next job of the first pass; of a later pass, the next pair and how many stayed undecided.</summary>
    internal record struct Progress(int Job, int Pair, int Kept);

    [MemoryPackable]
    internal sealed partial record Saved(long[] Earliest, long[] Latest, long[] FollowerChange, List<Pair> Open, Progress At);
}
