using System.Runtime.CompilerServices;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating.Annealing;

/// <summary>Draws moves that are likely to pay: they cut between runs of like coils, and join coils that suit each other.</summary>
internal sealed class MovePicker(IncrementalEvaluator plan, TankLanes lanes, ArcCosts arcs, bool dated)
{
    private const int LongestRun = 24;
    private readonly Move _move = new();
    private readonly int[] _order = plan.Order;
    private readonly int[] _classOf = arcs.ClassOf;
    private readonly int _pinned = lanes.Line.Orders.Pinned.Length;
    private readonly int _coils = plan.Order.Length;

    /// <summary>A move that involves the coil at a place, or null if the draw gave none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Move? Around(int place, Rng rng)
    {
        var sort = rng.Next(100);
        // Tank moves are few because no cheap estimate rejects them: each is run.
        if (sort < 5 || place < _pinned)
            return Retank(place, rng);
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
            return (flip & lanes.Switchable[_order[first]]) == 0
                ? null
                : _move.Begin(first, rng.Next(3) == 0 ? rng.Between(1, 4) : 0).Then(first, second, flip).Then(second, _coils, other);
        }
    }

    /// <summary>Takes a few runs to another place.</summary>
    private Move? Shift(int place, Rng rng)
    {
        unchecked
        {
            var start = rng.Next(8) == 0 ? place : RunStart(place, _pinned);
            var end = RunsEnd(start, rng);
            var target = rng.Next(dated ? 40 : 32) switch
            {
                0 => _pinned,
                1 => _coils,
                2 => rng.Between(_pinned, _coils),
                3 or >= 32 => Math.Clamp(start + rng.Between(-12, 12), _pinned, _coils),
                4 => plan.PlaceOf[arcs.Leader(_order[start], rng)] + 1,
                5 => plan.PlaceOf[arcs.Follower(_order[end - 1], rng)],
                < 19 => RunEnd(plan.PlaceOf[arcs.Leader(_order[start], rng)]),
                _ => RunStart(plan.PlaceOf[arcs.Follower(_order[end - 1], rng)], _pinned),
            };
            return target > end ? Exchange(start, end, target, rng) : Exchange(target, start, end, rng);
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
        var (leftEnd, rightEnd) = (RunsEnd(left, rng), RunsEnd(right, rng));
        return leftEnd > right
            ? null
            : _move.Begin(left, Rechoose(rng)).Then(right, rightEnd).Then(leftEnd, right).Then(left, leftEnd).Then(rightEnd, _coils);
    }

    private Move? Exchange(int first, int middle, int end, Rng rng) => first < _pinned || first >= middle || middle >= end
        ? null
        : _move.Begin(first, Rechoose(rng)).Then(middle, end).Then(first, middle).Then(end, _coils);

    private static int Rechoose(Rng rng) => rng.Next(16) == 0 ? 0 : rng.Between(1, 4);

    /// <summary>A cut before a coil that would suit after the one before the given cut; now and then an end of the plan.</summary>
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
