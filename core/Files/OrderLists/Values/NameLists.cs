using System.Buffers;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Reads cells that list names: eligible lines, and predecessors with their least gaps, as in "A; B + 30 min".</summary>
internal static partial class NameLists
{
    private static readonly SearchValues<char> Separators = SearchValues.Create(";|,+\"\n");
    private static readonly string[] Every = ["ALL", "ANY", "ALLE", "*"];

    public static IEnumerable<string> Split(string text) =>
        Every.Contains(Labels.Fold(text))
            ? []
            : Pieces(text).SelectMany(piece => IsQuoted(piece) ? [Unquote(piece)] : AtCommas(piece));

    /// <summary>A name as it can stand in such a cell.</summary>
    public static string Quote(string name) => name.AsSpan().ContainsAny(Separators) ? $"\"{name.Replace("\"", "\"\"")}\"" : name;

    /// <summary>The line's own spelling of its name, or null if no line has it.</summary>
    public static string? LineNamed(string text, IReadOnlyList<string> lines) =>
        lines.Contains(text) ? text : lines.FirstOrDefault(line => Labels.Fold(line) == Labels.Fold(text));

    public static string? ReadLine(Entry entry, string name, string setting)
    {
        var lines = entry.Reading.Line.Lines;
        if (LineNamed(name, lines) is { } line)
            return line;
        entry.Fault("unknown-line", $", but there is no line {Wording.Quote(name)}. {Wording.Suggest(name, lines)} "
            + $"If this column means something else, set columns.{setting} in the line file to null.");
        return null;
    }

    public static JsonNode? ReadLines(Entry entry)
    {
        var lines = entry.Reading.Line.Lines;
        var names = LineNamed(entry.Text, lines) is not null ? [entry.Text]
            : Every.Contains(Labels.Fold(entry.Text)) ? lines
            : Split(entry.Text).SelectMany(
                name => LineNamed(name, lines) is null ? name.Split(['/', ' '], StringSplitOptions.RemoveEmptyEntries) : [name]);
        List<string?> read =
            [.. names.Select(name => ReadLine(entry, name, "lines")).TakeWhile(name => name is not null).Distinct()];
        return read.Count == 0 ? null : new JsonArray([.. read.Select(name => (JsonNode?)name)]);
    }

    /// <summary>An id may itself hold a comma or a plus, so the list's ids are tried first.</summary>
    public static JsonArray ReadPredecessors(Entry entry, HashSet<string> ids, Numbers numbers)
    {
        bool IsWhole(string piece) =>
            ids.Contains(Unquote(piece)) || ids.Contains(Unquote(WithGap().Match(piece).Groups["id"].Value));
        var pieces = ids.Contains(entry.Text)
            ? [entry.Text]
            : Pieces(entry.Text).SelectMany(piece => IsWhole(piece) ? [piece] : AtCommas(piece));
        JsonArray after = [];
        foreach (var piece in pieces)
        {
            if (ids.Contains(piece) || IsQuoted(piece) || WithGap().Match(piece) is not { Success: true } parts)
                after.Add((JsonNode)(ids.Contains(piece) ? piece : Unquote(piece)));
            else if (Durations.Read(entry.With(parts.Groups["gap"].Value), numbers, unit: null, setting: null) is { } minutes)
                after.Add((JsonNode)Link(Unquote(parts.Groups["id"].Value), minutes));
        }
        return after;
    }

    private static JsonObject Link(string job, decimal minutes) =>
        new() { ["job"] = job, ["minutes"] = Math.Round(minutes, 6) };

    private static IEnumerable<string> Pieces(string text) =>
        Piece().Matches(text).Select(piece => piece.Value.Trim()).Where(piece => piece.Length > 0);

    private static string[] AtCommas(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static bool IsQuoted(string text) => text is ['"', .., '"'];

    private static string Unquote(string text) => IsQuoted(text) ? text[1..^1].Replace("\"\"", "\"") : text;

    [GeneratedRegex("""("[^"]*"|[^;|\n])+""", RegexOptions.NonBacktracking)]
    private static partial Regex Piece();

    [GeneratedRegex(@"^(?<id>.*[^\s(])\s*\(?\+\s*(?<gap>[0-9][^+()]*)\)?$", RegexOptions.NonBacktracking)]
    private static partial Regex WithGap();
}
