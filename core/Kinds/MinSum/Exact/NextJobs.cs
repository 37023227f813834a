using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.MinSum.Exact;

/// <summary>
/// Finds the jobs that the order rules allow after a set. It keeps the last set's open jobs, so one thread uses it.
/// </summary>
internal sealed class NextJobs
{
    private readonly PairRule _rule;
    private readonly TimeWindows _windows;
    private readonly List<int> _open = [];

    // While a job is open, no job with a higher number than its reach can have run.
    private readonly int[] _reach;
    private int _blocker;

    public NextJobs(FreeJobs jobs, TimeWindows windows)
    {
        (_rule, _windows, _reach) = (new PairRule(jobs), windows, new int[jobs.Count]);
        long[] earliestFrom = [.. windows.Earliest];
        for (var job = jobs.Count - 2; job >= 0; job--)
            earliestFrom[job] = Math.Min(earliestFrom[job], earliestFrom[job + 1]);
        for (int job = 0, reach = 0; job < jobs.Count; job++)
        {
            reach = Math.Max(reach, job);
            while (reach + 1 < jobs.Count && earliestFrom[reach + 1] < windows.Latest[job] - jobs.Lengths[job])
                reach++;
            _reach[job] = reach;
            Band = Math.Max(Band, reach - job + 1);
        }
    }

    /// <summary>The most jobs from a set's first open job to the last that it may hold.</summary>
    public int Band { get; }

    /// <summary>
    /// The jobs within reach that a set lacks. Its words start at job <paramref name="skipped"/>; it has all before.
    /// </summary>
    public List<int> Open(ReadOnlySpan<ulong> set, int skipped, Budget budget)
    {
        _blocker = 0;
        _open.Clear();
        var first = skipped + System.Numerics.BitOperations.TrailingZeroCount(~set[0]);
        for (var job = first; job <= _reach[first]; job++)
        {
            if (!SetTable.Has(set, job - skipped))
                _open.Add(job);
        }
        budget.Spend((_reach[first] - first + 10) * 1e-8);
        return _open;
    }

    /// <summary>Whether another open job must come before this one, if this one starts now.</summary>
    public bool IsBlocked(int job, long now, Budget budget)
    {
        // The job that blocked the last one tends to block this one too.
        if (Blocks(_open[_blocker], job, now))
            return true;
        var index = 0;
        while (index < _open.Count && !Blocks(_open[index], job, now))
            index++;
        budget.Spend((index + 2) * _rule.Work);
        _blocker = index < _open.Count ? index : _blocker;
        return index < _open.Count;
    }

    private bool Blocks(int other, int job, long now) => other != job && _rule.Precedes(other, job, now, _windows.Latest[other]);
}
