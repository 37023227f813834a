using System.Globalization;
using System.Text.RegularExpressions;

namespace Lineup.Core.Files.OrderLists;

/// <summary>
/// The planner's words for the places of a line file, in both directions: <c>cleaning.sinceLast</c> is "Cleaning: since
/// last", and <c>initial[0].color</c> is "Tank 1: colour". A name that is not listed is its own words.
/// </summary>
internal static partial class SettingNames
{
    public const string Offset = "offset";
    public const string None = "none";
    public const string Empty = "empty";
    public const string Forbidden = "forbidden";

    /// <summary>The fields that stand beside <c>line</c>. Every other setting is one of the line.</summary>
    public static readonly string[] OfInstance =
        ["kind", "name", "start", Offset, "timeZone", "pinned", "objective", "cost", "speeds", "setupCrews", .. LineFile.OwnFields];

    /// <summary>Lists of names, which one cell can hold.</summary>
    public static readonly string[] NameLists = ["pinned", "bases"];

    /// <summary>Objects whose fields the user names.</summary>
    private static readonly string[] Free = ["attributes", "colors", "values", "where", "sheets"];

    private static readonly Dictionary<string, string> Words = new()
    {
        ["kind"] = "kind of line",
        [Offset] = "offset from UTC",
        ["pinned"] = "first orders",
        ["objective"] = "importance",
        ["makespan"] = "finishing early",
        ["lateness"] = "punctuality",
        ["setupTime"] = "changeover time",
        ["transitionCost"] = "changeover cost",
        ["setupCrews"] = "changeover crews",
        [LineFile.Times] = "changeovers",
        [LineFile.Costs] = "changeover costs",
        ["combine"] = "combined by",
        ["matrix"] = "table by order",
        ["closed"] = "repeats as a cycle",
        ["previous"] = "previous order",
        ["attribute"] = "column",
        ["attributes"] = "value of",
        ["colors"] = "colour in",
        ["color"] = "colour",
        ["colorChange"] = "colour change",
        ["flavor"] = "flavour",
        ["initial"] = "tank",
        ["steps"] = "step",
        ["jobsPause"] = "orders may pause",
        ["interruptsJobs"] = "may interrupt an order",
        ["columns"] = "column for",
        ["where"] = "only rows with",
        ["values"] = "weight of",
    };

    private static readonly Dictionary<string, string> Names = Words.ToDictionary(each => Header.KeyOf(each.Value), each => each.Key);

    public static bool IsFree(object? name) => Free.Contains(name);

    public static string LabelOf(params object[] path)
    {
        var label = "";
        foreach (var (depth, step) in path.Index())
        {
            var before = depth == 0 ? null : path[depth - 1];
            label += step is int index ? $"{(before is int ? ":" : "")} {index + 1}"
                : IsFree(before) || (before is "columns" && depth == 1) ? $": {step}"
                : $": {Words.GetValueOrDefault((string)step) ?? Capital().Replace((string)step, " $0").ToLowerInvariant()}";
        }
        return char.ToUpperInvariant(label[2]) + label[3..];
    }

    public static object[] PathOf(string label)
    {
        List<object> path = [];
        for (var rest = label.Trim().TrimEnd(':'); rest.Length > 0;)
        {
            var isColumn = path is ["columns"];
            var end = IsFree(path.LastOrDefault()) ? -1
                : isColumn ? (ColumnPart().Match(rest) is { Success: true } part ? part.Index : -1)
                : rest.IndexOf(':');
            var words = (end < 0 ? rest : rest[..end]).Trim();
            rest = end < 0 ? "" : rest[(end + 1)..].Trim();
            if (isColumn || IsFree(path.LastOrDefault()))
            {
                path.Add(words);
                continue;
            }
            var parts = Numbered().Match(words);
            if (parts.Groups["name"].Value is { Length: > 0 } name)
                path.Add(Names.GetValueOrDefault(Header.KeyOf(name)) ?? NameOf(name));
            if (parts.Groups["number"].Success)
                path.Add(Math.Max(0, int.Parse(parts.Groups["number"].Value, CultureInfo.InvariantCulture) - 1));
        }
        return [.. path];
    }

    private static string NameOf(string words) => string.Concat(TableShape.WordsOf(words).Select(
        (word, index) => index == 0 || word.Length == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..]));

    [GeneratedRegex("[A-Z]")]
    private static partial Regex Capital();

    [GeneratedRegex(@"^(?<name>.*?)\s*(?<number>[0-9]{1,4})?\s*(\((min|minutes)\))?$", RegexOptions.Singleline)]
    private static partial Regex Numbered();

    [GeneratedRegex(@":\s*((header|unit|factor|value|formula|plus)$|weight of:)", RegexOptions.IgnoreCase)]
    private static partial Regex ColumnPart();
}
