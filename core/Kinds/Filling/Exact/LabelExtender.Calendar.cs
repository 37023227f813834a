using Lineup.Core.Model;
using static Lineup.Core.Kinds.Filling.LabelShape;
using Opening = Lineup.Core.Model.LineCalendar.Opening;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// Extending under a calendar. Once each task's opening is chosen, every rule is again a difference of two times, so each choice
/// of openings is a label of its own. A later opening is tried only where a later lot could ask for that delay.
/// </summary>
internal sealed partial class LabelExtender
{
    private const int MostBranches = 20_000;
    private const int MostStopsAcrossClosings = 64;
    private static readonly SetupForm[] SplitForms =
    [
        SetupForm.CleaningThenChangeover, SetupForm.ChangeoverThenCleaning, SetupForm.TwoCleanings,
        SetupForm.ChangeoverBetweenCleanings,
    ];

    private readonly LineCalendar _calendar;
    private SetupTasks _setup;
    private long _ready, _latestEnd;
    private int _branches;

    private long LastMoment => Math.Min(_calendar.LastMoment, LineCalendar.Never - 1);

    // The changeover that lies between the last cleaning, if any, and the lot.
    private long LastChangeover => _setup.SecondCleaning is null ? _setup.Changeover : 0;

    // Of two equal labels the first is kept, and a cleaning before a lot reads better than a stop at its very start.
    private void ExtendUnderCalendar(long changeover, bool mustClean)
    {
        _label.Load(_from.Rows);
        HoldBack();
        (_ready, _latestEnd, _branches) = (_label.Now, Math.Min(LastMoment, Lot.Timing.Deadline), 0);
        for (var slot = 0; slot < Lot.Capacities.Length; slot++)
        {
            if (!Opens(slot) && _shape.ColumnOf[Lot.Capacities[slot]] is >= 0 and var column)
                _latestEnd = Math.Min(_latestEnd, _label.MostAsked(column) + _line.Capacities[Lot.Capacities[slot]].Limit);
        }
        if (_line.NeedsCleaning)
            Begin(changeover, cleans: true, SetupForm.Usual);
        foreach (var form in _line.NeedsCleaning && changeover > _line.CleaningTime ? SplitForms : [])
            Begin(changeover, cleans: true, form);
        if (!mustClean)
            Begin(changeover, cleans: false, SetupForm.Usual);
    }

    // Within one opening a split setup gains nothing, so its last task must lie in a later one.
    private void Begin(long changeover, bool cleans, SetupForm form)
    {
        (_choice.Cleans, _choice.Form, _setup) = (cleans, form, SetupTasks.Of(form, cleans, changeover, _line.CleaningTime));
        _label.Load(_from.Rows);
        _label.BeginTrace();
        if (_setup.FirstCleaning is { } first)
            Clean(first, isLast: _setup.SecondCleaning is null, notBefore: 0);
        else
            AfterFirstCleaning();
    }

    private void AfterFirstCleaning()
    {
        var nextOpening = _calendar.OpeningAt(_label.Now).To + 1;
        if (_setup.SecondCleaning is not { } second)
            StartLot(_choice.Form == SetupForm.Usual ? 0 : nextOpening);
        else if (_setup.Changeover == 0)
            Clean(second, isLast: true, nextOpening);
        else
            ChangeOverAndClean(second, nextOpening);
    }

