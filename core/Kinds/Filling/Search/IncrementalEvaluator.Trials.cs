using System.Runtime.CompilerServices;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Filling;

/// <summary>How a walk tries a change, and keeps it.</summary>
internal sealed partial class IncrementalEvaluator
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Run(int from, int next, double tolerance, long room)
    {
        unchecked
        {
            var (line, count) = (_line, _lots.Length);
            var (byTime, byLateness, allowed) = (line.Orders.Objective.Makespan, line.Orders.Objective.Lateness, tolerance * Ticks.PerMinute);
            var wasteAhead = _kept[Math.Min(count, next + _placesAhead)].Waste;
            (_trial, _tried[from], _ranUntil) = (_trial + 1, _kept[from], count);
            for (var cell = from * _capacities; cell < (from + 1) * _capacities; cell++)
                _triedGroups[cell] = _keptGroups[cell];

            var (shift, shiftedSince) = (long.MinValue, 0L);
            for (var place = from; place < count; place++)
            {
                RunLot(place, from);
                LotsRun++;
                ref readonly var tried = ref _tried[place + 1];
                if (place < next)
                {
                    room -= tried.Added - Math.Min(line.CheapestCleaning, _kept[_placeOf[Trial[place]] + 1].Added);
                    if (room < 0 || byLateness * (tried.Lateness - _kept[count].Lateness) > allowed + (byTime * _kept[count].Now))
                        return false;
                    continue;
                }

                // How far behind the trial will end up, if it saves the waste ahead and, being cleaner, a cleaning.
                ref readonly var kept = ref _kept[place + 1];
                var behind = tried.Now - kept.Now - Math.Max(0, wasteAhead - kept.Waste)
                    - (tried.Now - tried.CleanedAt < kept.Now - kept.CleanedAt ? line.CheapestCleaning : 0);
                var laterLots = behind >= 0
                    ? 0
                    : Math.Max(kept.Lateness - _kept[count].Lateness, behind * (_kept[count].LateWeight - kept.LateWeight));
                if ((byTime * behind) + (byLateness * (tried.Lateness - kept.Lateness + laterLots)) > allowed)
                    return false;
                if (tried.Now - kept.Now != shift)
                    (shift, shiftedSince) = (tried.Now - kept.Now, tried.Now);
                if (tried.Now - shiftedSince >= _longestRepeatGap && OnlyShifts(place + 1, shift))
                {
                    _ranUntil = place + 1;
                    return CostWhenShifted(shift) <= Cost + tolerance;
                }
            }
            return line.Orders.Objective.Of(_tried[count].Now, _tried[count].Lateness) <= Cost + tolerance;
        }
    }

    // Whether the trial is in the kept plan's state, but for the time, so that the same will happen from here on.
    private bool OnlyShifts(int place, long shift)
    {
        var (tried, kept) = (_tried[place], _kept[place]);
        if ((_line.NeedsCleaning && tried.CleanedAt != kept.CleanedAt + shift)
            || (shift != 0 && Math.Min(tried.Now, kept.Now) < _lastRelease))
        {
            return false;
        }
        for (var cell = place * _capacities; cell < (place + 1) * _capacities; cell++)
        {
            if (_triedGroups[cell] != Shifted(_keptGroups[cell], shift)
                && (_triedGroups[cell].NextAt > tried.Now || _keptGroups[cell].NextAt > kept.Now))
            {
                return false;
            }
        }
        return true;
    }

    private static Group Shifted(in Group group, long shift) => new(group.Volume, group.Start + shift, group.NextAt + shift);

    private double CostWhenShifted(long shift)
    {
        var lateness = _tried[_ranUntil].Lateness;
        for (var place = _ranUntil; place < _lots.Length && _line.CountsLateness; place++)
            lateness += _lots[Order[place]].LatenessAt(_kept[place + 1].Now + shift);
        return _line.Orders.Objective.Of(_kept[^1].Now + shift, lateness);
    }

    // A hint that only says what the rule of thumb says would get in the way of later changes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(int from)
    {
        var (shift, waste) = (_tried[_ranUntil].Now - _kept[_ranUntil].Now, _tried[_ranUntil].Waste - _kept[_ranUntil].Waste);
        _tried.AsSpan(from..(_ranUntil + 1)).CopyTo(_kept.AsSpan(from));
        _triedGroups.AsSpan((from * _capacities)..((_ranUntil + 1) * _capacities)).CopyTo(_keptGroups.AsSpan(from * _capacities));
        for (var place = from; place < _ranUntil; place++)
        {
            var lot = Order[place] = Trial[place];
            _placeOf[lot] = place;
            if (!_kept[place + 1].FollowsHint)
                CleaningHints[lot] = Hint.None;
            for (int slot = _lots[lot].FirstSlot, end = slot + _lots[lot].Capacities.Length; slot < end; slot++)
            {
                GroupHints[slot] = _usualGroups[slot] == Hint.None || GroupHints[slot] == _usualGroups[slot]
                    ? Hint.None
                    : GroupHints[slot];
            }
        }
        if (shift != 0 || waste != 0 || _line.CountsLateness)
            ShiftRest(shift, waste);
        Cost = _line.Orders.Objective.Of(_kept[^1].Now, _kept[^1].Lateness);
    }

    private void ShiftRest(long shift, long waste)
    {
        for (var place = _ranUntil; place < _lots.Length; place++)
        {
            ref var moment = ref _kept[place + 1];
            (moment.Now, moment.CleanedAt, moment.Waste) = (moment.Now + shift, moment.CleanedAt + shift, moment.Waste + waste);
            if (!_line.CountsLateness)
                continue;
            ref readonly var lot = ref _lots[Order[place]];
            moment.Lateness = _kept[place].Lateness + lot.LatenessAt(moment.Now);
            moment.LateWeight = _kept[place].LateWeight + (moment.Now > lot.Due ? lot.Weight : 0);
        }
        foreach (ref var group in _keptGroups.AsSpan((_ranUntil + 1) * _capacities))
            group = Shifted(group, shift);
        LotsRun += (_lots.Length - _ranUntil) / 8;
    }
}
