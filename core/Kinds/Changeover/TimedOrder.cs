using System.Numerics;
using System.Runtime.CompilerServices;
using Lineup.Core.Model;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.Changeover;

/// <summary>
/// The places from <paramref name="From"/> up to <paramref name="Left"/> change sides with those from
/// <paramref name="Right"/> up to <paramref name="To"/>. With nothing between them, that moves a block.
/// </summary>
internal readonly record struct BlockSwap(int From, int Left, int Right, int To);

/// <summary>
/// Prices a <see cref="BlockSwap"/> from the running sums of a <see cref="TimedSequence"/>. On a line that never closes, a
/// piece of the order only shifts, which makes this quicker than the general estimate. Places count from 1.
/// Costs are the objective times the ticks in a minute.
/// </summary>
internal sealed class TimedOrder
{
    private readonly ChangeoverLine _line;
    private readonly int[] _cells;
    private readonly int _count;
    private readonly double _makespanWeight;
    private readonly bool _waits;
    private readonly TimedSequence _sums;
    private readonly Place[] _places;
    private readonly double[] _pastDue;
    private readonly double[] _weights;
    private long _makespan;

    public TimedOrder(ChangeoverLine line)
    {
        (_line, _cells, _count, _sums) = (line, line.Table.Cells, line.Orders.Count, new(line.Clock));
        (_makespanWeight, _waits) = (line.Orders.Objective.Makespan, line.Orders.Uses(Features.Releases));
        (_places, _pastDue, _weights) = (new Place[_count + 2], new double[_count + 1], new double[_count + 1]);
        (Jobs, PlaceOf, _places[0].Row) = ([.. Enumerable.Repeat(-1, _count + 1)], new int[_count], line.Table.Start * _count);
    }

    /// <summary>The job at each place.</summary>
    public int[] Jobs { get; }

    public int[] PlaceOf { get; }

    public double Cost => _sums[_count].TimeCost + (_makespanWeight * _makespan);

    public int Forbidden { get; private set; }

    public int CountLate() => _pastDue.Zip(_weights).Count(job => job.First > 0 && job.Second > 0);

    public void Load(ReadOnlySpan<int> order)
    {
        var unchanged = order.CommonPrefixLength(Jobs.AsSpan(1));
        order.CopyTo(Jobs.AsSpan(1));
        Retime(unchanged + 1);
    }

    public void Apply(BlockSwap swap)
    {
        var (from, left, right, to) = swap;
        var jobs = Jobs.AsSpan();
        jobs[from..left].Reverse();
        jobs[left..right].Reverse();
        jobs[right..to].Reverse();
        jobs[from..to].Reverse();
        Retime(from);
    }

    /// <summary>In constant time, no more than the change in cost, for a swap that makes no forbidden pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LeastChange(BlockSwap swap)
    {
        var (now, row, change) = (_sums[unchecked(swap.From - 1)].At.Now, _places[unchecked(swap.From - 1)].Row, 0.0);
        Estimate(swap.Right, swap.To, ref now, ref row, ref change);
        if (swap.Left < swap.Right)
            Estimate(swap.Left, swap.Right, ref now, ref row, ref change);
        Estimate(swap.From, swap.Left, ref now, ref row, ref change);
        if (swap.To <= _count)
            Estimate(swap.To, unchecked(_count + 1), ref now, ref row, ref change);
        return change + (_makespanWeight * unchecked(now + Allowed(Closing(swap, row)) - _makespan));
    }

    /// <summary>The exact change in cost.</summary>
    public double Change(BlockSwap swap)
    {
        var (now, row, change) = (_sums[swap.From - 1].At.Now, _places[swap.From - 1].Row, 0.0);
        ReadOnlySpan<(int, int)> pieces =
            [(swap.Right, swap.To), (swap.Left, swap.Right), (swap.From, swap.Left), (swap.To, _count + 1)];
        foreach (var (from, to) in pieces)
        {
            if (from == to)
                continue;
            var shift = Math.Max(now + Allowed(_cells[row + Jobs[from]]), _places[from].Release) - _places[from].Start;
            change += shift == 0 ? 0 : _waits ? ShiftAcrossWaits(from, to, ref shift) : Shift(from, to, shift);
            (now, row) = (_sums[to - 1].At.Now + shift, _places[to - 1].Row);
        }
        return change + (_makespanWeight * (now + Allowed(Closing(swap, row)) - _makespan));
    }

