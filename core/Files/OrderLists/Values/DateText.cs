using System.Globalization;
using System.Text.RegularExpressions;

namespace Lineup.Core.Files.OrderLists;

/// <summary>A date as people write it, under each order of its parts. An order that gives no date is null.</summary>
internal sealed partial record DateText(DateTime? DayFirst, DateTime? MonthFirst, DateTime? YearFirst)
{
    private const int MostYearsAway = 3;

    private static readonly string[][] Months =
    [
        .. new[]
        {
            "january januar janner janvier enero gennaio januari janeiro",
            "february februar fevrier febrero febbraio februari fevereiro",
            "march marz mrz mars marzo maart mrt marco", "april avril abril aprile", "may mai mayo maggio mei maio",
            "june juni juin junio giugno junho", "july juli juillet julio luglio julho", "august aout agosto augustus",
            "september septembre septiembre settembre setembro", "october oktober octobre octubre ottobre outubro",
            "november novembre noviembre novembro", "december dezember decembre diciembre dicembre dezembro",
        }.Select(names => names.Split(' ')),
    ];

    // Weekdays and the small words of a date, or their beginnings.
    private static readonly string[] Fillers =
    [
        .. "monday tuesday wednesday thursday friday saturday sunday st nd rd of at".Split(' '),
        .. "montag dienstag mittwoch donnerstag freitag samstag sonntag um de 年 月 日".Split(' '),
    ];

    /// <summary>Null for a date alone.</summary>
    public TimeSpan? Time { get; private init; }

    /// <summary>As ISO 8601 writes it; empty for a local time.</summary>
    public string Offset { get; private init; } = "";

    /// <summary>The order that this date proves.</summary>
    public string? Order => (DayFirst, MonthFirst) switch { (not null, null) => "dmy", (null, not null) => "mdy", _ => null };

    /// <summary>Dots are not used with the month first.</summary>
    public bool IsDotted { get; private init; }

    /// <summary>The day under the order that the date itself shows, else under that of the file's other dates.</summary>
    public DateTime? In(string? proven) => Under(IsDotted ? "dmy" : Order ?? proven);

    public DateTime? Under(string? order) => order switch
    {
        "dmy" => DayFirst,
        "mdy" => MonthFirst,
        "ymd" => YearFirst,
        _ => DayFirst == MonthFirst ? DayFirst : null,
    };

    /// <param name="text">The cell.</param>
    /// <param name="near">The plan's start, which gives a year that is missing or has two digits.</param>
    public static DateText? Parse(string text, DateTime near)
    {
        text = Numeral.Fold(text);
        var time = TimeOfDay().Match(text);
        var date = time.Success ? text[..time.Index] : text;
        if (text.Length > 80 || ParseDate(date, near) is not { } day || (day.DayFirst ?? day.MonthFirst ?? day.YearFirst) is null)
            return null;
        if (!time.Success)
            return day;

        var (hour, half) = (Whole(time.Groups["h"].Value), time.Groups["half"].Value.ToUpperInvariant());
        var seconds = (Whole("0" + time.Groups["m"].Value) * 60)
            + decimal.Parse("0" + time.Groups["s"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        if (half.Length > 0 ? hour is < 1 or > 12 : (hour * 3600) + seconds > 86_400)
            return null;
        hour = half.Length == 0 ? hour : (hour % 12) + (half == "P" ? 12 : 0);
        return day with
        {
            Time = TimeSpan.FromTicks((long)(((hour * 3600) + seconds) * TimeSpan.TicksPerSecond)),
            Offset = time.Groups["offset"].Success ? time.Groups["offset"].Value : time.Groups["utc"].Success ? "Z" : "",
        };
    }

    private static DateText? ParseDate(string text, DateTime near)
    {
        List<string> parts = [];
        int? month = null;
        foreach (var token in Token().Matches(text).Select(match => match.Value))
        {
            var word = Header.KeyOf(token);
            int[] named = [.. Enumerable.Range(1, 12).Where(each => word.Length >= 3 && Begins(Months[each - 1], word))];
            if (char.IsAsciiDigit(token[0]))
                parts.AddRange(token.Length == 8 && parts.Count == 0 ? [token[..4], token[4..6], token[6..]] : [token]);
            else if (named.Length == 1 && month is null)
                month = named[0];
            else if (!Begins(Fillers, word))
                return null;
        }
        if (parts.Exists(part => part.Length is 3 or > 4))
            return null;
        return (month, parts) switch
        {
            ({ } known, [var day]) => Sure(On(null, known, day)),
            ({ } known, [{ Length: 4 } year, var day]) => Sure(On(year, known, day)),
            ({ } known, [var day, var year]) => Sure(On(year, known, day)),
            (null, [{ Length: 4 } year, var second, var day]) => Sure(On(year, Whole(second), day)),
            (null, [var first, var second]) when text.Contains('月') => Sure(On(null, Whole(first), second)),
            (null, [var first, var second]) => Open(first, second, null),
            (null, [var first, var second, var year]) =>
                Open(first, second, year) with { YearFirst = On(first, Whole(second), year) },
            _ => null,
        };

        static DateText Sure(DateTime? date) => new(date, date, date);

        DateText Open(string first, string second, string? year) =>
            new(On(year, Whole(second), first), On(year, Whole(first), second), null) { IsDotted = text.Contains(first + '.') };

        DateTime? On(string? year, int month, string day)
        {
            int[] years = year is null ? [near.Year - 1, near.Year, near.Year + 1] : [Whole(year) + (year.Length == 4 ? 0 : 2000)];
            return years
                .Where(each => each is >= 1900 and <= 9000 && (year?.Length == 4 || Math.Abs(each - near.Year) <= MostYearsAway))
                .Where(each => month is >= 1 and <= 12 && Whole(day) >= 1 && Whole(day) <= DateTime.DaysInMonth(each, month))
                .Select(each => (DateTime?)new DateTime(each, month, Whole(day)))
                .MinBy(date => (date!.Value - near).Duration());
        }
    }

    private static bool Begins(string[] names, string word) =>
        Array.Exists(names, name => name.StartsWith(word, StringComparison.Ordinal));

    private static int Whole(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"[0-9]+|\p{L}+")]
    private static partial Regex Token();

    [GeneratedRegex(
        """
        (?<=[\sT,日]) (?<h>[0-9]{1,2})
        ( [:h](?<m>[0-5][0-9]) (:(?<s>[0-5][0-9]([.,][0-9]{1,9})?))? | (?=\s?([ap]\.?m|uhr)) )
        \s? ((?<half>[ap])\.?m\.? | uhr | h)? \s? (?<utc>z|utc|gmt)? (?<offset>[+-][0-9]{2}(:?[0-9]{2})?)? $
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex TimeOfDay();
}