    private void Clean(long length, bool isLast, long notBefore)
    {
        var (saved, asked) = (_label.Save(), _label.LatestNow);
        var from = Math.Max(_label.Now, notBefore);

        // A cleaning loses nothing by being as late as the lot's own wait allows.
        if (isLast)
            from = Math.Max(from, _calendar.LatestEnd(_calendar.StartOf(_ready, LastChangeover), length, pauses: false) - length);
        for (var tried = 0; from <= LastMoment; tried++)
        {
            var end = _calendar.EarliestStart(from, length, pauses: false) + length;
            if (!IsWorthTrying(tried, _calendar.EndOf(end, isLast ? LastChangeover : _setup.Ticks - length)))
                break;
            var closes = _calendar.OpeningAt(end).To;
            _label.Restore(saved);
            _label.Advance(length);
            _label.NotBefore(end);
            _label.Restart(Cleaned);
            if (_label.NotAfter(closes))
            {
                if (isLast && _setup.SecondCleaning is not null)
                    StartLot(0);
                else
                    AfterFirstCleaning();
            }

            // The first of two cleanings has to last only for the changeover.
            if (!isLast && Math.Max(end, asked + length) is var latest && latest <= closes
                && _calendar.EndOf(latest, _setup.Changeover) - latest <= _line.Interval)
            {
                break;
            }
            from = closes + 1;
        }
        _label.Release(saved);
    }

    private void ChangeOverAndClean(long cleaning, long notBefore)
    {
        var (saved, closed, asked) = (_label.Save(), ClosedBefore(_label.Now), EndOfAsked(_setup.Changeover));
        var latest = Math.Min(LastMoment, _label.MostAsked(Cleaned) + _line.Interval);
        for (var (tried, end) = (0, _calendar.EndOf(_label.Now, _setup.Changeover)); end <= latest; tried++)
        {
            if (!IsWorthTrying(tried, Math.Max(end, notBefore) + cleaning))
                break;
            var opening = _calendar.OpeningAt(end);
            _label.Restore(saved);
            _label.Advance(_setup.Changeover + opening.ClosedBefore - closed);
            _label.NotBefore(end);
            if (_label.NotAfter(opening.To) && _label.Demand(Cleaned, _line.Interval))
                Clean(cleaning, isLast: true, notBefore);
            if (opening.To >= Math.Min(asked, LastMoment))
                break;
            end = _calendar.OpeningAt(opening.To + 1).From;
        }
        _label.Release(saved);
    }

    private void StartLot(long notBefore)
    {
        var (saved, closed, asked) = (_label.Save(), ClosedBefore(_label.Now), EndOfAsked(LastChangeover));
        var from = Math.Max(_calendar.EndOf(_label.Now, LastChangeover), Math.Max(_ready, notBefore));
        var latest =
            Math.Min(Lot.LatestStart, _line.NeedsCleaning ? _label.MostAsked(Cleaned) + _line.Interval : LineCalendar.Never);
        HoldBack();
        asked = Math.Max(asked, _label.LatestNow);
        for (var tried = 0; from <= LastMoment; tried++)
        {
            from = _calendar.EarliestStart(from, Lot.Duration, Lot.Timing.Pauses);
            if (from > latest || !IsWorthTrying(tried, from))
                break;
            var opening = _calendar.OpeningAt(from);
            if (!StartIn(new(saved, opening, from, latest, asked, LastChangeover + opening.ClosedBefore - closed)))
                break;
            from = opening.To + 1;
        }
        _label.Release(saved);
    }

