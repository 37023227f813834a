using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Lineup.Core.Files.OrderLists;

/// <summary>An entry of a calendar's <paramref name="List"/>, for the line at <paramref name="Section"/>.</summary>
internal sealed record CalendarRow(string Place, object[] Section, string List, JsonObject Span);

/// <summary>Reads a sheet with a row for each weekly shift and each dated stretch of overtime or downtime.</summary>
internal sealed partial class CalendarSheet
{
    public const string Shifts = "shifts";
    public const string Overtime = "overtime";
    public const string Downtime = "downtime";

    private static readonly (string Part, string[] Keys)[] Parts =
    [
        ("from", ["from", "start", "starts", "starttime", "startdate", "shiftstart", "begin", "begins",
            "opens", "von", "beginn"]),
        ("to", ["to", "end", "ends", "endtime", "enddate", "shiftend", "until", "finish", "closes", "bis", "ende"]),
        ("days", ["days", "day", "weekday", "weekdays", "dayofweek", "tag", "tage", "wochentag"]),
        ("date", ["date", "datum"]),
        ("type", ["type", "kind", "what", "art", "typ"]),
        ("name", ["name", "shift", "shiftname", "reason", "description", "holiday", "event", "note", "comment",
            "schicht", "grund"]),
        ("line", ErpHeaders.Line),
    ];

    private static readonly string[] OpenWords = ["overtime", "extra", "open", "uberstunden", "zusatzschicht", "sonderschicht"];
    private static readonly string[] ClosedWords =
        ["downtime", "down", "closed", "holiday", "holidays", "maintenance", "shutdown", "break", "feiertag", "feiertage",
            "wartung", "stillstand"];

    private readonly Sheet _sheet;
    private readonly Row _header;
    private readonly Reading _reading;
    private readonly Dictionary<string, int> _columns = [];

    private CalendarSheet(Sheet sheet, Row header, Reading reading)
    {
        (_sheet, _header, _reading) = (sheet, header, reading);
        foreach (var (column, cell) in header.Cells.Index().Where(each => !each.Item.IsEmpty))
        {
            var key = Header.Of(cell.Text).Stem;
            if ((Weekdays.Named(key) ?? Array.Find(Parts, part => part.Keys.Contains(key)).Part) is { } part)
                _columns.TryAdd(part, column);
        }
    }

    /// <summary>Null unless nearly all headers are a calendar's, and the rows have times or dates.</summary>
    public static CalendarSheet? Of(Sheet sheet, Reading reading) => sheet.Rows.Take(10).Where(row => row.Filled is > 1 and < 20)
        .Select(row => new CalendarSheet(sheet, row, reading)).FirstOrDefault(calendar => calendar.IsOne());

    /// <summary>Whether minutes from the start could as well be a spreadsheet's number of a day in this century.</summary>
    public static bool MayBeDayNumber(double? minutes) => minutes is > 36_500 and < 73_100;

    public List<CalendarRow> Read() => [.. _sheet.Below(_header).Select(Read).OfType<CalendarRow>()];

    private static bool Says(string text, string[] words) => TableShape.WordsOf(text).Intersect(words).Any();

    private bool IsOne()
    {
        var (hasTimes, rows) = (_columns.ContainsKey("from") && _columns.ContainsKey("to"), _sheet.Below(_header));
        if (_columns.Count < _header.Filled - (hasTimes ? 1 : 0) || !(hasTimes || _columns.ContainsKey("date")))
            return false;
        var isTyped = (_columns.ContainsKey("type") && _columns.ContainsKey("days"))
            || Weekdays.All.Count(_columns.ContainsKey) > 1;
        return isTyped || rows.Exists(row => Moments.DateIn(At(row, "date").Cell, _reading) is not null
            || (Moments.DateIn(At(row, "from").Cell, _reading) ?? Moments.DateIn(At(row, "to").Cell, _reading)) is not null
            || (Clock().IsMatch(At(row, "from").Text) && !Numeral.Of(At(row, "from").Cell).IsNumber)
            || Weekdays.Parse(At(row, "days").Text) is [_, ..]);
    }

    private Entry At(Row row, string part) => _columns.TryGetValue(part, out var column)
        ? new(_reading, _sheet, row, column, _header[column].Text)
        : new(_reading, _sheet, row, Math.Max(row.Cells.Length, _header.Cells.Length), "");

