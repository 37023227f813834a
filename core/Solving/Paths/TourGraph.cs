using System.Runtime.CompilerServices;
using Lineup.Core.Model;

namespace Lineup.Core.Solving.Paths;

/// <summary>
/// A sequencing problem as a round trip. Node 0, the depot, stands for the start and the pinned jobs; every other node
/// is a free job, or a bundle of identical ones. It reads the table in place, since that can take 100 MB.
/// </summary>
internal sealed class TourGraph
{
    public const int Depot = 0;

    /// <summary>The cost of a forbidden pair: more than all other transitions together.</summary>
    public const long Penalty = 1L << 44;

    private readonly TransitionTable _table;
    private readonly int[] _cells;
    private readonly int[] _lead;
    private readonly int[][] _bundles;
    private readonly int[] _jobOf;
    private readonly int[] _rowOf;
    private readonly int[] _nodeOf;
    private readonly int[] _closing;
    private readonly bool _closed;

    private TourGraph(TransitionTable table, int[] lead, bool closed, IEnumerable<int[]> bundles)
    {
        (_table, _cells, _lead, _closed, _bundles) = (table, table.Cells, lead, closed, [[], .. bundles]);
        _jobOf = [.. _bundles.Select(jobs => jobs.Length > 0 ? jobs[0] : lead.LastOrDefault(table.Start))];
        _rowOf = [.. _jobOf.Select(job => job * table.Count)];
        _closing = [.. _jobOf.Select(job => closed ? table[job, lead[0]] : 0)];
        _nodeOf = new int[table.Count];
        for (var node = 1; node < Size; node++)
            _nodeOf[_jobOf[node]] = node;
        Offset = lead.Prepend(table.Start).Zip(lead).Sum(pair => Priced(table[pair.First, pair.Second]));
    }

    public int Size => _jobOf.Length;

    /// <summary>The cost of the transitions up to the last pinned job, which no tour counts.</summary>
    public long Offset { get; }

    /// <summary>A wheel costs the same from any job, so without pinned jobs it begins at the cheapest first transition.</summary>
    public static TourGraph Of(TransitionTable table, int[] pinned, bool closed = false)
    {
        var jobs = Enumerable.Range(0, table.Count);
        closed &= table.Count > 1;
        int[] lead = closed && pinned.Length == 0 ? [jobs.MinBy(job => table[table.Start, job])] : pinned;
        return new TourGraph(table, lead, closed, jobs.Except(lead).Select(job => new[] { job }));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Priced(int ticks) => ticks == TransitionTable.Forbidden ? Penalty : ticks;

    /// <summary>The cost of an arc between two different nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Cost(int from, int to) => Priced(to == Depot ? _closing[from] : _cells[unchecked(_rowOf[from] + _jobOf[to])]);

    public long Length(int[] tour)
    {
        var length = Offset;
        for (var place = 0; place < tour.Length; place++)
            length += Cost(tour[place], tour[place + 1 == tour.Length ? 0 : place + 1]);
        return length;
    }

    /// <summary>A smaller graph in which each group of nodes is one node. Its jobs must follow each other for free.</summary>
    public TourGraph Bundled(IEnumerable<IEnumerable<int>> groups) =>
        new(_table, _lead, _closed, groups.Select(nodes => nodes.SelectMany(node => _bundles[node]).ToArray()));

    /// <summary>The order of all jobs, from the nodes in the order of a round trip.</summary>
    public int[] OrderOf(int[] tour)
    {
        var order = new int[_table.Count];
        _lead.CopyTo(order, 0);
        var (depot, length) = (Array.IndexOf(tour, Depot), _lead.Length);
        for (var step = 1; step < tour.Length; step++)
        {
            foreach (var job in _bundles[tour[(depot + step) % tour.Length]])
                order[length++] = job;
        }
        return order;
    }

    /// <summary>The nodes from the depot on, each where the first job of its bundle stands in the order.</summary>
    public int[] TourOf(int[] order)
    {
        var tour = new int[Size];
        var (first, length) = (_lead.Length == 0 ? 0 : Array.IndexOf(order, _lead[0]), 1);
        for (var step = 0; step < order.Length; step++)
        {
            if (_nodeOf[order[(first + step) % order.Length]] is var node and not Depot)
                tour[length++] = node;
        }
        return tour;
    }
}
