using System.Text.RegularExpressions;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Reads days of the week, in English or German: "Mon-Fri", "Sat, Sun", "weekdays".</summary>
internal static partial class Weekdays
{
    public static readonly string[] All = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

    private static readonly string[][] Names =
    [
        ["monday", "montag"], ["tuesday", "dienstag"], ["wednesday", "mittwoch"], ["thursday", "donnerstag"],
        ["friday", "freitag"],
        ["saturday", "samstag"], ["sunday", "sonntag"],
    ];

    /// <summary>A day's name in a calendar, from at least two of its letters.</summary>
    public static string? Named(string key) => key.Length < 2 ? null
        : All.Where((_, day) => Names[day].Any(name => name.StartsWith(key, StringComparison.Ordinal) || key == name + "s"))
            .FirstOrDefault();

    /// <summary>Null if the text holds anything else.</summary>
    public static string[]? Parse(string text) => Header.KeyOf(text) switch
    {
        "daily" or "all" or "everyday" or "taglich" => All,
        "weekdays" => All[..5],
        "weekend" or "weekends" => All[5..],
        _ => Listed(text),
    };

    private static string[]? Listed(string text)
    {
        List<int> days = [];
        var isRange = false;
        foreach (var token in Token().Matches(text).Select(match => match.Value.ToLowerInvariant())
            .Where(token => token is not ("and" or "und")))
        {
            if (token is "-" or "–" or "to" or "bis")
            {
                isRange = days.Count > 0;
                continue;
            }
            if (Array.IndexOf(All, Named(Header.KeyOf(token))) is not (var day and >= 0))
                return null;
            while (isRange && (days[^1] + 1) % 7 != day)
                days.Add((days[^1] + 1) % 7);
            days.Add(day);
            isRange = false;
        }
        return isRange || days.Count == 0 ? null : [.. days.Distinct().Select(day => All[day])];
    }

    [GeneratedRegex(@"[\p{L}\d]+|[-–]")]
    private static partial Regex Token();
}
