using Lineup.Core.Model;
using Lineup.Core.Timing;

namespace Lineup.Core.Solving.Bounds;

/// <summary>
/// What the hard rules imply for the order: which job runs before which, which can never be neighbours, and narrower
/// windows. These are the usual reductions for the travelling salesman with time windows (Ascheuer, Fischetti and Grötschel).
/// </summary>
internal sealed class OrderDeductions
{
    /// <summary>The work grows with the cube of the jobs.</summary>
    public const int MostJobs = 1000;

    private const int MostJobsForShortestPaths = 320;
    private const int MostRounds = 5;
    private const long Unreachable = 1L << 50;
    private readonly LineClock _clock;
    private readonly int _count;
    private readonly int[] _cells;
    private readonly long[] _distance;

    /// <param name="clock">The line.</param>
    /// <param name="setups">Open ticks that lie between two consecutive jobs at least.</param>
    public OrderDeductions(LineClock clock, TransitionTable setups)
    {
        var orders = clock.Orders;
        (_clock, _count, _cells, Windows) = (clock, orders.Count, [.. setups.Cells], new JobWindows(clock));
        Before = [.. orders.Jobs.Select(_ => new ulong[JobSet.Words(_count)])];
        foreach (var (job, links) in clock.Precedences.Predecessors.Index())
            Array.ForEach(links, link => Before[job].Add(link.Job));
        foreach (var (place, earlier) in orders.Pinned.Index())
        {
            foreach (var job in Enumerable.Range(0, _count).Except(orders.Pinned[..(place + 1)]))
                Before[job].Add(earlier);
        }
        var hasDeadlines = Array.Exists(Windows.Latest, latest => latest < LineCalendar.Never);
        RuleOutArcs();
        _distance = Distances(hasDeadlines && _count <= MostJobsForShortestPaths);
        for (var round = 0; round < MostRounds && !IsInfeasible && (NarrowWindows() | (hasDeadlines && OrderPairs())); round++)
            RuleOutArcs();
        Arcs = new TransitionTable(_count, _cells);
    }

    public JobWindows Windows { get; }

    /// <summary>For each job, the set of all that run before it in every schedule.</summary>
    public ulong[][] Before { get; }

    /// <summary>The setups, with every pair forbidden that no schedule has. It says nothing of a wheel's closing pair.</summary>
    public TransitionTable Arcs { get; }

    public bool IsInfeasible => Windows.AnyIsEmpty || Enumerable.Range(0, _count).Any(job => Before[job].Has(job));

    /// <summary>The least open ticks from one job's end to a later one's start, whatever runs between them.</summary>
    public long Distance(int from, int to) => _distance[(from * _count) + to];

    /// <summary>Another table of the same jobs, with the same pairs forbidden.</summary>
    public TransitionTable Restrict(TransitionTable table) =>
        new(_count, [.. table.Cells.Zip(_cells, (cell, arc) => arc == TransitionTable.Forbidden ? arc : cell)]);

    private long Arc(int from, int to) =>
        _cells[(from * _count) + to] is var ticks && (ticks == TransitionTable.Forbidden || from == to) ? Unreachable : ticks;

    private long[] Distances(bool exactly)
    {
        var jobs = Enumerable.Range(0, _count);
        long[] distance = [.. jobs.SelectMany(from => jobs.Select(to => Arc(from, to)))];
        if (exactly)
        {
            for (var via = 0; via < _count; via++)
            {
                var onward = distance.AsSpan(via * _count, _count);
                for (var from = 0; from < _count; from++)
                {
                    var row = distance.AsSpan(from * _count, _count);
                    var reached = row[via] + _clock.Jobs[via].Duration;
                    for (var to = 0; to < row.Length && reached < Unreachable; to++)
                        row[to] = Math.Min(row[to], unchecked(reached + onward[to]));
                }
            }
            return distance;
        }
        long[] leaving = [.. jobs.Select(from => jobs.Min(via => Arc(from, via) + _clock.Jobs[via].Duration))];
        long[] entering = [.. jobs.Select(to => jobs.Min(via => Arc(via, to)))];
        for (var cell = 0; cell < distance.Length; cell++)
            distance[cell] = Math.Min(distance[cell], leaving[cell / _count] + entering[cell % _count]);
        return distance;
    }

    private bool OrderPairs()
    {
        var changed = false;
        for (var job = 0; job < _count; job++)
        {
            for (var other = 0; other < _count; other++)
            {
                if (other != job && !Before[job].Has(other) && !CanFollow(job, Distance(job, other), other))
                {
                    Before[job].Add(other);
                    changed = true;
                }
            }
        }
        return changed;
    }

    private bool CanFollow(int job, long ticks, int later) => ticks < Unreachable
        && (Windows.Latest[later] == LineCalendar.Never
            || Windows.EndAfter(Windows.Earliest[job], ticks, later) <= Windows.Latest[later]);

    private bool NarrowWindows()
    {
        var changed = false;
        int[] order = [.. Enumerable.Range(0, _count).OrderBy(job => Before[job].Size())];
        foreach (var job in order)
        {
            var soonest = Arc(_count, job) < Unreachable ? Windows.EndAfter(0, Arc(_count, job), job) : Unreachable;
            for (var other = 0; other < _count; other++)
            {
                if (Arc(other, job) < Unreachable && Windows.Earliest[other] < soonest)
                    soonest = Math.Min(soonest, Windows.EndAfter(Windows.Earliest[other], Arc(other, job), job));
                if (Before[job].Has(other) && Distance(other, job) < Unreachable)
                    changed |= Windows.EndFrom(job, Windows.EndAfter(Windows.Earliest[other], Distance(other, job), job));
            }
            changed |= soonest < Unreachable ? Windows.EndFrom(job, soonest) : Windows.EndBy(job, -1);
        }
        foreach (var job in Enumerable.Reverse(order).Where(job => Windows.Latest[job] < LineCalendar.Never))
        {
            for (var other = 0; other < _count; other++)
            {
                if (Before[job].Has(other))
                    changed |= Windows.EndBy(other, Windows.LatestBefore(Windows.LatestStart(job), Distance(other, job)));
            }
        }
        return changed;
    }

    private void RuleOutArcs()
    {
        for (var via = 0; via < _count; via++)
        {
            foreach (var earlier in Before)
            {
                if (earlier.Has(via))
                    earlier.AddAll(Before[via]);
            }
        }
        for (var to = 0; to < _count; to++)
        {
            var farBefore = new ulong[Before[to].Length];
            for (var via = 0; via < _count; via++)
            {
                if (Before[to].Has(via))
                    farBefore.AddAll(Before[via]);
            }
            for (var from = 0; from < _count; from++)
            {
                if (from != to && (farBefore.Has(from) || Before[from].Has(to) || !CanFollow(from, Arc(from, to), to)))
                    _cells[(from * _count) + to] = TransitionTable.Forbidden;
            }
            if (Before[to].Size() > 0)
                _cells[(_count * _count) + to] = TransitionTable.Forbidden;
        }
    }
}
