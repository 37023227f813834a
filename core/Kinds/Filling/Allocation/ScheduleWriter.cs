using Lineup.Core.Model;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// Turns decisions into tasks and groups. A wait comes before its setup, so that a cleaning lasts as long as it can.
/// </summary>
internal sealed class ScheduleWriter(Decisions decisions)
{
    private const string IntervalCause = "cleaning interval";
    private readonly FillingLine _line = decisions.Line;
    private readonly LineCalendar _calendar = decisions.Line.Orders.Calendar;
    private readonly Timetable _timetable = Timetable.Of(decisions);
    private readonly LineProgress _progress = new(decisions, decisions.Line.Capacities.Length);
    private readonly Timeline _timeline = new(decisions.Line.Orders.Calendar);
    private long _cleanedAt = -decisions.Line.SinceLast;

    public Schedule Write()
    {
        foreach (var (place, lot) in decisions.Order.Index())
        {
            WriteSetup(place, decisions.SetupBefore(_progress.Previous, lot));
            WriteLot(lot, _timetable.End[place]);
            _progress.Run(lot, _timetable.Start[place]);
        }
        return new Schedule(_timeline.Tasks) { Groups = [.. Enumerable.Range(0, _line.Capacities.Length).SelectMany(GroupsOf)] };
    }

    private void WriteSetup(int place, SetupTasks setup)
    {
        var (lot, start) = (decisions.Order[place], _timetable.Start[place]);
        var (wait, change) = (start - setup.Ticks > _timeline.Now ? CauseOfWait(place, setup) : null, NameOfChange(lot));
        var reason = _line.NeedsCleaningBetween(_progress.Previous, lot) ? "the changeover table asks for it" : IntervalCause;
        if (setup.FirstCleaning is { } first)
        {
            var standsFor = change is null || setup.Changeover > 0 ? "" : $", in place of a {change}";
            var end = setup.SecondCleaning is null ? _line.Placer.LastCleaningBefore(start, setup) : EarlyCleaning(setup);
            Clean(end, first, standsFor);
        }
        if (setup.SecondCleaning is null)
            _timeline.WaitUntil(_calendar.StartOf(start, setup.Changeover), wait);
        _timeline.Pause(TaskTypes.Transition, setup.Changeover, change);
        if (setup.SecondCleaning is { } second)
            Clean(_line.Placer.LastCleaningBefore(start, setup), second, "");
        _timeline.WaitUntil(start, wait);

        void Clean(long end, long ticks, string standsFor)
        {
            _timeline.WaitUntil(end - ticks, wait);
            _timeline.Mark(TaskTypes.Cleaning, ticks, reason + standsFor);
            _cleanedAt = end;
        }
    }

    // The first of two cleanings ends as early as it can and still lasts for the changeover after it.
    private long EarlyCleaning(SetupTasks setup)
    {
        for (var from = _timeline.Now; ; from = _calendar.OpeningAt(from).To + 1)
        {
            from = _calendar.EarliestStart(from, setup.FirstCleaning!.Value, pauses: false);
            if (from + setup.FirstCleaning.Value is var end && _calendar.EndOf(end, setup.Changeover) - end <= _line.Interval)
                return end;
        }
    }

    private string? NameOfChange(int lot)
    {
        var (from, to) = (_line.ProductOf(_progress.Previous), _line.ProductOf(lot));
        return _line.Between(_progress.Previous, lot) > _line.Changeover(from, to) ? "changeover" : (from ^ to) switch
        {
            >= 1L << ProductCode.BaseShift => "product change",
            >= 1L << ProductCode.FlavorShift => "sort change",
            > 0 => "packaging change",
            _ => null,
        };
    }