    private CalendarRow? Read(Row row)
    {
        var (from, to, type, name) = (At(row, "from"), At(row, "to"), At(row, "type"), At(row, "name"));
        var date = At(row, "date").Cell.IsEmpty && Moments.DateIn(At(row, "days").Cell, _reading) is not null
            ? At(row, "days")
            : At(row, "date");
        var section = SetupSheets.SectionOf(At(row, "line"), _reading.Line);
        string[] hints = [type.Text, name.Text, _sheet.Title, name.Header];
        var told = Array.Find(hints, text => Says(text, OpenWords) || Says(text, ClosedWords));
        var isDated = !date.Cell.IsEmpty || Moments.DateIn(from.Cell, _reading) is not null
            || (Numeral.Of(from.Cell).IsNumber && At(row, "days").Cell.IsEmpty && told == type.Text);
        if (!isDated)
            return ReadShift(row, from, to, type, name) is { } shift ? new(_sheet.PlaceOf(row), section, Shifts, shift) : null;

        // A dated row of shifts may be the roster. Closing the line then would be the very opposite.
        if (told is null && Says($"{type.Text} {name.Text} {name.Header} {_sheet.Title}", ["shift", "shifts", "schicht"]))
        {
            _reading.Faults.Add("ambiguous", _sheet.PlaceOf(row),
                "This row has a date, and may be extra working time or a stop. Give it the Type overtime or downtime. Weekly "
                + "shifts have Days.");
            return null;
        }
        if (told is null && _reading.IsNew($"downtime {_sheet.Place}"))
        {
            _reading.Note(
                _sheet.PlaceOf(row), "Rows with a date were read as downtime. For extra working time, give the Type overtime.");
        }
        var list = Says(told ?? "", OpenWords) ? Overtime : Downtime;
        var span = date.Cell.IsEmpty
            ? new JsonObject { ["from"] = Moment(from, isEnd: false), ["to"] = Moment(to.Cell.IsEmpty ? from : to, isEnd: true) }
            : OnDay(date, from, to);
        var cause = !name.Cell.IsEmpty ? name.Text : Header.KeyOf(type.Text) == Downtime ? "" : type.Text;
        if (list == Downtime && cause.Length > 0)
            span["name"] = cause;
        return new(_sheet.PlaceOf(row), section, list, span);
    }

    private JsonObject? ReadShift(Row row, Entry from, Entry to, Entry type, Entry name)
    {
        var days = At(row, "days");
        var hasMarks = Weekdays.All.Any(_columns.ContainsKey);
        var listed = hasMarks && days.Cell.IsEmpty
            ? [.. Weekdays.All.Where(day => !Blanks.Include(At(row, day).Text) && Flags.Read(At(row, day)) == true)]
            : days.Cell.IsEmpty ? Weekdays.All : Weekdays.Parse(days.Text);
        if (listed is null)
            days.Fault("wrong-type", ". Give weekdays such as Mon-Fri or Sat, Sun.");
        // A day without hours is a day off.
        if (listed is not [_, ..]
            || (Blanks.Include(to.Text) && (Blanks.Include(from.Text) || Says(from.Text, ["off", .. ClosedWords]))))
        {
            return null;
        }
        if ((type.Cell.IsEmpty ? name : type) is var closed && Says(closed.Text, ClosedWords))
            closed.Fault("conflict", " in a row without a date. Give its date, or leave that time out of the shifts.");
        return Json.ListSource.WithoutNulls(new()
        {
            ["days"] = new JsonArray([.. listed.Select(day => (JsonNode)day)]),
            ["from"] = TimeOfDay(from),
            ["to"] = TimeOfDay(to),
            ["name"] = name.Cell.IsEmpty ? null : name.Text,
        });
    }

    // A date alone, as the end, includes that day.
    private JsonNode? Moment(Entry entry, bool isEnd)
    {
        var (figure, unit) = Numbers.Split(entry.Cell);
        if (!Numeral.Of(figure).IsNumber || Moments.DateIn(entry.Cell, _reading) is not null)
            return Moments.IsoText(entry, isEnd ? TimeSpan.FromDays(1) : TimeSpan.Zero);
        var minutes = Durations.Read(entry, new Numbers(_reading.Settings.DecimalMark, [], []), unit: null, setting: null);
        if (unit.Length > 0 || !MayBeDayNumber((double?)minutes))
            return minutes;
        entry.Fault(
            "ambiguous", ", which may be a date that has lost its format. Format it as a date, or add \"min\" for minutes.");
        return null;
    }

    private static JsonObject OnDay(Entry date, Entry from, Entry to)
    {
        var (begin, end) = (from.Cell.IsEmpty ? 0 : Minutes(from) ?? 0, to.Cell.IsEmpty ? 1440 : Minutes(to) ?? 0);
        var first = Moments.IsoText(date, TimeSpan.FromMinutes(begin));
        var last = first is null ? null : Moments.IsoText(date, TimeSpan.FromMinutes(end > begin ? end : end + 1440));
        return new() { ["from"] = first, ["to"] = last };
    }

    private static string? TimeOfDay(Entry entry) =>
        Minutes(entry) is { } minutes ? FormattableString.Invariant($"{minutes / 60:00}:{minutes % 60:00}") : null;

    private static int? Minutes(Entry entry)
    {
        if (Clock().Match(Numeral.Fold(entry.Text)) is { Success: true } time)
        {
            var (hour, half) =
                (int.Parse(time.Groups["h"].Value, CultureInfo.InvariantCulture), time.Groups["half"].Value.ToUpperInvariant());
            var minutes = ((half == "" ? hour : (hour % 12) + (half == "P" ? 12 : 0)) * 60)
                + int.Parse("0" + time.Groups["m"].Value, CultureInfo.InvariantCulture);
            if (minutes <= 1440 && (half == "" || hour <= 12)
                && (entry.Cell.Type != CellType.Number || !entry.Text.Contains('.')))
            {
                return minutes;
            }
        }
        entry.Fault("wrong-type", ". Give a time of day such as 06:00.");
        return null;
    }

    [GeneratedRegex(@"^(?<h>[0-9]{1,2})([:.h](?<m>[0-5][0-9])(:00)?)?\s?((?<half>[ap])\.?m\.?|uhr|h)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Clock();
}
