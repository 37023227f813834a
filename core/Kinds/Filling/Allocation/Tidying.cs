using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// Removes what gains nothing but would puzzle a planner: needless cleanings, and stops at a lot's very start or end.
/// </summary>
internal static class Tidying
{
    /// <summary>Changes the decisions, never for the worse.</summary>
    public static Plan Tidy(Decisions decisions)
    {
        var timetable = Timetable.Of(decisions);
        while (MoveStops(decisions, timetable) || DropCleanings(decisions, timetable))
            timetable = Timetable.Of(decisions);
        return decisions.ToPlan(timetable.Totals);
    }

    // The same cleaning fits into the gap beside the lot, where it also stands for the changeover.
    private static bool MoveStops(Decisions decisions, Timetable timetable)
    {
        var (line, order) = (decisions.Line, decisions.Order);
        var (cleanedAt, calendar) = (-line.SinceLast, line.Orders.Calendar);
        for (var place = 0; place < order.Length && line.Interrupts; place++)
        {
            var (lot, start, end) = (order[place], timetable.Start[place], timetable.End[place]);
            cleanedAt = CleanedBefore(decisions, timetable, place, cleanedAt);
            if (decisions.Stops[lot] == 0)
                continue;
            var stops = line.Placer.StopsOf(cleanedAt, decisions.Stops[lot], end);
            if (stops[^1] == end && (place + 1 == order.Length || CanStandForChangeover(place + 1)))
            {
                decisions.Stops[lot]--;
                if (place + 1 < order.Length)
                    decisions.CleansBefore[order[place + 1]] = true;
                return true;
            }
            if (stops[0] == start + line.CleaningTime && line.Orders.Jobs[lot].FixedStart is null && CanStandForChangeover(place))
            {
                decisions.Stops[lot]--;
                if (line.HasCalendar)
                {
                    decisions.Starts[lot] =
                        calendar.EarliestStart(stops[0], line.Span(line.Lots[lot], decisions.Stops[lot]), pauses: true);
                }
                return decisions.CleansBefore[lot] = true;
            }
            cleanedAt = stops[^1];
        }
        return false;

        // A cleaning that a changeover lengthens may no longer fit its opening.
        bool CanStandForChangeover(int place) => decisions.Forms[order[place]] == SetupForm.Usual
            && (!line.HasCalendar || line.Between(line.LotBefore(order, place), order[place]) <= line.CleaningTime);
    }

    private static bool DropCleanings(Decisions decisions, Timetable timetable)
    {
        var (line, order) = (decisions.Line, decisions.Order);
        var (cleanedAt, dropped) = (-line.SinceLast, false);
        for (var place = 0; place < order.Length && line.NeedsCleaning; place++)
        {
            var lot = order[place];
            if (decisions.CleansBefore[lot] && !line.NeedsCleaningBetween(line.LotBefore(order, place), lot)
                && LastsUntilNextCleaning(decisions, timetable, place, cleanedAt))
            {
                (decisions.CleansBefore[lot], decisions.Forms[lot], dropped) = (false, SetupForm.Usual, true);
            }
            cleanedAt = CleanedBefore(decisions, timetable, place, cleanedAt);
            if (decisions.Stops[lot] > 0)
                cleanedAt = line.Placer.StopsOf(cleanedAt, decisions.Stops[lot], timetable.End[place])[^1];
        }
        return dropped;
    }

    private static long CleanedBefore(Decisions decisions, Timetable timetable, int place, long cleanedAt)
    {
        var (line, lot) = (decisions.Line, decisions.Order[place]);
        return decisions.CleansBefore[lot]
            ? line.Placer.LastCleaningBefore(timetable.Start[place],
                decisions.SetupBefore(line.LotBefore(decisions.Order, place), lot))
            : cleanedAt;
    }

    private static bool LastsUntilNextCleaning(Decisions decisions, Timetable timetable, int from, long cleanedAt)
    {
        var (line, order) = (decisions.Line, decisions.Order);
        for (var place = from; place < order.Length; place++)
        {
            var (lot, start, end) = (order[place], timetable.Start[place], timetable.End[place]);
            if (place > from && decisions.CleansBefore[lot])
                return decisions.Forms[lot] != SetupForm.ChangeoverThenCleaning;
            if (start - cleanedAt >= line.Interval + (decisions.Stops[lot] > 0 ? 0 : 1))
                return false;
            foreach (var stop in line.Placer.StopsOf(cleanedAt, decisions.Stops[lot], end))
            {
                if (stop - line.CleaningTime < start)
                    return false;
                cleanedAt = stop;
            }
            if (end - cleanedAt > line.Interval)
                return false;
        }
        return true;
    }
}