    // Tries each number of stops and each opening to end in, and says whether a later opening could still be better. The search
    // has "reached" when starts without a stop cover every delay that can be asked, and is "settled" when they also need no delay
    // of their own. A later start with a stop is then no better than this one with a cleaning after it.
    private bool StartIn(in StartWindow window)
    {
        var (opening, pauses) = (window.Opening, Lot.Timing.Pauses && Lot.Duration > 0);
        var (isReached, isSettled, stopsAreIdle, mayCross) = (false, false, false, pauses && opening.To < LastMoment);
        var (fewest, laterPays) = (_line.StopsIn(Lot.Duration), true);
        for (_choice.Stops = fewest; ; _choice.Stops++)
        {
            var (stops, span) = (_choice.Stops, _line.Span(Lot, _choice.Stops));
            var lastStart = Math.Min(window.Latest, opening.To - (pauses ? 1 : span));
            for (long start = window.From, until; start <= lastStart; start = until + 1)
            {
                var end = _calendar.EndOf(start, span);
                var ending = _calendar.OpeningAt(end);
                var crosses = ending.From > opening.From;
                until = Math.Min(lastStart, ending.To - (end - start));
                if (crosses && !mayCross)
                    break;
                if (end > _latestEnd || ((stops > 0 || start > window.From) && !_taker.MayKeep(end, SetupTime)))
                {
                    if (start == window.From)
                        return stops > fewest && laterPays && !(isReached && isSettled);
                    if (end - 1 == ending.From && _calendar.OpeningAt(opening.To + 1).From == ending.From)
                        (mayCross, laterPays) = (false, laterPays && stops > fewest);
                    break;
                }

                // One more stop within an opening is of use only if it saves a delay. Otherwise a cleaning after the lot is as
                // good.
                var fits = (crosses || (!stopsAreIdle && stops <= _line.MostStops(Lot))) && RunBetween(window, start, until, end);
                stopsAreIdle |= fits && !crosses && !_label.Delayed;
                if (until >= window.Asked && (stops == 0 ? !IsAskedToWait(fits) : isSettled))
                {
                    if (stops == 0)
                        (isReached, isSettled) = (true, stopsAreIdle && !crosses);
                    break;
                }
            }
            if (!_line.Interrupts || Lot.Duration == 0)
                return laterPays && !isReached;
            var isLast = mayCross
                ? (isSettled && stops > 0) || !MayNeedAnotherStop(window)
                : stopsAreIdle || stops >= _line.MostStops(Lot);
            if (isLast)
                return laterPays && !isSettled;
        }
    }

    // A lot that begins a group with an elapsed limit can be asked to wait by the group's later lots, or by its own pause.
    private bool IsAskedToWait(bool fits)
    {
        for (var slot = 0; slot < Lot.Capacities.Length; slot++)
        {
            if (Opens(slot) && _shape.ColumnOf[Lot.Capacities[slot]] >= 0
                && (!fits || _left[_shape.FirstCapacity + Lot.Capacities[slot]] > 1))
            {
                return true;
            }
        }
        return false;
    }

    // Some best schedule has the stops that the interval forces when each is as late as it can be, and at most one more, which
    // takes the place of a cleaning that would not fit after the lot. A closing forces at most two.
    private bool MayNeedAnotherStop(in StartWindow window)
    {
        var (stops, lastStart, closings) = (_choice.Stops, Math.Min(window.Latest, window.Opening.To), 0);
        if (_branches > MostBranches || stops >= MostStopsAcrossClosings)
            return Drop(window.From);
        var end = _calendar.EndOf(lastStart, _line.Span(Lot, stops));
        for (var closes = window.Opening.To; closes < end && closings <= stops; closes = _calendar.OpeningAt(closes + 1).To)
            closings++;
        var cleanedAt = window.From - _line.Interval;
        for (var (stop, free) = (0, window.From); stop < stops; stop++, free = cleanedAt)
        {
            if (_calendar.EndOf(lastStart, _line.Span(Lot, stop)) <= cleanedAt + _line.Interval)
                return false;
            var earliest = _calendar.EarliestStart(free, _line.CleaningTime, pauses: false) + _line.CleaningTime;
            cleanedAt = Math.Max(earliest, _line.Placer.LatestStopAfter(cleanedAt));
        }
        return stops <= _line.MostStops(Lot) + (2 * closings);
    }

    // Runs the lot with a start between two moments, all of which end in the same opening.
    private bool RunBetween(in StartWindow window, long start, long until, long end)
    {
        Steps++;
        _label.Restore(window.Saved);
        _label.Advance(window.Lead);
        HoldBack();
        _label.NotBefore(start);
        OpenGroups();
        if (_choice.Stops == 0 || end <= window.Opening.To)
            return RunFromStart(until, end - start);
        _label.Restart(_shape.StartColumn);
        if (!_label.NotAfter(until) || !_label.Demand(Cleaned, _line.Interval))
            return false;
        _label.TraceStart();
        return _choice.Stops <= MostStopsAcrossClosings ? Stop(1, window.Opening.ClosedBefore, start, end) : Drop(start);
    }

