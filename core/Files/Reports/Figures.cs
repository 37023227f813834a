using System.Globalization;

namespace Lineup.Core.Files.Reports;

/// <summary>Numbers, times and users' text as reports show them, the same in every culture.</summary>
internal static class Figures
{
    /// <summary>For reading: with thousands separators.</summary>
    public static string Number(double value) =>
        value.ToString(Math.Abs(value) is < 1e15 and (>= 1 or 0) ? "#,0.###" : "G6", CultureInfo.InvariantCulture);

    /// <summary>For programs too: without separators or floating-point noise.</summary>
    public static string Exact(double value) => value.ToString("G15", CultureInfo.InvariantCulture);

    /// <summary>A share above nothing never shows as 0%, which would claim a proof.</summary>
    public static string Percent(double share) =>
        share is > 0 and < 0.0001 ? "<0.01%" : (100 * share).ToString("0.##", CultureInfo.InvariantCulture) + "%";

    public static string Minutes(double minutes) => $"{Number(Math.Round(minutes, 3))} min";

    /// <summary>Minutes, and from two hours up the hours too.</summary>
    public static string Span(double minutes) =>
        Minutes(minutes) + (minutes < 120 ? "" : $" ({Number(Math.Round(minutes / 60, 1))} h)");

    /// <summary>Short and rounded: minutes, or from two hours up, hours.</summary>
    public static string Length(double minutes) =>
        minutes < 120 ? Minutes(Math.Round(minutes, minutes < 1 ? 3 : 1)) : $"{Number(Math.Round(minutes / 60, 1))} h";

    public static string Moment(DateTimeOffset moment) => moment.ToString("ddd yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Replaces control characters, which steer a terminal and are not allowed in XML.</summary>
    public static string Printable(string text) => text.Any(IsUnprintable)
        ? string.Concat(text.Select(letter => !IsUnprintable(letter) ? letter : char.IsWhiteSpace(letter) ? ' ' : '\uFFFD'))
        : text;

    private static bool IsUnprintable(char letter) => char.IsControl(letter) || letter >= '\uFFFE';
}
