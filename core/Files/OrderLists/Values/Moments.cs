using System.Globalization;
using System.Text.Json.Nodes;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Reads one column of release or due times, as minutes from the start or as ISO date-times.</summary>
internal sealed class Moments
{
    private const string OrderSetting = "orderList.dateOrder";
    private const int MostDaysAway = 1000;
    private readonly Column _column;
    private readonly Numbers _numbers;
    private readonly Reading _reading;
    private readonly string? _order;
    private readonly bool _mayBeDayNumbers;

    /// <param name="column">The column.</param>
    /// <param name="rows">The orders.</param>
    /// <param name="numbers">The column's numbers.</param>
    /// <param name="orders">The orders of day and month that the file's dates prove.</param>
    /// <param name="reading">The reading.</param>
    public Moments(Column column, IEnumerable<Row> rows, Numbers numbers, IReadOnlyCollection<string> orders, Reading reading)
    {
        (_column, _numbers, _reading) = (column, numbers, reading);
        _order = orders.Count == 1 ? orders.First() : null;
        _mayBeDayNumbers = column.Unit is null && reading.Line.Clock is not null && rows
            .Select(row => Numeral.Of(row[column.Index]))
            .Where(numeral => numeral.IsNumber)
            .All(numeral => ".,".Any(
                mark => Math.Abs((double?)numeral.With(mark) - Near(reading).ToOADate() ?? double.MaxValue) < MostDaysAway));
    }

    private string UnitSetting => $"columns.{_column.Target.Name}.unit";

    public static HashSet<string> OrdersIn(IEnumerable<Cell> cells, Reading reading) =>
    [
        .. cells.Distinct()
            .Where(cell => !Numeral.Of(cell).IsNumber)
            .Select(cell => DateText.Parse(cell.Text, Near(reading)) is { IsDotted: false } date ? date.Order : null)
            .OfType<string>(),
    ];

    /// <summary>Null for a cell that holds no date.</summary>
    public static DateText? DateIn(Cell cell, Reading reading) =>
        cell.IsEmpty || (Numeral.Of(cell).IsNumber && cell.Text is not ['2', '0', _, _, _, _, _, _])
            ? null
            : DateText.Parse(cell.Text, Near(reading));

    public static bool HasOffset(string iso) => iso.AsSpan(iso.IndexOf('T') + 1).ContainsAny("Z+-");

    /// <summary>A date outside the order list, whose own sheet decides the order of day and month.</summary>
    /// <param name="entry">The cell.</param>
    /// <param name="time">The time of a date that has none.</param>
    public static string? IsoText(Entry entry, TimeSpan time = default)
    {
        if (DateIn(entry.Cell, entry.Reading) is not { } date)
        {
            entry.Fault("invalid-date", ". Give a date such as 2027-03-15 06:00.");
            return null;
        }
        var orders = date.In(null) is null ? OrdersIn(entry.Sheet.Rows.SelectMany(row => row.Cells), entry.Reading) : [];
        return DayOf(entry, date, orders.Count == 1 ? orders.First() : null) is { } day
            ? Iso(day, date.Time ?? time, date.Offset)
            : null;
    }

    public JsonNode? Read(Entry entry)
    {
        var isNumber = Numeral.Of(entry.Cell).IsNumber;
        var isOpen = _column.Unit is null && _reading.Line.Clock is not null;
        var isCompactDate = isOpen && entry.Text is ['2', '0', _, _, _, _, _, _] && entry.Text.All(char.IsAsciiDigit);
        if ((!isNumber || isCompactDate) && DateText.Parse(entry.Text, Near(_reading)) is { } date)
            return ReadDate(entry, date);
        if (isNumber && _column.Unit == TimeUnit.ExcelDate)
            return ReadDayNumber(entry);
        if (isNumber && _mayBeDayNumbers)
        {
            entry.Ask(UnitSetting, "minutes from the start, or a date that has lost its format", ["minutes", "excel-date"]);
        }
        else if (isOpen && Durations.OnClock(entry.Text) is not null)
        {
            entry.Ask(UnitSetting, "a time of day without its date, or the time since the start",
                ["h:mm"], "\"h:mm\" for the latter, or add the date");
        }
        else if (isNumber || Durations.OnClock(entry.Text) is not null
            || TimeUnit.Named(Numbers.Split(entry.Cell).Unit) is not null)
        {
            return Durations.Read(entry, _numbers, _column.Unit, UnitSetting) is { } minutes ? Math.Round(minutes, 6) : null;
        }
        else
        {
            entry.Fault("invalid-date", ". Give a date such as 2027-03-15 14:00, or minutes from the start.");
        }
        return null;
    }

    private static DateTime Near(Reading reading) => reading.Line.Clock?.Start.DateTime ?? DateTime.UtcNow;

    private static string Iso(DateTime day, TimeSpan time, string offset) =>
        day.Add(time).ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture) + offset;

    private static DateTime? DayOf(Entry entry, DateText date, string? proven)
    {
        var set = entry.Reading.Settings.DateOrder;
        if ((set is null ? date.In(proven) : date.Under(set)) is { } day)
            return day;
        if (set is not null)
            entry.Fault("invalid-date", $", which is no date in the order {set} of {OrderSetting}. Mend the one or the other.");
        else if (date is { DayFirst: { } one, MonthFirst: { } other })
            entry.Ask(OrderSetting, FormattableString.Invariant($"{one:d MMMM} or {other:d MMMM}"), ["dmy", "mdy"]);
        else
            entry.Ask(OrderSetting, "a date with the month or the year first", ["mdy", "ymd"]);
        return null;
    }

    private JsonNode? ReadDayNumber(Entry entry)
    {
        var days = _numbers.Read(entry, entry.Cell, "a day number");
        if (days is >= 367 and < 1_000_000)
        {
            var seconds = (long)Math.Round(days.Value % 1 * 86_400);
            return Finish(entry, DateTime.FromOADate((int)days), seconds == 0 ? null : TimeSpan.FromSeconds(seconds), "");
        }
        if (days is not null)
            entry.Fault("invalid-date", ", which is no spreadsheet's day number. Give a date.");
        return null;
    }

    private JsonNode? ReadDate(Entry entry, DateText date) =>
        DayOf(entry, date, _order) is { } day ? Finish(entry, day, date.Time, date.Offset) : null;

    private JsonNode? Finish(Entry entry, DateTime day, TimeSpan? time, string offset)
    {
        if (!_reading.Line.Root["start"].IsPresent)
        {
            if (_reading.IsNew("start")
                && _reading.Questions.TrueForAll(question => question.Choices.Any(choice => choice.IsChosen)))
            {
                entry.Fault("needs-start", ", a date. Add \"start\" to the line file, as in \"2027-03-15T06:00:00+01:00\".");
            }
            return null;
        }
        if (time is null && _column.Target.Name is "due" or "latestEnd" && (time = _reading.Settings.DueTime) is null)
            entry.Assume("orderList.dueTime", "00:00, the beginning of that day", "00:00", "24:00");
        return Iso(day, time ?? TimeSpan.Zero, offset);
    }
}