    private void WriteLot(int lot, long end)
    {
        var (id, left) = (_line.Orders.Jobs[lot].Id, _line.Lots[lot].Duration);
        foreach (var cleanedAt in _line.Placer.StopsOf(_cleanedAt, decisions.Stops[lot], end))
        {
            var piece = _calendar.OpenTimeAt(cleanedAt) - _line.CleaningTime - _calendar.OpenTimeAt(_timeline.Now);
            _timeline.Run(id, piece);
            _timeline.WaitUntil(cleanedAt - _line.CleaningTime, null);
            _timeline.Mark(TaskTypes.Cleaning, _line.CleaningTime, $"{IntervalCause}, interrupting {id}");
            (left, _cleanedAt) = (left - piece, cleanedAt);
        }
        _timeline.Run(id, left);
    }

    private string CauseOfWait(int place, SetupTasks setup)
    {
        var (index, start) = (decisions.Order[place], _timetable.Start[place]);
        var (ready, rule) = Holds(index).Where(hold => hold.Until <= start).MaxBy(hold => hold.Until);
        var free = _calendar.EndOf(_timeline.Now, setup.Ticks);
        if (ready > free && _calendar.OpenTimeAt(ready) == _calendar.OpenTimeAt(start))
            return rule;
        if (!_line.HasCalendar)
        {
            var limit = _timetable.DelayedFor[place];
            return limit == Timetable.CleaningInterval ? IntervalCause : $"elapsed limit of {_line.Capacities[limit].Name}";
        }

        var (lot, earliest) = (_line.Lots[index], Math.Max(ready, free));
        if (setup.FirstCleaning is { } cleaning && _calendar.EarliestStart(_timeline.Now, cleaning, pauses: false) + cleaning
            is var cleanedAt && cleanedAt > earliest && _calendar.OpenTimeAt(cleanedAt) == _calendar.OpenTimeAt(start))
        {
            return "the cleaning does not fit before the line closes";
        }
        if (!lot.Timing.Pauses
            && _calendar.EarliestStart(earliest, _line.Span(lot, decisions.Stops[index]), pauses: false) > earliest)
        {
            return $"{_line.Orders.Jobs[index].Id} does not fit before the line closes";
        }
        var limits = lot.Capacities
            .Where((capacity, slot) => !_line.Capacities[capacity].ByVolume && decisions.Opens[lot.FirstSlot + slot])
            .Select(capacity => $"elapsed limit of {_line.Capacities[capacity].Name}");
        return string.Join(" or ", decisions.CleansBefore[index] || decisions.Stops[index] > 0 ? limits.Prepend(IntervalCause)
            : limits.DefaultIfEmpty(IntervalCause));
    }

    // The rules that keep a lot from starting, each with the moment at which it lets go.
    private IEnumerable<(long Until, string Rule)> Holds(int index)
    {
        var (job, lot) = (_line.Orders.Jobs[index], _line.Lots[index]);
        if (job.FixedStart is { } fixedStart)
            yield return (fixedStart, "fixed start");
        yield return (job.Release, job.ReleaseCause);
        foreach (var link in job.After)
            yield return (_progress.ReadyAfter(link), $"after {_line.Orders.Jobs[link.Job].Id}");
        if (lot.Repeat >= 0 && _line.Repeats[lot.Repeat] is var repeat)
            yield return (Math.Max(_progress.RepeatAt(lot), repeat.ReadyAt), $"repeat gap of {repeat.Article}");
        foreach (var (slot, capacity) in lot.Capacities.Index())
        {
            var nextAt = decisions.Opens[lot.FirstSlot + slot] ? _progress.Groups[capacity].NextAt : 0;
            yield return (Math.Max(nextAt, _line.Capacities[capacity].ReadyAt),
                $"capacity gap of {_line.Capacities[capacity].Name}");
        }
    }

    private List<JobGroup> GroupsOf(int capacity)
    {
        List<JobGroup> groups = [];
        List<string>? lots = null;
        foreach (var lot in decisions.Order)
        {
            var slot = Array.IndexOf(_line.Lots[lot].Capacities, capacity);
            if (slot < 0)
                continue;
            if (lots is null || decisions.Opens[_line.Lots[lot].FirstSlot + slot])
                groups.Add(new JobGroup(_line.Capacities[capacity].Name, lots = []));
            lots.Add(_line.Orders.Jobs[lot].Id);
        }
        return groups;
    }
}
