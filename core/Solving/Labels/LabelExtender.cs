using System.Numerics;
using System.Runtime.CompilerServices;
using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Lateness;
using Lineup.Core.Timing;

namespace Lineup.Core.Solving.Labels;

/// <summary>Extends a label by each job that may come next, timed by the line's clock.</summary>
internal sealed class LabelExtender
{
    private readonly SharedBounds _shared;
    private readonly LineClock _clock;
    private readonly ScaledObjective _objective;
    private readonly TransitionTable _arcs;
    private readonly TwinDominance? _twins;
    private readonly CompletionBound _completion;
    private readonly DeadlineLookahead? _lookahead;
    private readonly ulong[][] _before;
    private readonly long[] _latest, _notBefore;
    private readonly int[] _productOf, _open;
    private readonly bool _passesOnDelay;

    public LabelExtender(SharedBounds shared, JobTimeRelaxation? relaxation)
    {
        var (deduced, count) = (shared.Deductions, shared.Orders.Count);
        (_shared, _clock, _objective, _productOf) = (shared, shared.Clock, shared.Scaled, shared.Products.Of);
        _twins = TwinDominance.Holds(shared) ? new(shared) : null;
        (_arcs, _latest, _notBefore, _open) = (deduced.Arcs, deduced.Windows.Latest, new long[count], new int[count]);
        _completion = new CompletionBound(shared, relaxation);
        _lookahead = Array.Exists(_latest, end => end < LineCalendar.Never) ? new(shared, _completion.Setups.ShortestInto) : null;
        _before = [.. deduced.Before.Select((set, job) =>
            _twins is null ? set : [.. set.Zip(_twins.Before[job], (one, other) => one | other)])];
        _passesOnDelay = TwinDominance.NeverWaits(_clock) && !shared.Orders.Uses(Features.Calendar);
    }

    /// <summary>Offers the longer labels to the beam, and returns how many it priced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Extend(in Label parent, ReadOnlySpan<ulong> done, Beam beam, LabelDominance dominance)
    {
        var open = Open(done);
        var (isRoot, from, priced) = (open.Length == _open.Length, _clock.At(parent.End), 0);
        var node = isRoot ? LabelTree.Root : beam.Tree.Add(parent);
        var (mostDelayCost, leastDelayCost) = DelayCosts(open, parent.End);
        _completion.Prepare(done, open);
        _lookahead?.Prepare(done, open);
        if (dominance.LongestGap > 0)
            FindWaits(beam.Tree, node, parent.End - dominance.LongestGap);
        Span<ulong> set = stackalloc ulong[done.Length];
        foreach (var job in open)
        {
            var setup = _arcs[parent.Last, job];
            if (setup == TransitionTable.Forbidden || !done.HasAll(_before[job]))
                continue;
            var end = from;
            _clock.Run(ref end, setup, _clock.Jobs[job], _notBefore[job]);
            priced++;
            if (end.Now > _latest[job] || _lookahead?.Allows(job, end.OpenTime, done) == false)
                continue;
            var cost = parent.Cost + _objective.Changeover(parent.Last, job, setup) + _objective.Lateness(job, end.Now);
            var (rest, guide) = _completion.After(job, end);
            var (bound, setupTime) = (Math.Max(parent.Bound, _objective.RoundUp(cost + rest)), parent.SetupTime + setup);
            if (!beam.MayImprove(bound, setupTime + _completion.Setups.LeastFrom(job))
                || (_twins is not null && YieldsToTwin(_twins, parent.Last, from.OpenTime, job, end.Now, done)))
            {
                continue;
            }
            var first = !_shared.Orders.Closed ? 0 : isRoot ? job : parent.First;
            var child = new Label
            {
                End = end.Now,
                Cost = cost,
                Bound = bound,
                Guide = cost + guide,
                LeastDelayCost = _passesOnDelay ? leastDelayCost - (IsDue(job, parent.End) ? _objective.Weights[job] : 0) : 0,
                SetupTime = setupTime,
                RankSum = parent.RankSum + (open.Length * (_twins?.Ranks[job] ?? 0)),
                Parent = node,
                Key = (_productOf[first] * _productOf.Length) + _productOf[job],
                Last = (short)job,
                First = (short)first,
            };
            done.CopyTo(set);
            set.Add(job);
            beam.Offer(child, set, dominance, mostDelayCost - _objective.Weights[job]);
        }
        return priced;
    }

    private ReadOnlySpan<int> Open(ReadOnlySpan<ulong> done)
    {
        var count = 0;
        for (var word = 0; word < done.Length; word++)
        {
            var inWord = Math.Min(64, _open.Length - (word << 6));
            for (var bits = ~done[word] & (ulong.MaxValue >> (64 - inWord)); bits != 0; bits &= bits - 1)
                _open[count++] = (word << 6) + BitOperations.TrailingZeroCount(bits);
        }
        return _open.AsSpan(0, count);
    }

    private bool IsDue(int job, long now) => _clock.Jobs[job].Due <= now;

    private (double Most, double Least) DelayCosts(ReadOnlySpan<int> open, long now)
    {
        var (most, least) = (_objective.PerMakespan, _objective.PerMakespan);
        foreach (var job in _shared.Orders.Uses(Features.Lateness) ? open : [])
            (most, least) = (most + _objective.Weights[job], least + (IsDue(job, now) ? _objective.Weights[job] : 0));
        return (most, least);
    }

    private void FindWaits(LabelTree tree, int node, long since)
    {
        Array.Clear(_notBefore);
        for (; node != LabelTree.Root && tree.Nodes[node] is var earlier && earlier.End > since; node = earlier.Parent)
        {
            foreach (var link in _clock.Precedences.Successors[earlier.Job])
                _notBefore[link.Job] = Math.Max(_notBefore[link.Job], earlier.End + link.Gap);
        }
    }

    private bool YieldsToTwin(TwinDominance twins, int previous, long previousEnds, int job, long end, ReadOnlySpan<ulong> done)
    {
        if (_productOf[previous] == _productOf[job])
        {
            var calendar = _shared.Orders.Calendar;
            var swapped = calendar.MomentAfter(previousEnds - _clock.Jobs[previous].Duration + _clock.Jobs[job].Duration);
            if (!twins.GoesFirst(previous, calendar.MomentAfter(previousEnds), job, swapped, end))
                return true;
        }
        foreach (var twin in twins.BeforeOnceLate[job])
        {
            if (twins.DueOf(twin) >= end)
                return false;
            if (!done.Has(twin))
                return true;
        }
        return false;
    }
}
