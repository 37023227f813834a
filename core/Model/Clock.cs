namespace Lineup.Core.Model;

/// <summary>Ties a plan's minutes to date-times. Minutes are elapsed time, also across a daylight-saving change.</summary>
internal sealed record Clock(DateTimeOffset Start, TimeZoneInfo? Zone)
{
    public long TicksAt(DateTimeOffset moment) => Ticks.FromMinutes((decimal)(moment - Start).Ticks / TimeSpan.TicksPerMinute);

    /// <summary>The clock time that many minutes after the start, to the second; null past the calendar's end.</summary>
    public DateTimeOffset? At(double minutes)
    {
        if (minutes > (DateTimeOffset.MaxValue - Start).TotalMinutes - TimeSpan.MinutesPerDay)
            return null;
        var moment = Start.AddSeconds(Math.Round(minutes * 60));
        return Zone is null ? moment : TimeZoneInfo.ConvertTime(moment, Zone);
    }

    /// <summary>A clock time that a change repeats or skips takes the offset from before the change.</summary>
    public static TimeSpan OffsetIn(TimeZoneInfo zone, DateTime local) =>
        zone.GetUtcOffset(zone.IsAmbiguousTime(local) || zone.IsInvalidTime(local) ? local.AddHours(-12) : local);
}
