using System.Globalization;

namespace Lineup.Core.Model;

/// <summary>Pieces of messages, the same in every culture.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;

    public static string Number(double value) =>
        value.ToString(Math.Abs(value) < 1e15 ? "0.######" : "G6", CultureInfo.InvariantCulture);

    public static string Minutes(long ticks) => Number(Ticks.ToMinutes(ticks));

    /// <summary>A moment as the planner knows it: its clock time if the plan has a start.</summary>
    public static string When(this OrderBook orders, long ticks) => orders.Clock?.At(Ticks.ToMinutes(ticks)) is { } moment
        ? moment.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture)
        : $"minute {Minutes(ticks)}";

    public static string Quote(string text) => $"\"{Shorten(text)}\"";

    public static string Shorten(string text) => Shorten(text, LongestQuote);

    public static string Shorten(string text, int longest) =>
        text.Length <= longest ? text : text[..(longest - (char.IsHighSurrogate(text[longest - 1]) ? 1 : 0))] + "…";

    /// <summary>The fix for an unknown name: the nearest known one, else the list.</summary>
    public static string Suggest(string found, IReadOnlyCollection<string> known)
    {
        if (known.Count == 0)
            return "Remove it.";
        var typed = Shorten(found).ToUpperInvariant();
        var (nearest, distance) = known
            .Take(Limits.LineJobs)
            .Select(name => (Name: name, Distance: EditDistance(typed, Shorten(name).ToUpperInvariant())))
            .MinBy(candidate => candidate.Distance);
        return distance <= Math.Max(2, typed.Length / 3)
            ? $"Did you mean {Quote(nearest)}?"
            : $"Use one of: {List(known)}.";
    }

    public static string List(IReadOnlyCollection<string> names, int most = 20) =>
        string.Join(", ",
            names.Take(most).Select(name => Shorten(name))) + (names.Count > most ? $" and {names.Count - most} more" : "");

    public static int EditDistance(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = row[0]++;
            for (var k = 1; k <= to.Length; k++)
            {
                var replaced = diagonal + (letter == to[k - 1] ? 0 : 1);
                diagonal = row[k];
                row[k] = Math.Min(replaced, Math.Min(row[k], row[k - 1]) + 1);
            }
        }
        return row[^1];
    }
}
