using System.Runtime.CompilerServices;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Filling;

/// <summary>Overrules a rule of thumb where the line's rules leave a choice.</summary>
internal enum Hint : byte
{
    None,
    Yes,
    No,
}

/// <summary>How the evaluator runs one lot.</summary>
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
            var previous = line.LotBefore(Trial, place);
            var (changeover, mustClean, violation) = (line.Between(previous, index), false, 0L);
            var ready =
                Math.Max(before.Now + changeover,
                    lot.Repeat < 0 ? lot.Release : Math.Max(lot.Release, RepeatAt(lot.Repeat, from)));
            if (_hasPlantRules)
            {
                mustClean = line.NeedsCleaning && line.NeedsCleaningBetween(previous, index);
                ready = Math.Max(ready, AfterPredecessors(index, from, ref violation));
            }
            after.Reach = before.Reach;
            if (lot.Capacities.Length > 0)
                ready = ChooseGroups(place, lot, ready, ref after.Reach);

            var (start, end) = (0L, 0L);
            for (var settled = false; !settled;)
            {
                if (line.HasCalendar)
                    ChooseUnderCalendar(place, lot, changeover, ready, mustClean, before, ref after);
                else
                    ChooseCleaning(place, lot, ready, mustClean, before, ref after);
                (start, end, settled) = (after.Start, after.Now, true);
                foreach (var each in lot.Capacities)
                {
                    var capacity = line.Capacities[each];
                    ref readonly var group = ref _triedGroups[groups + each];
                    if (capacity.ByVolume || end - (group.NextAt <= start ? start : group.Start) <= capacity.Limit
                        || (group.NextAt <= start && line.HasCalendar))
                    {
                        continue;
                    }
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
            after.Lateness = before.Lateness + lot.LatenessAt(end);
            after.LateWeight = before.LateWeight + (end > lot.Due ? lot.Weight : 0);
            after.SetupTime = before.SetupTime + (after.Stops * line.CleaningTime)
                + (after.Cleans && !after.FillsWait ? Math.Max(changeover, line.CleaningTime) : changeover);
            after.Added = after.OpenTime - lot.Duration - changeover - before.OpenTime;
            if (_hasPlantRules)
                ChargePlantRules(previous, index, violation, before, ref after);
            after.Waste = before.Waste + Math.Max(0, after.Added - (after.Cleans || after.Stops > 0 ? line.CheapestCleaning : 0));
        }
    }

    private void ChargePlantRules(int previous, int index, long violation, in Moment before, ref Moment after)
    {
        violation += _line.ViolationOf(previous, index, new(after.Start, after.Now, 0, 0, after.Cleans, after.Form));
        after.SetupTime += after.Form == SetupForm.CleaningThenChangeover ? _line.CleaningTime : 0;
        after.Added -= _line.LeastSetup(previous, index) - _line.Between(previous, index);
        (after.TransitionCost, after.Violation) =
            (before.TransitionCost + _line.CostBetween(previous, index), before.Violation + violation);
        after.Penalty = before.Penalty + (violation == 0 ? 0 : Penalties.PerLot + (Penalties.PerTick * violation));
        after.Charges = ChargesOf(after);
        if (_ends.Length > 0)
            _ends[index] = (_trial, after.Now);
    }

    private long AfterPredecessors(int index, int from, ref long violation)
    {
        var ready = 0L;
        foreach (var (earlier, gap) in _line.Precedences?.Predecessors[index] ?? [])
        {
            if (_ends[earlier].Trial == _trial)
                ready = Math.Max(ready, _ends[earlier].At + gap);
            else if (_placeOf[earlier] < from)
                ready = Math.Max(ready, _kept[_placeOf[earlier] + 1].Now + gap);
            else
                violation += Totals.BrokenPair;
        }
        return ready;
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
            end += lot.Duration + (ahead == place ? 0 : _line.Between(Trial[ahead - 1], Trial[ahead]));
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

    // The rule of thumb cleans in the longest gap within reach, and in the last of those.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ChooseCleaning(int place, in Lot lot, long ready, bool mustClean, in Moment before, ref Moment after)
    {
        unchecked
        {
            var line = _line;
            var (gap, age) = (ready - before.Now, ready - before.CleanedAt);
            var overdue = age + lot.Duration > line.Interval;
            var cleans = line.NeedsCleaning && (mustClean || (overdue && (!line.Interrupts || age >= line.Interval)));
            (after.FollowsHint, after.FillsWait) =
                (false, line.NeedsCleaning && !cleans && gap >= line.CleaningTime && _objective.SetupTime == 0);
            cleans |= after.FillsWait;
            if (line.NeedsCleaning && !cleans)
            {
                var usual = before.Now + line.CleaningTime <= lot.LatestStart && (overdue
                    ? gap > 0 && line.StopsIn(age + lot.Duration) > line.StopsIn(lot.Duration)
                    : !ReachesAGapOf(Math.Min(gap, _longGap), place, age + lot.Duration, ref after.Reach));
                cleans = ByHintOr(usual, place, ref after);
            }
            (after.Cleans, after.Stops) = (cleans, line.StopsIn((cleans ? 0 : age) + lot.Duration));
            after.Start = cleans ? Math.Max(ready, before.Now + line.CleaningTime) : ready;
            after.OpenTime = after.Now = after.Start + line.Span(lot, after.Stops);
            after.CleanedAt = (cleans ? after.Start : before.CleanedAt) + (after.Stops * (line.Interval + line.CleaningTime));
        }
    }

    // As above, but a line that closes before the interval is over is not cleaned ahead of time.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseUnderCalendar(int place, in Lot lot, long changeover, long ready, bool mustClean, in Moment before,
        ref Moment after)
    {
        unchecked
        {
            var (line, calendar) = (_line, _line.Orders.Calendar);
            var fits = line.Placer.TryAfterChangeover(lot, before.Now, changeover, ready, before.CleanedAt, out var placed)
                && !mustClean;
            var (clean, canClean) = (default(Placement), (bool?)null);
            (after.FollowsHint, after.FillsWait) = (false, false);
            var cleans = line.NeedsCleaning && !fits;
            if (line.NeedsCleaning && fits)
            {
                ref readonly var opening = ref calendar.OpeningAt(placed.Start);
                var gap = placed.Start - opening.ClosedBefore - before.OpenTime;
                if (gap >= line.CleaningTime || placed.Stops > 0)
                    canClean = line.Placer.TryAfterCleaning(lot, before.Now, changeover, ready, out clean);
                var isNoLater = canClean == true && clean.End <= placed.End && clean.Start <= lot.LatestStart;
                after.FillsWait = isNoLater && placed.Stops == 0 && clean.Form == SetupForm.Usual && _objective.SetupTime == 0;
                cleans = after.FillsWait || ByHintOr(placed.Stops > 0 ? isNoLater
                    : before.CleanedAt + line.Interval < opening.To && before.Now + line.CleaningTime <= lot.LatestStart
                        && !ReachesAGapOf(Math.Min(gap, _longGap), place, placed.End - before.CleanedAt, ref after.Reach),
                    place, ref after);
            }
            if (cleans && (canClean ?? line.Placer.TryAfterCleaning(lot, before.Now, changeover, ready, out clean)))
                placed = clean;
            else if (!fits)
                placed = line.Placer.WithoutCover(lot, before.Now, changeover, ready, before.CleanedAt);
            (after.Start, after.Now, after.CleanedAt, after.Stops, after.Cleans, after.Form) = placed;
            after.OpenTime = placed.End - calendar.OpeningAt(placed.End).ClosedBefore;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ByHintOr(bool usual, int place, ref Moment after)
    {
        var hint = CleaningHints[Trial[place]];
        var cleans = hint == Hint.None ? usual : hint == Hint.Yes;
        after.FollowsHint = cleans != usual;
        return cleans;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ReachesAGapOf(long length, int place, long age, ref int reach)
    {
        unchecked
        {
            while (++place < Trial.Length)
            {
                var changeover = _line.LeastSetup(Trial[place - 1], Trial[place]);
                if (changeover >= length || (age += changeover + _lots[Trial[place]].Duration) > _line.Interval)
                    break;
            }
            reach = Math.Max(reach, place);
            return age <= _line.Interval;
        }
    }
}
