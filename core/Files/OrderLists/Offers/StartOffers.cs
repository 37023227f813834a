using System.Globalization;

namespace Lineup.Core.Files.OrderLists;

/// <summary>
/// Offers a start for files with dates or shifts and a line file without one, and a time for dates without one.
/// </summary>
internal static class StartOffers
{
    private const int FirstHour = 6;

    /// <summary>A start without an offset is a clock time where the line file's own start is.</summary>
    public static LineEdit Given(string start, LineFile line)
    {
        var text = start.Trim().Replace(' ', 'T') + (start.Contains(':') ? "" : "T00:00");
        var offset = line.Clock?.Start.ToString("zzz", CultureInfo.InvariantCulture) ?? "Z";
        return LineEdit.Set(Moments.HasOffset(text) || line.Root["timeZone"].IsPresent ? text : text + offset, "start");
    }

    /// <param name="orders">The orders.</param>
    /// <param name="sheets">All sheets.</param>
    /// <param name="isNew">Whether the list is new.</param>
    /// <param name="isChoosing">Whether the planner is making choices, any of which may bring dates.</param>
    public static IEnumerable<Offer> For(OrderSheet orders, SheetSet sheets, bool isNew, bool isChoosing) =>
        orders.Layout.IsExport
        ? []
        : [.. Start(orders, sheets, isChoosing ? Confidence.Needed : Confidence.Sure), .. isNew ? DueTime(orders) : []];

    private static IEnumerable<Offer> Start(OrderSheet orders, SheetSet sheets, Confidence confidence)
    {
        var (reading, line) = (orders.Reading, orders.Reading.Line);
        if (line.Root["start"].IsPresent)
            yield break;
        var columns = orders.Layout.Columns.Where(column => column.Target.Reads == Reads.Moment).ToList();
        List<Cell> cells = [.. columns.SelectMany(column => orders.Rows.Select(row => row[column.Index]))];
        var order = reading.Settings.DateOrder ?? Moments.OrdersIn(cells, reading).FirstOrDefault();
        var dates = cells.Select(cell => Moments.DateIn(cell, reading)).OfType<DateText>().ToList();
        var days = dates.Select(date => date.In(order)).OfType<DateTime>().Order().ToList();
        var needsClock = sheets.WithRole(SheetRole.Calendar).Any() || line.Root["line"]["calendar"]["shifts"].IsPresent;
        if (days.Count < dates.Count || (days.Count == 0 && !needsClock))
            yield break;

        // By the files, not by today, so that they always give the same plan. A few overdue orders do not move the week.
        var day = days.Count > 0 ? days[days.Count / 4] : DateTime.UtcNow.Date.AddDays(6);
        var start = day.AddDays(-(((int)day.DayOfWeek + 6) % 7)).AddHours(FirstHour);
        var text = start.ToString("yyyy-MM-ddTHH:mm:ss", CultureInfo.InvariantCulture)
            + (line.Root["timeZone"].IsPresent ? "" : "Z");
        yield return new Offer("start",
            FormattableString.Invariant(
                $"start the plan on {start:dddd yyyy-MM-dd} at {start:HH:mm}, which is a guess: give the real start"),
            confidence, LineEdit.Set(text, "start"));
    }

    // A list with its line file gets a note on this at its first such cell.
    private static IEnumerable<Offer> DueTime(OrderSheet orders)
    {
        var reading = orders.Reading;
        if (reading.Settings.DueTime is null && orders.Layout.ColumnOf("due") is { } due
            && orders.Rows.Any(row => Moments.DateIn(row[due.Index], reading) is { Time: null }))
        {
            yield return new Offer("due-time", "take a due date without a time as the end of that day", Confidence.Sure,
                LineEdit.Set("24:00", "orderList", "dueTime"));
        }
    }
}
