using System.Runtime.CompilerServices;
using Lineup.Core.Solving.General;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating.Annealing;

/// <summary>
/// Draws moves that are likely to pay: they cut between runs of like coils, and join coils that suit each other.
/// </summary>
internal sealed class MovePicker(IncrementalEvaluator plan, TankLanes lanes, ArcCosts arcs, bool timed)
{
    private const int LongestRun = 24;
    private const int Reach = 14;
    private readonly Move _move = new();
    private readonly int[] _order = plan.Order;
    private readonly int[] _classOf = arcs.ClassOf;
    private readonly int _pinned = lanes.Line.Orders.Pinned.Length;
    private readonly int _coils = plan.Order.Length;

    /// <summary>What the move last drawn does to the tanks.</summary>
    public Retanking Retanking { get; private set; }

    /// <summary>A move that involves the coil at a place, or null if the draw gave none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Move? Around(int place, Rng rng)
    {
        var sort = rng.Next(100);
        // Tank moves are few because no cheap estimate rejects them: each is run.
        if (sort < 5 || place < _pinned)
            return Retank(place, rng);
        if (timed && rng.Next(100) is < 25 and var share)
            return share < 15 ? Nearby(place, rng) : share < 20 ? SwapLike(place, rng) : JoinLike(place, rng);
        return sort < 50 ? Shift(place, rng) : sort < 80 ? Reconnect(place, rng) : Swap(place, rng);
    }

    /// <summary>Flips a shuttle's tank from a coil on, or over a range, and sometimes chooses anew after it.</summary>
    public Move? Retank(int place, Rng rng)
    {
        unchecked
        {
            if (lanes.Shuttles == 0 || plan.FollowsFifo)
                return null;
            var first = rng.Next(4) == 0 ? place : RunStart(place, floor: 0);
            var flip = 1 << (2 * rng.Next(lanes.Shuttles));
            var second = rng.Next(2) == 0 ? _coils : RunsEnd(first, rng);
            var other = rng.Next(4) == 0 ? 1 << (2 * rng.Next(lanes.Shuttles)) : flip;
            if ((flip & lanes.Switchable[_order[first]]) == 0)
                return null;
            Retanking = new(rng.Next(3) == 0 ? rng.Between(1, 4) : 0, flip, other);
            return _move.Begin(first).Then(first, second).Then(second, _coils);
        }
    }

    /// <summary>Takes a few runs to another place.</summary>
    private Move? Shift(int place, Rng rng)
    {
        unchecked
        {
            var start = rng.Next(8) == 0 ? place : RunStart(place, _pinned);
            var end = RunsEnd(start, rng);
            var target = rng.Next(32) switch
            {
                0 => _pinned,
                1 => _coils,
                2 => rng.Between(_pinned, _coils),
                3 => Math.Clamp(start + rng.Between(-12, 12), _pinned, _coils),
                4 => plan.PlaceOf[arcs.Leader(_order[start], rng)] + 1,
                5 => plan.PlaceOf[arcs.Follower(_order[end - 1], rng)],
                < 19 => RunEnd(plan.PlaceOf[arcs.Leader(_order[start], rng)]),
                _ => RunStart(plan.PlaceOf[arcs.Follower(_order[end - 1], rng)], _pinned),
            };
            return Shift(start, end, target, rng);
        }
    }

    /// <summary>Exchanges two adjacent stretches of any length, two of whose three new arcs suit.</summary>
    private Move? Reconnect(int place, Rng rng)
    {
        var one = RunStart(place, _pinned);
        var two = SuitedCut(one, rng);
        var three = SuitedCut(two, rng);
        return one < two
            ? (three > two ? Exchange(one, two, three, rng) : Exchange(three, one, two, rng))
            : Exchange(two, three, one, rng);
    }

    /// <summary>Lets two short stretches change places.</summary>
    private Move? Swap(int place, Rng rng)
    {
        var one = RunStart(place, _pinned);
        var two = SuitedCut(one, rng);
        var (left, right) = (Math.Min(one, two), Math.Max(one, two));
        if (left < _pinned || right == _coils)
            return null;
        return Swap(left, RunsEnd(left, rng), right, RunsEnd(right, rng), rng);
    }

