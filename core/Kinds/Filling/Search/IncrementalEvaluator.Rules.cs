using System.Runtime.CompilerServices;

namespace Lineup.Core.Kinds.Filling;

/// <summary>Overrules a rule of thumb where the line's rules leave a choice.</summary>
internal enum Hint : byte
{
    None,
    Yes,
    No,
}

/// <summary>How a walk runs one lot.</summary>
internal sealed partial class IncrementalEvaluator
{
    // By slot: what the rule of thumb said in the last trial, or None if there was no choice.
    private readonly Hint[] _usualGroups;

    private static Hint HintFor(bool yes) => yes ? Hint.Yes : Hint.No;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunLot(int place, int from)
    {
        unchecked
        {
            var (line, index) = (_line, Trial[place]);
            ref readonly var lot = ref _lots[index];
            ref readonly var before = ref _tried[place];
            ref var after = ref _tried[place + 1];
            var groups = place * _capacities;
            var changeover = line.Changeover(place == 0 ? line.Previous : _lots[Trial[place - 1]].Product, lot.Product);
            var ready =
                Math.Max(before.Now + changeover, lot.Repeat < 0 ? lot.Release : Math.Max(lot.Release, RepeatAt(lot.Repeat, from)));
            after.Reach = before.Reach;
            if (lot.Capacities.Length > 0)
                ready = ChooseGroups(place, lot, ready, ref after.Reach);

            var (start, end, mustClean) = (0L, 0L, false);
            for (var settled = false; !settled;)
            {
                start = ChooseCleaning(place, lot, ready, mustClean, before, ref after);
                (end, settled) = (start + line.Span(lot, after.Stops), true);
                foreach (var each in lot.Capacities)
                {
                    var capacity = line.Capacities[each];
                    ref readonly var group = ref _triedGroups[groups + each];
                    if (capacity.ByVolume || end - (group.NextAt <= start ? start : group.Start) <= capacity.Limit)
                        continue;
                    (mustClean, ready, settled) = (mustClean || group.NextAt <= start, Math.Max(ready, group.NextAt), false);
                }
            }

            for (var cell = groups; cell < groups + _capacities; cell++)
                _triedGroups[cell + _capacities] = _triedGroups[cell];
            foreach (var each in lot.Capacities)
            {
                ref var group = ref _triedGroups[groups + _capacities + each];
                group = line.Capacities[each].With(group, group.NextAt <= start, lot.Volume, start, end);
            }
            if (lot.Repeat >= 0)
                _repeats[lot.Repeat] = (_trial, end + line.Repeats[lot.Repeat].Gap);
            after.Now = end;
            after.CleanedAt = (after.Cleans ? start : before.CleanedAt) + (after.Stops * (line.Interval + line.CleaningTime));
            after.Lateness = before.Lateness + lot.LatenessAt(end);
            after.LateWeight = before.LateWeight + (end > lot.Due ? lot.Weight : 0);
            after.Added = end - lot.Duration - changeover - before.Now;
            after.Waste = before.Waste + Math.Max(0, after.Added - (after.Cleans || after.Stops > 0 ? line.CheapestCleaning : 0));
        }
    }

    private long RepeatAt(int repeat, int from)
    {
        if (_repeats[repeat].Trial == _trial)
            return _repeats[repeat].At;
        var latest = -1;
        foreach (var lot in _lotsOfRepeat[repeat])
            latest = _placeOf[lot] < from ? Math.Max(latest, _placeOf[lot]) : latest;
        return latest < 0 ? 0 : _kept[latest + 1].Now + _line.Repeats[repeat].Gap;
    }

    // A lot opens a group by starting after the old one's gap, so this only has to say when the lot is ready.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ChooseGroups(int place, in Lot lot, long ready, ref int reach)
    {
        for (var slot = 0; slot < lot.Capacities.Length; slot++)
        {
            var index = lot.Capacities[slot];
            ref readonly var group = ref _triedGroups[(place * _capacities) + index];
            _usualGroups[lot.FirstSlot + slot] = Hint.None;
            if (group.NextAt <= ready)
                continue;
            var opens = !_line.Capacities[index].Admits(group, lot.Volume, ready + lot.Duration);
            if (!opens)
            {
                var usual = _usualGroups[lot.FirstSlot + slot] =
                    HintFor(OnlyANewGroupHoldsTheRun(place, index, group, ready, ref reach));
                opens = (GroupHints[lot.FirstSlot + slot] is not Hint.None and var hint ? hint : usual) == Hint.Yes;
            }
            ready = opens ? group.NextAt : ready;
        }
        return ready;
    }

    // A short wait before a run of the capacity's lots is better than a whole gap in the middle of it.
    private bool OnlyANewGroupHoldsTheRun(int place, int index, in Group group, long start, ref int reach)
    {
        if (place > 0 && Governs(index, place - 1))
            return false;
        var (capacity, volume, end, ahead) = (_line.Capacities[index], 0L, start, place);
        var fresh = new Group(0, start, 0);
        for (; ahead < Trial.Length && Governs(index, ahead) && capacity.Admits(fresh, volume, end); ahead++)
        {
            ref readonly var lot = ref _lots[Trial[ahead]];
            volume += lot.Volume;
            end += lot.Duration + (ahead == place ? 0 : _line.Changeover(_lots[Trial[ahead - 1]].Product, lot.Product));
        }
        reach = Math.Max(reach, ahead);
        return capacity.Admits(fresh, volume, end) && !capacity.Admits(group, volume, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Governs(int capacity, int place)
    {
        foreach (var each in _lots[Trial[place]].Capacities)
        {
            if (each == capacity)
                return true;
        }
        return false;
    }

    // Returns the lot's start. The rule of thumb cleans in the longest gap within reach, and in the last of those.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ChooseCleaning(int place, in Lot lot, long ready, bool mustClean, in Moment before, ref Moment after)
    {
        unchecked
        {
            var line = _line;
            var (gap, age) = (ready - before.Now, ready - before.CleanedAt);
            var overdue = age + lot.Duration > line.Interval;
            var cleans = line.NeedsCleaning
                && (gap >= line.CleaningTime || mustClean || (overdue && (!line.Interrupts || age >= line.Interval)));
            after.FollowsHint = false;
            if (line.NeedsCleaning && !cleans)
            {
                var usual = overdue
                    ? gap > 0 && line.StopsIn(age + lot.Duration) > line.StopsIn(lot.Duration)
                    : !ReachesAGapOf(Math.Min(gap, line.ProductChange), place, age + lot.Duration, ref after.Reach);
                var hint = CleaningHints[Trial[place]];
                cleans = hint == Hint.None ? usual : hint == Hint.Yes;
                after.FollowsHint = cleans != usual;
            }
            (after.Cleans, after.Stops) = (cleans, line.StopsIn((cleans ? 0 : age) + lot.Duration));
            return cleans ? Math.Max(ready, before.Now + line.CleaningTime) : ready;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ReachesAGapOf(long length, int place, long age, ref int reach)
    {
        unchecked
        {
            var product = _lots[Trial[place]].Product;
            while (++place < Trial.Length)
            {
                ref readonly var lot = ref _lots[Trial[place]];
                var changeover = _line.Changeover(product, lot.Product);
                if (changeover >= length || (age += changeover + lot.Duration) > _line.Interval)
                    break;
                product = lot.Product;
            }
            reach = Math.Max(reach, place);
            return age <= _line.Interval;
        }
    }
}
