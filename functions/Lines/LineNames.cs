using Lineup.Core.Model;

namespace Lineup.Functions.Lines;

/// <summary>A line's name is part of URLs and of blobs' names.</summary>
internal static class LineNames
{
    private const int Longest = 64;

    public static bool IsValid(string name) =>
        name.Length is > 0 and <= Longest && char.IsLetterOrDigit(name[0]) && name[^1] != '.'
            && name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_' or '.');

    /// <summary>The name in an event's <c>subject</c>, which may be written as a path, as is usual with Event Grid.</summary>
    public static string InSubject(string subject) => subject.Split('/') is [.., "lines", var name] ? name : subject;

    public static string Fix(string found) =>
        $"Found {Wording.Quote(found)}. Give a line's name: up to {Longest} letters, digits, hyphens, underscores and "
            + "inner dots, "
        + "starting with a letter or digit.";
}