    public int ForbiddenChange(BlockSwap swap)
    {
        var (from, left, right, to) = swap;
        var change = Banned(from - 1, right) - Banned(from - 1, from) - Banned(left - 1, left);
        change += left == right
            ? Banned(to - 1, from)
            : Banned(to - 1, left) + Banned(right - 1, from) - Banned(right - 1, right);
        change += to <= _count ? Banned(left - 1, to) - Banned(to - 1, to) : 0;
        return change + (_line.Closed ? Banned(to <= _count ? _count : left - 1, from == 1 ? right : 1) - Banned(_count, 1) : 0);

        int Banned(int before, int after) => _cells[_places[before].Row + Jobs[after]] == TransitionTable.Forbidden ? 1 : 0;
    }

    private static int Allowed(int ticks) => ticks == TransitionTable.Forbidden ? 0 : ticks;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Closing(BlockSwap swap, int row) => _line.Closed
        ? _cells[unchecked(row + Jobs[swap.From == 1 ? swap.Right : 1])]
        : 0;

    // Lateness is convex in a shift, so the jobs that are late now give a tangent. Waits soak up a delay and stop an advance.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Estimate(int from, int to, ref long now, ref int row, ref double change)
    {
        unchecked
        {
            ref var first = ref _places[from];
            ref readonly var before = ref _sums[from - 1];
            ref readonly var last = ref _sums[to - 1];
            ref readonly var shifted = ref last;
            var shift = now + _cells[row + first.Job] - first.Start;
            now = last.At.Now;
            if (_waits)
            {
                shift = Math.Max(shift, first.Release - first.Start);
                if (first.NextWait < to && last.Waited - _sums[from].Waited is var waited)
                {
                    if (shift > waited)
                    {
                        shift -= waited;
                    }
                    else
                    {
                        shifted = ref _sums[first.NextWait - 1];
                        now -= shift;
                    }
                }
            }
            change += double.MaxNative(shift * (shifted.DelaySlope - before.DelaySlope), before.TimeCost - shifted.TimeCost);
            (now, row) = (now + shift, _places[to - 1].Row);
        }
    }

    private double Shift(int from, int to, double shift)
    {
        unchecked
        {
            var (sums, shifts, place) = (Vector<double>.Zero, new Vector<double>(shift), from);
            for (; place + Vector<double>.Count <= to; place += Vector<double>.Count)
            {
                sums += new Vector<double>(_weights, place) * Vector.MaxNative(new Vector<double>(_pastDue, place) + shifts,
                    Vector<double>.Zero);
            }
            var cost = Vector.Sum(sums);
            for (; place < to; place++)
                cost += _weights[place] * double.MaxNative(_pastDue[place] + shift, 0);
            return cost - (_sums[to - 1].TimeCost - _sums[from - 1].TimeCost);
        }
    }

    private double ShiftAcrossWaits(int from, int to, ref long shift)
    {
        unchecked
        {
            var (change, moved) = (0.0, shift);
            for (var place = from; place < to && moved != 0; place++)
            {
                ref var here = ref _places[place];
                moved = place == from
                    ? moved
                    : Math.Max(moved - _sums[place].Waited + _sums[place - 1].Waited, here.Release - here.Start);
                change += _weights[place] * (double.MaxNative(_pastDue[place] + moved, 0) - double.MaxNative(_pastDue[place], 0));
            }
            shift = moved;
            return change;
        }
    }

    private void Retime(int from)
    {
        unchecked
        {
            var (timings, latenessWeight) = (_line.Clock.Jobs, _line.Orders.Objective.Lateness);
            for (var place = from; place <= _count; place++)
            {
                var job = Jobs[place];
                ref var here = ref _places[place];
                ref readonly var timing = ref timings[job];
                _sums.Set(place - 1, timing, Arc.Of(_cells[_places[place - 1].Row + job], 0));
                var end = _sums[place].At.Now;
                (here.Job, here.Row, here.Release, here.Start, PlaceOf[job]) =
                    (job, job * _count, timing.Release, end - timing.Duration, place);
                (_pastDue[place], _weights[place]) = (end - timing.Due, timing.Weight * latenessWeight);
            }
            for (int place = _count, next = _count + 1; _waits && place > 0; place--)
                (_places[place].NextWait, next) = (next, _sums[place].Waited > _sums[place - 1].Waited ? place : next);
            var closing = Arc.Of(_line.Closed ? _cells[_places[_count].Row + Jobs[1]] : 0, 0);
            (_makespan, Forbidden) =
                (_sums[_count].At.Now + closing.Setup, (int)((_sums[_count].Violation + closing.Violation) / Totals.BrokenPair));
        }
    }

    private struct Place
    {
        public int Job, Row, NextWait;
        public long Start, Release;
    }
}
