using System.Globalization;
using System.Text.RegularExpressions;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>Reads <c>line.calendar</c>.</summary>
internal static partial class CalendarReader
{
    /// <summary>In the order of <see cref="DayOfWeek"/>.</summary>
    public static readonly string[] Days = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];

    /// <summary>A faulty calendar reads as always open, so that its jobs are not blamed too.</summary>
    public static LineCalendar Read(Field field, Field root, Clock? clock)
    {
        var faultsBefore = root.Faults.Count;
        field.IsObject(["shifts", "overtime", "downtime", "jobsPause"]);
        var (shiftFields, overtimeFields, downtimeFields) =
            (field["shifts"].Items(Limits.Shifts), field["overtime"].Items(), field["downtime"].Items());
        if (shiftFields.Count + overtimeFields.Count + downtimeFields.Count is var spans and > Limits.CalendarSpans)
        {
            field.Fault("limit", $"Found {spans} spans, past the limit of {Limits.CalendarSpans} in a calendar. "
                + "Use shifts for what repeats every week, and leave out what is over.");
            return LineCalendar.AlwaysOpen;
        }
        if (shiftFields.Count > 0 && !root["start"].IsPresent)
            field["shifts"].Fault("needs-start", "Found shifts without \"start\". Add \"start\", the date and time of minute 0.");

        Shift[] shifts = [.. shiftFields.Select(ReadShift).OfType<Shift>().Distinct()];
        Downtime[] overtime = [.. overtimeFields.Select(ReadSpan).OfType<Downtime>()];
        Downtime[] downtime = [.. downtimeFields.Select(ReadSpan).OfType<Downtime>().OrderBy(span => span.From)];
        var jobsPause = field["jobsPause"].Flag() ?? true;
        if (root.Faults.Count > faultsBefore || (shifts.Length > 0 && clock is null))
            return LineCalendar.AlwaysOpen;

        var usual = !field["shifts"].IsPresent ? [new(0, LineCalendar.Never)] : shifts.Length == 0
            ? []
            : Openings.Of(shifts, clock!);
        var openings = Openings.Combine([.. usual, .. overtime.Select(span => new Interval(span.From, span.To))], downtime);
        if (openings.Count > 0)
            return new LineCalendar(openings, downtime, jobsPause);
        field.Fault("never-opens",
            "This calendar never opens. Add a shift or overtime after the start, or remove some downtime.");
        return LineCalendar.AlwaysOpen;

        Downtime? ReadSpan(Field span)
        {
            if (!span.NotNull().IsObject(["from", "to", "name"]))
                return null;
            var from = OrderBookReader.Moment(span.Required("from"), root, clock, -Limits.HorizonMinutes);
            var to = OrderBookReader.Moment(span.Required("to"), root, clock, -Limits.HorizonMinutes);
            if (to < from)
            {
                span["to"]
                    .Fault("conflict", $"Found {span["to"].Found}, which is before {span["from"].Found}. Swap or mend the two.");
            }
            var name = span["name"].Label();
            return from < to ? new Downtime(from.Value, to.Value, name) : null;
        }
    }

    private static Shift? ReadShift(Field shift)
    {
        if (!shift.NotNull().IsObject(["days", "from", "to", "name"]))
            return null;
        shift["name"].Label();
        var named = shift["days"].Items();
        var days = named.Select(day => Array.IndexOf(Days, day.NotNull().Choice(Days)))
            .Aggregate(0, (set, day) => day < 0 ? set : set | (1 << day));
        if (named.Count == 0 && shift["days"].Value.ValueKind == System.Text.Json.JsonValueKind.Array)
        {
            shift["days"]
                .Fault("empty", "Found no days. Name some, such as [\"mon\", \"tue\"], or remove \"days\" for every day.");
        }
        var (from, to) = (MinuteOfDay(shift.Required("from")), MinuteOfDay(shift.Required("to")));
        return from is null || to is null ? null : new Shift(named.Count == 0 ? Shift.EveryDay : days, from.Value, to.Value);
    }

    private static int? MinuteOfDay(Field field)
    {
        if (field.Text() is not { } text)
            return null;
        if (TimeOfDay().Match(text.Trim()) is { Success: true } form && (60 * Part(1)) + Part(2) is var minute and <= 24 * 60)
            return minute;
        field.Fault("invalid-time", $"Found {field.Found}. Give a time of day from \"00:00\" to \"24:00\".");
        return null;

        int Part(int group) => int.Parse(form.Groups[group].ValueSpan, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex("^([0-9]{1,2}):([0-5][0-9])$")]
    private static partial Regex TimeOfDay();
}
