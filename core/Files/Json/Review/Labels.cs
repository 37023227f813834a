using System.Globalization;
using System.Text;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>Tells which labels a person would take for the same.</summary>
internal static class Labels
{
    private const int MostCompared = 2000;

    /// <summary>
    /// A label without its letter case, spaces, invisible marks and last full stop; a number in its shortest form.
    /// </summary>
    public static string Fold(string label)
    {
        var visible = string.Concat(label.Where(
            letter => !char.IsWhiteSpace(letter) && char.GetUnicodeCategory(letter) != UnicodeCategory.Format
                && letter < '\uFFFE'));
        var folded = visible.Normalize(NormalizationForm.FormKC).TrimEnd('.', ',', ';').ToUpperInvariant();
        const NumberStyles Plain = NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign;
        return folded is not ['0', >= '0' and <= '9', ..]
            && decimal.TryParse(folded.Replace(',', '.'), Plain, CultureInfo.InvariantCulture, out var number)
            ? AttributeValue.Of(number).Key
            : folded;
    }

    /// <summary>The known label that this one may be a slip for. Codes that differ in a digit are no slips.</summary>
    public static string? Nearest(string label, IEnumerable<string> known)
    {
        var folded = Fold(Wording.Shorten(label)).TrimStart('0');
        return known.Take(MostCompared)
            .Select(each => (Label: each, Folded: Fold(Wording.Shorten(each)).TrimStart('0')))
            .Where(each => Math.Abs(each.Folded.Length - folded.Length) <= 1 && Digits(each.Folded) == Digits(folded))
            .Select(each => (each.Label, Distance: Wording.EditDistance(folded, each.Folded)))
            .Where(each => each.Distance <= (folded.Length < 4 ? 0 : 1))
            .OrderBy(each => each.Distance)
            .Select(each => each.Label)
            .FirstOrDefault();
    }

    private static string Digits(string text) => string.Concat(text.Where(char.IsAsciiDigit));
}
