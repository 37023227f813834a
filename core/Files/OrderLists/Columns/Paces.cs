using System.Text.RegularExpressions;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Knows the headers from which a duration is computed: rates, cycle times, cavities and fixed minutes.</summary>
internal static partial class Paces
{
    public static readonly string[] RateWords =
        ["rate", "rates", "speed", "output", "throughput", "uph", "pph", "leistung", "ausbringung", "cadence"];

    private static readonly string[] CycleWords = ["cycle", "takt", "taktzeit", "zyklus", "zykluszeit", "stuckzeit"];
    private static readonly string[] CavityWords = ["cavities", "cavity", "cav", "impressions", "kavitaten", "nester"];
    private static readonly string[] FixedWords = ["fixed", "setup", "makeready", "rustzeit"];

    /// <summary>Pieces in a unit of time, as in "Rate (kg/h)".</summary>
    public static bool IsRate(Header header) => !IsCycle(header) && (PerTime(header.Text) is not null || Has(header, RateWords));

    /// <summary>The time of one piece or shot, as in "Cycle (s)" or "min/pc".</summary>
    public static bool IsCycle(Header header) =>
        PerTime(header.Text) is null && (Has(header, CycleWords) || TimePer(header.Text) is not null);

    public static bool IsCavities(Header header) => Has(header, CavityWords);

    public static bool IsFixed(Header header) => Has(header, FixedWords) && !TableShape.WordsOf(header.Text).Contains("start");

    /// <summary>The unit of the durations that come from it.</summary>
    public static TimeUnit? UnitOf(Header header) => PerTime(header.Text) ?? TimePer(header.Text) ?? Plain(header.TimeUnit)
        ?? (Has(header, ["uph", "pph"]) ? TimeUnit.Hours : null)
        ?? TableShape.WordsOf(header.Text).Where(word => word.Length > 2).Select(Named).FirstOrDefault(unit => unit is not null);

    /// <summary>Whether a name stands in a text as whole words: "L1" does in "Rates L1", but not in "Rates L10".</summary>
    public static bool Mentions(string text, string name) => TableShape.WordsOf(name) is [_, ..] words
        && $" {string.Join(' ', TableShape.WordsOf(text))} ".Contains($" {string.Join(' ', words)} ", StringComparison.Ordinal);

    private static bool Has(Header header, string[] words) => TableShape.WordsOf(header.Text).Intersect(words).Any();

    private static TimeUnit? PerTime(string text) => Side(text, "below");

    private static TimeUnit? TimePer(string text) => Side(text, "above");

    private static TimeUnit? Side(string text, string side) => Fraction().Matches(text.Length > 200 ? "" : text.Replace('_', ' '))
        .Select(match => Named(match.Groups[side].Value)).FirstOrDefault(unit => unit is not null);

    private static TimeUnit? Named(string word) => Plain(TimeUnit.Named(word));

    private static TimeUnit? Plain(TimeUnit? unit) => unit is { Seconds: > 0 } ? unit : null;

    [GeneratedRegex(@"(?<above>\p{L}*)\s*(/|\b(per|pro|je)\b)\s*(?<below>\p{L}+)", RegexOptions.IgnoreCase)]
    private static partial Regex Fraction();
}
