using Lineup.Core.Kinds.MinSum.Bounds;
using Lineup.Core.Solving.Search;
using MemoryPack;

namespace Lineup.Core.Kinds.MinSum.Exact;

/// <summary>The nodes that A* has generated. A node that is reached more cheaply opens again, so any true bound will do.</summary>
internal sealed partial class SetGraph
{
    private const double Rounding = 1e-13;
    private readonly FreeJobs _jobs;
    private readonly bool _isForward;
    private readonly OrderRules _rules;
    private readonly NodeBounds _bounds;
    private readonly int _width;

    // For each job, the set of jobs that must be placed before it can be.
    private readonly ulong[][] _needs;
    private readonly SetTable _sets;
    private readonly List<Node> _nodes;

    // Equal estimates go to the newest node, which is the deepest.
    private readonly PriorityQueue<int, (double Estimate, int Age)> _open = new();

    public SetGraph(FreeJobs jobs, bool isForward, OrderRules rules, NodeBounds bounds, Saved? saved)
    {
        (_jobs, _isForward, _rules, _bounds, _width) = (jobs, isForward, rules, bounds, (jobs.Count / 64) + 1);
        _needs = [.. Enumerable.Range(0, jobs.Count).Select(NeedsOf)];
        _sets = new SetTable(_width, saved?.Sets ?? [.. new ulong[_width]]);
        _nodes = saved?.Nodes
            ?? [new Node(0, Estimate([.. Enumerable.Range(0, jobs.Count)], 0), -1, -1, 0, IsOpen: true)];
        _open.EnqueueRange(Enumerable.Range(0, _nodes.Count).Where(number => _nodes[number].IsOpen)
            .Select(number => (number, PriorityOf(number))));
    }

    public int Nodes => _nodes.Count;

    public long Bytes => (Nodes * ((8L * _width) + 40)) + (24L * _open.Count);

    public bool IsSolved => _nodes[_open.Peek()].Size == _jobs.Count;

    public double LowerBound => PriorityOf(_open.Peek()).Estimate;

    public byte[] Save() =>
        BoundState.Write(new Saved(_sets.Words, _nodes), BoundState.BytesOf(_sets.Words) + BoundState.BytesOf(_nodes));

    /// <summary>The most promising node's jobs, completed by Smith's rule.</summary>
    public IEnumerable<int> BestOrder()
    {
        List<int> placed = [];
        for (var node = _nodes[_open.Peek()]; node.Job >= 0; node = _nodes[node.Parent])
            placed.Add(node.Job);
        var rest = Enumerable.Range(0, _jobs.Count).Except(placed);
        return _isForward ? Enumerable.Reverse(placed).Concat(rest) : rest.Concat(placed);
    }

    public void ExpandBest(Budget budget)
    {
        var number = _open.Dequeue();
        var node = _nodes[number] = _nodes[number] with { IsOpen = false };
        Span<ulong> set = stackalloc ulong[_width];
        _sets[number].CopyTo(set);
        Span<int> rest = stackalloc int[_jobs.Count - node.Size];
        var restLength = 0L;
        for (int job = 0, count = 0; job < _jobs.Count; job++)
        {
            if (!SetTable.Has(set, job))
                restLength += _jobs.Lengths[rest[count++] = job];
        }

        Span<int> others = stackalloc int[rest.Length - 1];
        for (var place = 0; place < rest.Length; place++)
        {
            var job = rest[place];
            var end = _isForward ? _jobs.Total - restLength + _jobs.Lengths[job] : restLength;
            if (!IsReady(job, set) || BreaksLocalRule(node.Job, job, end))
                continue;
            var child = new Node(
                node.Cost + (_jobs.Weights[job] * _jobs.CostAt(end)), 0, number, (short)job, (short)(node.Size + 1), IsOpen: true);
            SetTable.Flip(set, job);
            var found = _sets.Add(set);
            SetTable.Flip(set, job);
            budget.Spend(1e-7);
            if (found == _nodes.Count)
            {
                rest[..place].CopyTo(others);
                rest[(place + 1)..].CopyTo(others[place..]);
                _nodes.Add(child with { Rest = Estimate(others, _isForward ? end : 0) });
                budget.Spend(_bounds.WorkFor(others.Length));
            }
            else if (child.Cost < _nodes[found].Cost)
            {
                _nodes[found] = child with { Rest = _nodes[found].Rest };
            }
            else
            {
                continue;
            }
            _open.Enqueue(found, PriorityOf(found));
        }
        while (!_nodes[_open.Peek()].IsOpen)
            _open.Dequeue();
    }

    private (double Estimate, int Age) PriorityOf(int number) => (_nodes[number].Cost + _nodes[number].Rest, -number);

    private double Estimate(ReadOnlySpan<int> rest, long start)
    {
        var bound = _bounds.Of(rest, start);
        return bound - (Rounding * Math.Abs(bound));
    }

    private bool IsReady(int job, ReadOnlySpan<ulong> placed)
    {
        for (var word = 0; word < _width; word++)
        {
            if ((_needs[job][word] & ~placed[word]) != 0)
                return false;
        }
        return true;
    }

    // A node remembers one path only, so a tie must not prune: the swap has to be clearly cheaper.
    private bool BreaksLocalRule(int neighbour, int job, long jobEnd)
    {
        var (first, second) = _isForward ? (neighbour, job) : (job, neighbour);
        if (neighbour < 0 || !_rules.PrecedesLocally(second, first))
            return false;
        var end = _isForward ? jobEnd : jobEnd + _jobs.Lengths[neighbour];
        var last = _jobs.CostAt(end);
        var saved = _jobs.Weights[second] * (last - _jobs.CostAt(end - _jobs.Lengths[first]));
        var lost = _jobs.Weights[first] * (last - _jobs.CostAt(end - _jobs.Lengths[second]));
        return saved - lost > Rounding * (_jobs.Weights[first] + _jobs.Weights[second]) * Math.Abs(last);
    }

    private ulong[] NeedsOf(int job)
    {
        var needs = new ulong[_width];
        for (var other = 0; other < _jobs.Count; other++)
        {
            if (_isForward ? _rules.Precedes(other, job) : _rules.Precedes(job, other))
                SetTable.Flip(needs, other);
        }
        return needs;
    }

    /// <summary>The cost of the placed jobs, a bound on the rest, and the last step of the cheapest path here.</summary>
    internal readonly record struct Node(double Cost, double Rest, int Parent, short Job, short Size, bool IsOpen);

    [MemoryPackable]
    internal sealed partial record Saved(List<ulong> Sets, List<Node> Nodes);
}