    /// <summary>Shifts or swaps runs over a short distance, where dates allow it, whether or not the coils suit.</summary>
    private Move? Nearby(int place, Rng rng)
    {
        unchecked
        {
            var splits = rng.Next(4) == 0;
            var start = splits ? place : RunStart(place, _pinned);
            var near = Math.Clamp(place + rng.Between(-Reach, Reach), _pinned, _coils);
            var target = near == _coils || (splits && rng.Next(2) == 0) ? near : RunStart(near, _pinned);
            var end = RunsEnd(start, rng);
            if (target == _coils || rng.Next(3) > 0)
                return Shift(start, end, target, rng);
            var targetEnd = RunsEnd(target, rng);
            return start < target ? Swap(start, end, target, targetEnd, rng) : Swap(target, targetEnd, start, end, rng);
        }
    }

    /// <summary>Lets two coils of a class change places, which changes times but no arc.</summary>
    private Move? SwapLike(int place, Rng rng)
    {
        var other = plan.PlaceOf[arcs.Like(_order[place], rng)];
        var (left, right) = (Math.Min(place, other), Math.Max(place, other));
        return left < _pinned ? null : Swap(left, left + 1, right, right + 1, rng);
    }

    /// <summary>Takes a coil, or its run, next to another coil of its class.</summary>
    private Move? JoinLike(int place, Rng rng)
    {
        var target = plan.PlaceOf[arcs.Like(_order[place], rng)] + rng.Next(2);
        return rng.Next(3) == 0
            ? Shift(RunStart(place, _pinned), RunEnd(place), target, rng)
            : Shift(place, place + 1, target, rng);
    }

    private Move? Shift(int start, int end, int target, Rng rng) =>
        target > end ? Exchange(start, end, target, rng) : Exchange(target, start, end, rng);

    private Move? Swap(int left, int leftEnd, int right, int rightEnd, Rng rng) => leftEnd > right
        ? null
        : Begin(left, rng).Then(right, rightEnd).Then(leftEnd, right).Then(left, leftEnd).Then(rightEnd, _coils);

    private Move? Exchange(int first, int middle, int end, Rng rng) => first < _pinned || first >= middle || middle >= end
        ? null
        : Begin(first, rng).Then(middle, end).Then(first, middle).Then(end, _coils);

    private Move Begin(int first, Rng rng)
    {
        Retanking = new(rng.Next(16) == 0 ? 0 : rng.Between(1, 4));
        return _move.Begin(first);
    }

    /// <summary>
    /// A cut before a coil that would suit after the one before the given cut; now and then an end of the plan.
    /// </summary>
    private int SuitedCut(int cut, Rng rng) => rng.Next(16) switch
    {
        0 => _coils,
        1 => _pinned,
        _ when cut <= _pinned => RunStart(rng.Between(_pinned, _coils - 1), _pinned),
        _ => RunStart(plan.PlaceOf[arcs.Follower(plan.Before(cut), rng)], _pinned),
    };

    private int RunsEnd(int start, Rng rng)
    {
        unchecked
        {
            var draw = rng.Next(16);
            if (draw < 2)
                return Math.Min(start + 1 + draw, _coils);
            var end = start;
            for (var runs = draw < 9 ? 1 : draw < 12 ? 2 : draw - 9; runs > 0 && end < _coils; runs--)
                end = RunEnd(end);
            return end;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RunStart(int place, int floor)
    {
        unchecked
        {
            var like = _classOf[_order[place]];
            for (floor = Math.Max(floor, place - LongestRun); place > floor && _classOf[_order[place - 1]] == like;)
                place--;
            return place;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RunEnd(int place)
    {
        unchecked
        {
            var (like, ceiling) = (_classOf[_order[place]], Math.Min(_coils, place + LongestRun));
            while (++place < ceiling && _classOf[_order[place]] == like)
            {
            }
            return place;
        }
    }
}