    // A stop follows a piece within an opening, or begins an opening after a piece that ran until the closing before.
    private bool Stop(int number, long closedAtStart, long start, long end)
    {
        if (number > _choice.Stops)
        {
            _label.ReturnToStart();
            _label.Forget(_shape.StartColumn);
            _label.Advance(end - start);
            return Finish();
        }
        if (++_branches > MostBranches)
            return Drop(start);
        var (saved, length, fits) = (_label.Save(), _line.CleaningTime, false);
        var (reach, ending) = (_label.MostAsked(Cleaned) + _line.Interval, _calendar.OpeningAt(end));
        var lasts = ((_choice.Stops - number) * (_line.Interval + length)) + _line.Interval;
        for (var (from, closing) = (_label.Now, -1L); from <= ending.To && closing <= reach; from = closing + 1)
        {
            var opening = _calendar.OpeningAt(from);
            from = Math.Max(from, opening.From);
            if (from + length <= opening.To && opening.To + lasts + ending.ClosedBefore - opening.ClosedBefore >= end)
            {
                var withinLot = _line.Span(Lot, number) + opening.ClosedBefore - closedAtStart;
                if (closing >= 0)
                    Try(from + length, from + length, from - closing, withinLot);
                Try(from + length, opening.To, 0, withinLot);
            }
            closing = opening.To;
        }
        _label.Release(saved);
        return fits;

        void Try(long earliest, long latest, long closed, long withinLot)
        {
            Steps++;
            _label.Restore(saved);
            _label.Advance(length);
            _label.NotBefore(earliest);
            _label.Restart(_shape.StopColumn);
            if (!_label.NotAfter(latest) || !_label.Demand(Cleaned, _line.Interval + length + closed)
                || !_label.Demand(_shape.StartColumn, withinLot))
            {
                return;
            }
            _label.MoveColumn(_shape.StopColumn, Cleaned);
            fits |= Stop(number + 1, closedAtStart, start, end);
        }
    }

    // Whether to go on to the next opening, from which the lot starts no earlier than this. The first is always tried.
    private bool IsWorthTrying(int tried, long start)
    {
        start = Math.Max(start, _ready);
        var end = _calendar.EndOf(start, Lot.Duration);
        return start <= Lot.LatestStart && end <= _latestEnd
            && ((tried == 0 && _choice.Form == SetupForm.Usual) || _taker.MayKeep(end, _setup.Ticks))
            && ((tried <= _taker.MostLaterOpenings && ++_branches <= MostBranches) || Drop(start));
    }

    private bool Drop(long start)
    {
        _taker.Drop(_calendar.EndOf(start, Lot.Duration), _setup.Ticks);
        return false;
    }

    private long ClosedBefore(long moment) => moment - _calendar.OpenTimeAt(moment);

    private long EndOfAsked(long ticks) =>
        _label.LatestNow is var asked && asked >= LineCalendar.Never ? asked : _calendar.EndOf(asked, ticks);

    /// <summary>The starts of a lot within one opening.</summary>
    /// <param name="Saved">The label before the lot's last changeover.</param>
    /// <param name="Opening">The opening.</param>
    /// <param name="From">The earliest start.</param>
    /// <param name="Latest">No start is later, by the fixed start and the cleaning interval.</param>
    /// <param name="Asked">No delay of an earlier cleaning or group moves the start past this.</param>
    /// <param name="Lead">The changeover, with the closed time between the task before it and this opening.</param>
    private readonly record struct StartWindow(int Saved, Opening Opening, long From, long Latest, long Asked, long Lead);
}
