using System.Runtime.InteropServices;
using Lineup.Core.Kinds.MinSum.Bounds;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using MemoryPack;

namespace Lineup.Core.Kinds.MinSum.Exact;

/// <summary>
/// A dynamic program over the sets of jobs that can start an optimal schedule, one layer for each size. Only a band of
/// jobs is ever undecided, so a set is stored as its number of full words and the few words after them.
/// </summary>
internal sealed partial class SetSweep
{
    private const int LookBack = 10;
    private const int ManyOpenJobs = 500;
    private const double Noise = 1e-13;
    private readonly FreeJobs _jobs;
    private readonly TimeWindows _windows;
    private readonly NextJobs _choices;
    private readonly int _width;

    // How each set of every layer so far was reached most cheaply. The current layer's entries start at _layerStart.
    private readonly List<Link> _trail;
    private Layer _layer;
    private Layer _next;
    private int _layerStart;
    private int _size;
    private int _expanded;

    public SetSweep(FreeJobs jobs, TimeWindows windows, Saved? saved)
    {
        (_jobs, _windows, _choices) = (jobs, windows, new NextJobs(jobs, windows));
        _width = 1 + Math.Min((jobs.Count / 64) + 1, (_choices.Band / 64) + 2);
        saved ??= new Saved([new Link(-1, -1)], [.. new ulong[_width]], [default], [], [], 0, 0, 0);
        _layer = new(new SetTable(_width, saved.Sets), saved.Labels);
        _next = new(new SetTable(_width, saved.NextSets), saved.NextLabels);
        (_trail, _layerStart, _size, _expanded) = (saved.Trail, saved.LayerStart, saved.Size, saved.Expanded);
    }

    /// <summary>With a Lagrangian bound, sets that cannot lead to a plan as good as this one are dropped.</summary>
    public (TimeIndexedRelaxation Relaxation, Plan Incumbent)? Pruning { get; init; }

    private long Bytes => (8L * _trail.Count) + ((_layer.Sets.Count + _next.Sets.Count) * ((8L * _width) + 48));

    /// <summary>Goes on until the end, the memory cap or the budget's. It pauses as a part of <paramref name="state"/>.</summary>
    public BoundStep Advance(Budget budget, MemoryCap cap, SweepState state)
    {
        var known = _trail.Count;
        while (_size < _jobs.Count)
        {
            if (Bytes > cap.Bytes)
                return new BoundStep(null, Finished: true) { Nodes = _trail.Count - known, Warning = cap.Warning };
            if (budget.IsOver)
            {
                var paused = state with { Sweep = Save() };
                return new BoundStep(null, Finished: false) { Nodes = _trail.Count - known, State = paused.ToBytes() };
            }
            if (!TryExpand(_expanded, budget, cap) || ++_expanded < _layer.Sets.Count)
                continue;
            if (_next.Sets.Count == 0)
                throw new InvalidOperationException("its rules left no schedule");
            (_layerStart, _size, _expanded) = (_layerStart + _layer.Sets.Count, _size + 1, 0);
            (_layer, _next) = (_next, new(new SetTable(_width), []));
        }
        List<int> reversed = [];
        for (var link = _trail[_layerStart]; link.Job >= 0; link = _trail[link.Parent])
            reversed.Add(link.Job);
        return InstantBound.Proof(_jobs.PlanOf(Enumerable.Reverse(reversed)), _trail.Count - known);
    }

    private Saved Save() =>
        new(_trail, _layer.Sets.Words, _layer.Labels, _next.Sets.Words, _next.Labels, _layerStart, _size, _expanded);

