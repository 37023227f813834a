using System.Globalization;
using System.Text.RegularExpressions;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Reads a length of time: 90, 1.5 h, 1:30, 1:30:00, 1h 30m or PT1H30M.</summary>
internal static partial class Durations
{
    /// <summary>The minutes of 1:30 or 1:30:00, with hours first.</summary>
    public static decimal? OnClock(string text) =>
        Clock().Match(Numeral.Fold(text)) is { Success: true } clock ? Minutes(clock) : null;

    /// <param name="entry">The cell.</param>
    /// <param name="numbers">Its column's numbers.</param>
    /// <param name="unit">Its column's unit, if the header or the line file gives one.</param>
    /// <param name="setting">Where the line file would give it; null if only a header can.</param>
    public static decimal? Read(Entry entry, Numbers numbers, TimeUnit? unit, string? setting)
    {
        var text = Numeral.Fold(entry.Text);
        if (text.Contains(':') && Clock().Match(text) is { Success: true } clock)
        {
            if (clock.Groups["s"].Success || unit is null || unit == TimeUnit.Hours || unit == TimeUnit.HoursAndMinutes)
                return Minutes(clock);
            if (unit == TimeUnit.MinutesAndSeconds)
                return Minutes(clock) / 60;
            if (setting is null)
                entry.Fault("ambiguous", $" under a header that says {unit.Name}. End the header with (h:mm) or (m:ss).");
            else
                entry.Ask(setting, "hours and minutes, or minutes and seconds", ["h:mm", "m:ss"]);
            return null;
        }

        var (figure, suffix) = Numbers.Split(entry.Cell);
        if (TimeUnit.Named(suffix) is { Seconds: > 0 } own)
            return numbers.Read(entry, figure, "a number before the unit") is { } amount ? own.ToMinutes(amount) : null;
        if (text.Any(char.IsAsciiLetter) && text.Any(char.IsAsciiDigit) && Spelt().Match(text) is { Success: true } spelt)
            return Minutes(spelt);
        if (numbers.Read(entry, entry.Cell, "a time such as 90, 1.5 h or 1:30") is not { } number)
            return null;
        if (unit is not { Seconds: 0 } || number == 0)
            return (unit ?? TimeUnit.Minutes).ToMinutes(number);
        entry.Fault("wrong-type", $" in a column of {unit.Name}. Write it in that form, or add its unit, as in \"90 min\".");
        return null;
    }

    private static decimal Minutes(Match parts)
    {
        return (Part("d") * 1440) + (Part("h") * 60) + Part("m") + (Part("s") / 60);

        decimal Part(string name) => parts.Groups[name] is { Success: true } part
            ? decimal.Parse(part.Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : 0;
    }

    [GeneratedRegex(@"^((?<d>[0-9]{1,5}) days?,? )?(?<h>[0-9]{1,7}):(?<m>[0-5][0-9])(:(?<s>[0-5][0-9]([.,][0-9]{1,9})?))?( ?h)?$")]
    private static partial Regex Clock();

    [GeneratedRegex(
        """
        ^P? ((?<d>[0-9]{1,7}) \s? d(ays?)? ,?\s?)? T?
        ((?<h>[0-9]{1,7}) \s? h(ours?|rs?)? \s?)?
        ((?<m>[0-9]{1,7}) \s? m(in(ute)?s?)? \s? | (?<=h\s?) (?<m>[0-5][0-9])$)?
        ((?<s>[0-9]{1,7}) \s? s(ec(ond)?s?)?)? $
        (?<!^P[0-9]+M) # that is months
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Spelt();
}
