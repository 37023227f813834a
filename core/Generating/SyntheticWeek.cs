using System.Globalization;
using System.Text.Json.Nodes;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Generating;

/// <summary>
/// Gives a synthetic instance its shifts and maintenance, and moves its jobs' dates to suit them and its lines.
/// </summary>
internal sealed class SyntheticWeek
{
    public const int ShiftMinutes = 480;

    // Setups add about this much to the time that the jobs take.
    private const double UsualStretch = 1.3;
    private static readonly Clock Monday = new(new DateTimeOffset(2027, 3, 15, 6, 0, 0, TimeSpan.FromHours(1)), null);
    private static readonly string[] ShiftNames = ["early", "late", "night"];
    private static readonly string[] StopNames = ["maintenance", "inspection", "repair"];
    private readonly PlantOptions _options;
    private readonly Shift[] _shifts;
    private readonly LineCalendar _calendar;

    public SyntheticWeek(PlantOptions options)
    {
        const int MondayToFriday = 0b0111110;
        _options = options;
        _shifts = [.. Enumerable.Range(0, options.Shifts ?? 0)
            .Select(shift => new Shift(MondayToFriday, Begin(shift), Begin(shift + 1)))];
        _calendar = _shifts.Length == 0
            ? LineCalendar.AlwaysOpen
            : new(Openings.Combine(Openings.Of(_shifts, Monday), []), [], jobsPause: true);

        static int Begin(int shift) => (360 + (shift * ShiftMinutes)) % 1440;
    }

    /// <summary>A date-time where the instance has a start and the minute is whole, else the number.</summary>
    public JsonNode Moment(double minute) => _options.HasCalendar && double.IsInteger(minute)
        ? Monday.At(minute)!.Value.ToString("yyyy-MM-ddTHH:mm", CultureInfo.InvariantCulture)
        : minute;

    public void AddTo(JsonObject instance, JsonObject[] jobs, Rng rng)
    {
        var lineCount = _options.Lines ?? 1;
        if (_options.HasCalendar || lineCount > 1)
        {
            foreach (var job in jobs)
                MoveDates(job, lineCount);
        }
        if (!_options.HasCalendar)
            return;
        instance.Insert(instance.IndexOf("line"), "start",
            Monday.Start.ToString("yyyy-MM-ddTHH:mm:sszzz", CultureInfo.InvariantCulture));
        var openMinutes = (int)(jobs.Sum(job => (int)job["duration"]!) * UsualStretch / lineCount);
        var lines = _options.Maintenance > 0 && instance["lines"] is JsonArray entries
            ? [.. entries]
            : new[] { instance["line"] };
        foreach (var line in lines)
            line!["calendar"] = Calendar(openMinutes, rng);
    }

    // A kind sets dates for one line that never closes, so its minutes are open time, which several lines get through sooner.
    private void MoveDates(JsonObject job, int lineCount)
    {
        var release = 0;
        if (job["release"] is { } given)
            job["release"] = Moment(ClockMinute(release = (int)given / lineCount / 30 * 30));
        if (job["due"] is { } due)
            job["due"] = Moment(ClockMinute((Math.Max((int)due / lineCount, release + (int)job["duration"]!) + 59) / 60 * 60));
    }

    private double ClockMinute(int openMinutes) => Ticks.ToMinutes(_calendar.MomentAfter((long)openMinutes * Ticks.PerMinute));

    private JsonObject Calendar(int openMinutes, Rng rng)
    {
        var calendar = new JsonObject();
        if (_shifts.Length > 0)
        {
            calendar["shifts"] = new JsonArray([.. _shifts.Select((shift, index) => new JsonObject
            {
                ["name"] = ShiftNames[index],
                ["days"] = new JsonArray("mon", "tue", "wed", "thu", "fri"),
                ["from"] = $"{shift.From / 60:00}:00",
                ["to"] = $"{shift.To / 60:00}:00",
            })]);
        }
        if (_options.Maintenance > 0)
        {
            // Each stop has a stretch of the plan to itself, and lies within one shift.
            var shiftsEach = Math.Max(1, openMinutes / ShiftMinutes / _options.Maintenance);
            calendar["downtime"] = new JsonArray([.. Enumerable.Range(0, _options.Maintenance).Select(stop =>
            {
                var from = ClockMinute((((stop * shiftsEach) + rng.Next(shiftsEach)) * ShiftMinutes) + (60 * rng.Between(1, 4)));
                var to = from + (30 * rng.Between(4, 8));
                return new JsonObject { ["name"] = rng.Pick(StopNames), ["from"] = Moment(from), ["to"] = Moment(to) };
            })]);
        }
        return calendar;
    }
}