    // Among very many open jobs, one set alone can pass a limit. Expanding it again later does no harm.
    private bool TryExpand(int number, Budget budget, MemoryCap cap)
    {
        var set = _layer.Sets[number];
        var label = _layer.Labels[number];
        var skipped = 64 * (int)set[0];
        Span<ulong> grown = stackalloc ulong[_width];
        var open = _choices.Open(set[1..], skipped, budget);
        foreach (var job in open)
        {
            if (_windows.Earliest[job] > label.End)
                continue;
            if (open.Count > ManyOpenJobs && (budget.IsOver || Bytes > cap.Bytes))
                return false;
            var paid = label.Paid + (Pruning?.Relaxation.MultiplierOf(job) ?? 0);
            var after = label with { End = label.End + _jobs.Lengths[job], Paid = paid };
            after.Cost.Add(_jobs.Weights[job] * _jobs.CostAt(after.End));
            if (Pruning is var (relaxed, incumbent) && after.Cost.Value + relaxed.Rest(after.End, after.Paid) > incumbent.Cost)
                continue;
            if (_choices.IsBlocked(job, label.End, budget) || GainsByMoving(job, _layerStart + number, label.End))
                continue;

            set.CopyTo(grown);
            SetTable.Flip(grown[1..], job - skipped);
            for (; grown[1] == ulong.MaxValue; grown[0]++, grown[^1] = 0)
                grown[2..].CopyTo(grown[1..]);
            Record(grown, after, new Link(_layerStart + number, job));
            budget.Spend(3e-7);
        }
        return true;
    }

    private void Record(ReadOnlySpan<ulong> set, Label label, Link link)
    {
        var number = _next.Sets.Add(set);
        if (number == _next.Labels.Count)
        {
            _next.Labels.Add(label);
            _trail.Add(link);
        }
        else if (label.Cost.IsBelow(_next.Labels[number].Cost))
        {
            _next.Labels[number] = label;
            _trail[_layerStart + _layer.Sets.Count + number] = link;
        }
    }

    // If the new job would clearly do better a few places earlier, or one of those jobs right after it, no optimal
    // schedule goes on this way.
    private bool GainsByMoving(int job, int node, long start)
    {
        var trail = CollectionsMarshal.AsSpan(_trail);
        Span<(double Weight, long End)> passed = stackalloc (double, long)[LookBack + 1];
        var (length, weight) = (_jobs.Lengths[job], _jobs.Weights[job]);
        var (last, delay, weights) = (_jobs.CostAt(start + length), 0.0, weight);
        passed[0] = (weight, start + length);
        for (var count = 1; count <= LookBack && trail[node].Job >= 0; count++, node = trail[node].Parent)
        {
            var (otherLength, otherWeight) = (_jobs.Lengths[trail[node].Job], _jobs.Weights[trail[node].Job]);
            var otherCost = _jobs.CostAt(start);
            weights += otherWeight;
            var noise = Noise * weights * (Math.Abs(last) + Math.Abs(otherCost));
            delay += otherWeight * (_jobs.CostAt(start + length) - otherCost);
            if (weight * (last - _jobs.CostAt(start - otherLength + length)) > delay + noise)
                return true;

            var gain = 0.0;
            foreach (var (passedWeight, end) in passed[..count])
                gain += passedWeight * (_jobs.CostAt(end) - _jobs.CostAt(end - otherLength));
            if (gain > (otherWeight * (last - otherCost)) + noise)
                return true;
            passed[count] = (otherWeight, start);
            start -= otherLength;
        }
        return false;
    }

    internal readonly record struct Link(int Parent, int Job);

    private readonly record struct Layer(SetTable Sets, List<Label> Labels);

    /// <summary>A set's least cost, its length, and the sum of its jobs' multipliers.</summary>
    internal struct Label
    {
        public CompensatedSum Cost;
        public long End;
        public double Paid;
    }

    [MemoryPackable]
    internal sealed partial record Saved(
        List<Link> Trail, List<ulong> Sets, List<Label> Labels, List<ulong> NextSets, List<Label> NextLabels, int LayerStart,
        int Size, int Expanded)
    {
        public long Bytes() => BoundState.BytesOf(Trail) + BoundState.BytesOf(Sets) + BoundState.BytesOf(Labels)
            + BoundState.BytesOf(NextSets) + BoundState.BytesOf(NextLabels);
    }
}
