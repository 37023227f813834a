using System.Globalization;
using System.Text.RegularExpressions;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>Reads <c>start</c>, <c>timeZone</c> and date-times.</summary>
internal static partial class ClockReader
{
    private const string Example = "2027-03-15T06:00:00+01:00";

    public static Clock? Read(Field root)
    {
        TimeZoneInfo? zone = null;
        if (root["timeZone"].Text() is { } id && !TimeZoneInfo.TryFindSystemTimeZoneById(id, out zone))
            root["timeZone"].Fault("unknown-value", $"Found {Wording.Quote(id)}. Give an IANA time zone such as \"Europe/Berlin\".");
        if (root["timeZone"].IsPresent && !root["start"].IsPresent)
            root["timeZone"].Fault("needs-start", $"Found {root["timeZone"].Found} without \"start\". Add \"start\", or remove it.");
        return ReadDateTime(root["start"], zone, offset: null) is { } start ? new(start, zone) : null;
    }

    /// <summary>A date-time, as ticks from the start.</summary>
    public static long? ReadMoment(Clock clock, Field field)
    {
        if (ReadDateTime(field, clock.Zone, clock.Start.Offset) is not { } moment)
            return null;
        if (Math.Abs((moment - clock.Start).TotalMinutes) <= Limits.HorizonMinutes)
            return clock.TicksAt(moment);
        field.Fault("out-of-range", $"Found {field.Found}, over {Limits.HorizonMinutes} minutes from \"start\". Give a nearer date.");
        return null;
    }

    private static DateTimeOffset? ReadDateTime(Field field, TimeZoneInfo? zone, TimeSpan? offset)
    {
        if (field.Text()?.Trim() is not { } text)
            return null;
        var form = IsoDateTime().Match(text);
        if (!form.Success
            || !DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment)
            || moment.Year is < 1900 or > 9000)
        {
            field.Fault("invalid-date", $"Found {field.Found}. Give an ISO 8601 date-time such as \"{Example}\".");
            return null;
        }
        if (form.Groups["offset"].Success)
            return moment;
        if (zone is not null)
            return new DateTimeOffset(moment.DateTime, Clock.OffsetIn(zone, moment.DateTime));
        if (offset is not null)
            return new DateTimeOffset(moment.DateTime, offset.Value);
        field.Fault("invalid-date", $"Found {field.Found} with no offset. Add one, as in \"{Example}\", or add \"timeZone\".");
        return null;
    }

    [GeneratedRegex(@"^\d{4}-\d\d-\d\d([Tt ]\d\d:\d\d(:\d\d(\.\d+)?)?(?<offset>[Zz]|[+-]\d\d(:?\d\d)?)?)?$")]
    private static partial Regex IsoDateTime();
}
