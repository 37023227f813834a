using Lineup.Core.Model;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// Turns decisions into tasks and groups. A wait comes before its setup, so that a cleaning lasts from the lot's start.
/// </summary>
internal sealed class ScheduleWriter(Decisions decisions)
{
    private const string IntervalCause = "cleaning interval";
    private readonly FillingLine _line = decisions.Line;
    private readonly Timetable _timetable = Timetable.Of(decisions);
    private readonly Progress _progress = new(decisions, decisions.Line.Capacities.Length);
    private readonly Timeline _timeline = new();

    public Schedule Write()
    {
        foreach (var (place, lot) in decisions.Order.Index())
        {
            var (start, setup) = (_timetable.Start[place], _progress.SetupFor(lot));
            if (start - setup > _timeline.Now)
                _timeline.WaitUntil(start - setup, CauseOfWait(place));
            var change = NameOfChange(_progress.Product ^ _line.Lots[lot].Product);
            if (decisions.CleansBefore[lot])
                _timeline.Mark(TaskTypes.Cleaning, setup, IntervalCause + (change is null ? "" : $", in place of a {change}"));
            else
                _timeline.Pause(TaskTypes.Transition, setup, change);
            WriteLot(lot, decisions.CleansBefore[lot] ? start : _progress.CleanedAt);
            _progress.Run(lot, start);
        }
        return new Schedule(_timeline.Tasks) { Groups = [.. Enumerable.Range(0, _line.Capacities.Length).SelectMany(GroupsOf)] };
    }

    private static string? NameOfChange(long difference) => difference switch
    {
        >= 1L << ProductCode.BaseShift => "product change",
        >= 1L << ProductCode.FlavorShift => "sort change",
        > 0 => "packaging change",
        _ => null,
    };

    private void WriteLot(int lot, long cleanedAt)
    {
        var (id, left) = (_line.Orders.Jobs[lot].Id, _line.Lots[lot].Duration);
        for (var stop = 0; stop < decisions.Stops[lot]; stop++)
        {
            var piece = Math.Min(left, cleanedAt + _line.Interval - _timeline.Now);
            _timeline.Run(id, piece);
            _timeline.Mark(TaskTypes.Cleaning, _line.CleaningTime, $"{IntervalCause}, interrupting {id}");
            (left, cleanedAt) = (left - piece, _timeline.Now);
        }
        _timeline.Run(id, left);
    }

    private string CauseOfWait(int place)
    {
        var (index, start) = (decisions.Order[place], _timetable.Start[place]);
        var lot = _line.Lots[index];
        if (start == _line.Orders.Jobs[index].Release)
            return "release";
        if (lot.Repeat >= 0 && (start == _progress.RepeatAt(lot) || start == _line.Repeats[lot.Repeat].ReadyAt))
            return $"repeat gap of {_line.Repeats[lot.Repeat].Article}";
        foreach (var (slot, capacity) in lot.Capacities.Index())
        {
            var name = _line.Capacities[capacity].Name;
            if ((decisions.Opens[lot.FirstSlot + slot] && start == _progress.Groups[capacity].NextAt)
                || (start == lot.Release && _line.Rules.Capacities.Any(rule => rule.Name == name && rule.ReadyAt == start)))
            {
                return $"capacity gap of {name}";
            }
        }
        var limit = _timetable.DelayedFor[place];
        return limit == Timetable.CleaningInterval ? IntervalCause : $"elapsed limit of {_line.Capacities[limit].Name}";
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
