using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>
/// The labels of one sort, such as colours. Two that differ only in letter case or spacing would cost a changeover that
/// may not be real, so the settings must say whether they are the same.
/// </summary>
internal sealed class Spellings
{
    private readonly Dictionary<string, string> _exact = [];
    private readonly Dictionary<string, (string Label, Entry? First)> _folded = [];

    /// <param name="ofLine">The line file's spellings, which win.</param>
    public Spellings(IEnumerable<string> ofLine)
    {
        foreach (var label in ofLine)
        {
            _exact.TryAdd(Cell.Of(label).Text, label);
            _folded.TryAdd(Fold(Cell.Of(label).Text), (label, null));
        }
    }

    public string Read(Entry entry)
    {
        var (text, ignoresCase) = (entry.Text, entry.Reading.Settings.IgnoresCase);
        if (_exact.TryGetValue(text, out var known))
            return known;
        if (ignoresCase == false || _folded.TryAdd(Fold(text), (text, entry)))
            return _exact[text] = text;
        var (label, first) = _folded[Fold(text)];
        if (ignoresCase is null)
        {
            entry.Fault(
                "ambiguous", $" beside {Wording.Quote(label)} in {first?.Place ?? "the line file"}. Spell them alike, or set "
                + "orderList.letterCase in the line file to \"ignore\" if they are the same and to \"match\" if not.");
            if (entry.Reading.IsNew("question letterCase"))
            {
                entry.Reading.Questions.Add(
                    Question.About(entry.Place, $"{Wording.Quote(text)} and {Wording.Quote(label)} look alike.",
                    "orderList.letterCase", ["ignore", "match"]));
            }
        }
        return _exact[text] = label;
    }

    private static string Fold(string text) =>
        string.Concat(Numeral.Fold(text).TrimEnd('.', ',', ';').ToUpperInvariant().Where(letter => !char.IsWhiteSpace(letter)));
}
