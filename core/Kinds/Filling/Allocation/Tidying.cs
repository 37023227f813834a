using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// Removes what costs nothing but would puzzle a planner: needless cleanings, and stops at a lot's very start or end.
/// </summary>
internal static class Tidying
{
    /// <summary>Changes the decisions, never for the worse.</summary>
    public static Plan Tidy(Decisions decisions)
    {
        var timetable = Timetable.Of(decisions);
        while (MoveStops(decisions, timetable) || DropCleanings(decisions, timetable))
            timetable = Timetable.Of(decisions);
        return decisions.ToPlan(timetable.Cost);
    }

    // The same cleaning fits into the gap beside the lot, where it also stands for the changeover.
    private static bool MoveStops(Decisions decisions, Timetable timetable)
    {
        var (line, order) = (decisions.Line, decisions.Order);
        var cleanedAt = -line.SinceLast;
        foreach (var (place, lot) in order.Index())
        {
            var start = timetable.Start[place];
            cleanedAt = decisions.CleansBefore[lot] ? start : cleanedAt;
            if (decisions.Stops[lot] > line.StopsIn(start - cleanedAt + line.Lots[lot].Duration))
            {
                decisions.Stops[lot]--;
                if (place + 1 < order.Length)
                    decisions.CleansBefore[order[place + 1]] = true;
                return true;
            }
            if (decisions.Stops[lot] > 0 && start - cleanedAt == line.Interval)
            {
                decisions.Stops[lot]--;
                return decisions.CleansBefore[lot] = true;
            }
            cleanedAt = line.CleanedAfter(cleanedAt, decisions.Stops[lot], timetable.End[place]);
        }
        return false;
    }

    private static bool DropCleanings(Decisions decisions, Timetable timetable)
    {
        var (line, order) = (decisions.Line, decisions.Order);
        var (cleanedAt, dropped) = (-line.SinceLast, false);
        foreach (var (place, lot) in order.Index())
        {
            if (decisions.CleansBefore[lot] && LastsUntilNextCleaning(decisions, timetable, place, cleanedAt))
                (decisions.CleansBefore[lot], dropped) = (false, true);
            cleanedAt = decisions.CleansBefore[lot] ? timetable.Start[place] : cleanedAt;
            cleanedAt = line.CleanedAfter(cleanedAt, decisions.Stops[lot], timetable.End[place]);
        }
        return dropped;
    }

    private static bool LastsUntilNextCleaning(Decisions decisions, Timetable timetable, int from, long cleanedAt)
    {
        var (line, order) = (decisions.Line, decisions.Order);
        for (var place = from; place < order.Length && (place == from || !decisions.CleansBefore[order[place]]); place++)
        {
            if (timetable.Start[place] - cleanedAt >= line.Interval + (decisions.Stops[order[place]] > 0 ? 0 : 1))
                return false;
            cleanedAt = line.CleanedAfter(cleanedAt, decisions.Stops[order[place]], timetable.End[place]);
            if (timetable.End[place] - cleanedAt > line.Interval)
                return false;
        }
        return true;
    }
}
