using System.Text.Json;
using Lineup.Core.Files.Json;

namespace Lineup.Core.Files.OrderLists;

/// <summary>How far an offer is taken without being asked for.</summary>
internal enum Confidence
{
    /// <summary>Never: only the planner knows.</summary>
    Possible,

    /// <summary>For a new file. A list that comes with its line file keeps the meaning that it has had.</summary>
    Sure,

    /// <summary>Always, since the list could not be read without it.</summary>
    Needed,
}

/// <summary>A further reading of the planner's files, as changes to the line file.</summary>
internal sealed record Offer(string Id, string Text, Confidence Confidence, params LineEdit[] Edits)
{
    private const int LongestSetting = 300;
    private static readonly JsonSerializerOptions Plain = new() { Encoder = ResultJson.Encoder };

    public bool IsApplied { get; init; }

    /// <summary>Of the offers in one group, at most one is taken.</summary>
    public string Group => Id.Split(':')[0];

    public string Note =>
        IsApplied ? $"Understood: {Text}." : $"Offered, not applied: {Text}. To take it, accept \"{Id}\"{Settings}.";

    private string Settings =>
        string.Join(" and ",
            Edits.Where(edit => !edit.Removes).Select(edit => $"{edit.Place} to {edit.Value?.ToJsonString(Plain) ?? "null"}"))
            is { Length: > 0 and <= LongestSetting } text ? $", or in the line file set {text}" : "";
}

/// <summary>An entry of a list to choose from.</summary>
internal sealed record Choice(string Label, bool IsChosen, params LineEdit[] Edits);

/// <summary>An ambiguous reading. If no choice is chosen, the files are refused until one is.</summary>
internal sealed record Question(string Place, string Text, IReadOnlyList<Choice> Choices)
{
    private static readonly Dictionary<string, string> Words = new()
    {
        ["dmy"] = "Day first",
        ["mdy"] = "Month first",
        ["ymd"] = "Year first",
        ["point"] = "Decimal point: 1,250.5",
        ["comma"] = "Decimal comma: 1.250,5",
        ["h:mm"] = "Hours and minutes",
        ["m:ss"] = "Minutes and seconds",
        ["minutes"] = "Minutes from the start",
        ["excel-date"] = "Dates",
        ["ignore"] = "They are the same",
        ["match"] = "They are different",
        ["00:00"] = "Due when that day begins",
        ["24:00"] = "Due when that day ends",
    };

    public static Question About(string place, string text, string setting, string[] values, string? chosen = null)
    {
        return new(place, text, Array.ConvertAll(values, ChoiceOf));

        Choice ChoiceOf(string value) =>
            new(Words.GetValueOrDefault(value, value), value == chosen, LineEdit.Set(value, setting.Split('.')));
    }
}
