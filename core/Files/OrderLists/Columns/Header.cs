using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Lineup.Core.Files.OrderLists;

/// <summary>A column's header, taken apart.</summary>
/// <param name="Text">As written.</param>
/// <param name="Key">Its letters and digits, in lower case.</param>
/// <param name="Stem">The key without the unit.</param>
/// <param name="Unit">What stands in brackets at its end, or a last word that is a unit.</param>
internal sealed partial record Header(string Text, string Key, string Stem, string? Unit)
{
    private const int Longest = 200;

    /// <summary>The unit of time that the header names, also as in "Hours".</summary>
    public TimeUnit? TimeUnit => TimeUnit.Named(Unit ?? Text);

    public static Header Of(string text)
    {
        var folded = text[..Math.Min(text.Length, Longest)].TrimEnd(' ', ':', '*');
        var key = text == "#" ? "no" : KeyOf(folded);
        if (Bracketed().Match(folded) is { Success: true } brackets)
            return new(text, key, KeyOf(folded[..brackets.Index]), brackets.Groups[1].Value.Trim());
        var words = LastWord().Match(folded);
        return words.Groups[1].Value is var last && (TimeUnit.Named(last) is not null || Numbers.IsUnit(last))
            ? new(text, key, KeyOf(folded[..words.Index]), last)
            : new(text, key, key, null);
    }

    /// <summary>What is left of a name without letter case, accents, spaces and punctuation.</summary>
    public static string KeyOf(string name)
    {
        var key = new StringBuilder();
        foreach (var letter in Cell.Of(name).Text.Normalize(NormalizationForm.FormKD).EnumerateRunes())
        {
            // Marks above U+036F are vowels and the like in their scripts, not accents.
            if (Rune.IsLetterOrDigit(letter)
                || (letter.Value > 0x36F && Rune.GetUnicodeCategory(letter) <= UnicodeCategory.EnclosingMark))
            {
                key.Append(Rune.ToLowerInvariant(letter).ToString());
            }
        }
        return key.Replace("colour", "color").Replace("flavour", "flavor").ToString();
    }

    /// <summary>How surely this header means the target: 0 is best, and null is not at all.</summary>
    public int? RankFor(Target target, string targetKey)
    {
        if (target.Section is not null && Text == target.Path)
            return 0;
        if (Text == target.Name)
            return 1;
        if (target.IsOptIn)
            return TimeUnit is not null && Text.StartsWith($"{target.Name} (", StringComparison.Ordinal) ? 1 : null;
        // "Weight (t)" is what a coil weighs, and a time in an unknown unit must not be taken for minutes.
        var unitFits = target.Reads is Reads.Duration or Reads.Moment ? TimeUnit is not null : target.Path != "weight";
        bool Is(string name) => name.Length > 0 && (Key == name || (unitFits && Stem == name));
        return Is(targetKey) ? 2
            : Array.FindIndex(target.Synonyms, tier => Array.Exists(tier, Is)) is var tier and >= 0 ? 3 + tier
            : null;
    }

    [GeneratedRegex(@"[(\[（]([^()\[\]（）]*)[)\]）]$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"(?:[\s_,/-](?:in\s)?|(?<=[a-z])(?=[A-Z]))([A-Za-z]+)\.?$")]
    private static partial Regex LastWord();
}
