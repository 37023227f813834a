using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;

namespace Lineup.Core.Solving.Labels;

/// <summary>Finds the labels after which some job can no longer end within its window. Times are open time.</summary>
internal sealed class DeadlineLookahead
{
    private readonly int[] _byDeadline;
    private readonly long[] _deadlines, _lengths, _latestEnds;
    private readonly (long LatestEnd, int Job)[][] _pressing;

    /// <param name="shared">The line.</param>
    /// <param name="leastSetups">For each job, after any other.</param>
    public DeadlineLookahead(SharedBounds shared, long[] leastSetups)
    {
        var (deduced, timings, jobs) = (shared.Deductions, shared.Clock.Jobs, Enumerable.Range(0, shared.Orders.Count));
        _deadlines = Array.ConvertAll(deduced.Windows.Latest, shared.Orders.Calendar.OpenTimeAt);
        _lengths = [.. jobs.Select(job => leastSetups[job] + timings[job].Duration)];
        _byDeadline = [.. jobs.Where(job => deduced.Windows.Latest[job] < LineCalendar.Never).OrderBy(job => _deadlines[job])];
        _latestEnds = new long[timings.Length];
        _pressing = [.. jobs.Select(job => _byDeadline.Where(later => later != job && !deduced.Before[job].Has(later))
            .Select(later => (_deadlines[later] - timings[later].Duration - deduced.Distance(job, later), later)).Order()
            .ToArray())];
    }

    /// <summary>Finds how late each open job may end if it is next, and the others follow it by deadline.</summary>
    public void Prepare(ReadOnlySpan<ulong> done, ReadOnlySpan<int> open)
    {
        var (work, latest) = (0L, LineCalendar.Never);
        foreach (var job in open)
            _latestEnds[job] = -1;
        foreach (var job in _byDeadline)
        {
            if (!done.Has(job))
            {
                (_latestEnds[job], work, latest) =
                    (latest, work + _lengths[job], Math.Min(latest, _deadlines[job] - work - _lengths[job]));
            }
        }
        foreach (var job in open)
            _latestEnds[job] = _latestEnds[job] == -1 ? latest : Math.Min(_latestEnds[job], latest + _lengths[job]);
    }

    public bool Allows(int job, long end, ReadOnlySpan<ulong> done)
    {
        if (end > _latestEnds[job])
            return false;
        foreach (var (latestEnd, later) in _pressing[job])
        {
            if (end <= latestEnd)
                return true;
            if (!done.Has(later))
                return false;
        }
        return true;
    }
}
