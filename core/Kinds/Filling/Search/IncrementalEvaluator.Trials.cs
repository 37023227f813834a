using System.Runtime.CompilerServices;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Filling;

/// <summary>How the evaluator tries a change, and keeps it.</summary>
internal sealed partial class IncrementalEvaluator
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Run(int from, int next, double tolerance, double room)
    {
        unchecked
        {
            var (line, count) = (_line, _lots.Length);
            var (byTime, byLateness, allowed) = (_objective.Makespan, _objective.Lateness, tolerance * Ticks.PerMinute);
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
                    room -= byTime * (tried.Added - Math.Min(line.CheapestCleaning, _kept[_placeOf[Trial[place]] + 1].Added));
                    if (room < (byLateness * (tried.Lateness - _tried[from].Lateness)) + tried.Charges - _tried[from].Charges)
                        return false;
                    continue;
                }

                // How far behind the trial will end up, if it saves the waste ahead and, being cleaner, a cleaning.
                ref readonly var kept = ref _kept[place + 1];
                var behind = tried.OpenTime - kept.OpenTime - Math.Max(0, wasteAhead - kept.Waste)
                    - (tried.Now - tried.CleanedAt < kept.Now - kept.CleanedAt ? line.CheapestCleaning : 0);
                var laterLots = line.HasCalendar && behind < 0
                    ? kept.Lateness - _kept[count].Lateness
                    : Math.Max(kept.Lateness - _kept[count].Lateness, behind * (_kept[count].LateWeight - kept.LateWeight));
                var charges = _hasPlantRules ? tried.Charges - kept.Charges - ChargesToSaveAfter(kept) : 0;
                var lateness = tried.Lateness - kept.Lateness + laterLots;
                if ((byLateness * lateness) + charges - (byTime * ClockTimeOf(-behind)) > allowed)
                    return false;
                if (tried.Now - kept.Now != shift)
                    (shift, shiftedSince) = (tried.Now - kept.Now, tried.Now);
                if (tried.Now - shiftedSince >= _longestLag && OnlyShifts(place + 1, shift))
                {
                    _ranUntil = place + 1;
                    return CostWhenShifted(shift) <= Cost + tolerance;
                }
            }
            return CostOf(_tried[count]) <= Cost + tolerance;
        }
    }

    // Whether the trial is in the kept plan's state, but for the time, so that the same will happen from here on.
    private bool OnlyShifts(int place, long shift)
    {
        var (tried, kept) = (_tried[place], _kept[place]);
        if ((_line.NeedsCleaning && tried.CleanedAt != kept.CleanedAt + shift)
            || (shift != 0 && Math.Min(tried.Now, kept.Now) < _shiftsFrom))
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
        var (last, lateness) = (_kept[^1], _tried[_ranUntil].Lateness);
        for (var place = _ranUntil; place < _lots.Length && _line.CountsLateness; place++)
            lateness += _lots[Order[place]].LatenessAt(_kept[place + 1].Now + shift);
        Shift(ref last, Difference());
        last.Lateness = lateness;
        return CostOf(last);
    }

    private double CostOf(in Moment last) =>
        _objective.Of(last.Now, last.Lateness) + ((last.Charges + (Penalties.PerSetupTick * last.SetupTime)) / Ticks.PerMinute);

    // By how much the trial is ahead in each sum, at the place where it ended.
    private Moment Difference()
    {
        ref readonly var tried = ref _tried[_ranUntil];
        ref readonly var kept = ref _kept[_ranUntil];
        return new Moment
        {
            Now = tried.Now - kept.Now,
            Waste = tried.Waste - kept.Waste,
            SetupTime = tried.SetupTime - kept.SetupTime,
            TransitionCost = tried.TransitionCost - kept.TransitionCost,
            Violation = tried.Violation - kept.Violation,
            Penalty = tried.Penalty - kept.Penalty,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shift(ref Moment moment, in Moment by)
    {
        unchecked
        {
            (moment.Now, moment.OpenTime, moment.CleanedAt) =
                (moment.Now + by.Now, moment.OpenTime + by.Now, moment.CleanedAt + by.Now);
            (moment.Waste, moment.SetupTime) = (moment.Waste + by.Waste, moment.SetupTime + by.SetupTime);
            if (!_hasPlantRules)
                return;
            (moment.TransitionCost, moment.Violation) =
                (moment.TransitionCost + by.TransitionCost, moment.Violation + by.Violation);
            moment.Penalty += by.Penalty;
            moment.Charges = ChargesOf(moment);
        }
    }

    private double ChargesOf(in Moment moment) =>
        moment.Penalty + (_objective.SetupTime * moment.SetupTime) + (_objective.TransitionCost * moment.TransitionCost);

    // A hint that only says what the rule of thumb says would get in the way of later changes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(int from)
    {
        var difference = Difference();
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
        if (difference is not { Now: 0, Waste: 0, SetupTime: 0 } || _line.CountsLateness || _hasPlantRules)
            ShiftRest(difference);
        Cost = CostOf(_kept[^1]);
    }

    private void ShiftRest(in Moment by)
    {
        for (var place = _ranUntil; place < _lots.Length; place++)
        {
            ref var moment = ref _kept[place + 1];
            Shift(ref moment, by);
            if (!_line.CountsLateness)
                continue;
            ref readonly var lot = ref _lots[Order[place]];
            moment.Lateness = _kept[place].Lateness + lot.LatenessAt(moment.Now);
            moment.LateWeight = _kept[place].LateWeight + (moment.Now > lot.Due ? lot.Weight : 0);
        }
        foreach (ref var group in _keptGroups.AsSpan((_ranUntil + 1) * _capacities))
            group = Shifted(group, by.Now);
        LotsRun += (_lots.Length - _ranUntil) / 8;
    }
}
