using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>One reading of an order list: the line that it is for, the faults found, and what was taken for granted.</summary>
internal sealed class Reading(LineFile line)
{
    private readonly List<string> _notes = [];
    private readonly HashSet<string> _asked = [];

    /// <summary>It grows as offers are taken.</summary>
    public LineFile Line { get; set; } = line;

    public ListSettings Settings => Line.Settings;

    public Faults Faults { get; } = new();

    public List<Offer> Offers { get; } = [];

    public List<Question> Questions { get; } = [];

    public IReadOnlyList<string> Notes => _notes;

    public void Note(string place, string message) => _notes.Add($"{place}: {message}");

    /// <summary>True the first time only: one setting answers a question for all of the cells that raise it.</summary>
    public bool IsNew(string question) => _asked.Add(question);
}

/// <summary>A cell and its place, for the readers of values. They record a fault and return null, as with a JSON field.</summary>
internal readonly record struct Entry(Reading Reading, Sheet Sheet, Row Row, int Column, string Header)
{
    public Cell Cell => Row[Column];

    public string Text => Cell.Text;

    public string Place => Sheet.PlaceOf(Row, Column, Header);

    /// <param name="code">The sort of fault.</param>
    /// <param name="rest">What follows the quoted value, with its punctuation.</param>
    public void Fault(string code, string rest) => Reading.Faults.Add(code, Place, $"Found {Wording.Quote(Text)}{rest}");

    /// <summary>The same place with a part of its text.</summary>
    public Entry With(string text) =>
        this with { Row = new Row(Row.Number, [.. Enumerable.Repeat(Cell.Empty, Column), Cell.Of(text)]) };

    /// <summary>Records, once a column, that there are two readings and which setting decides.</summary>
    public void Ask(string setting, string readings, string[] values, string? fix = null)
    {
        if (!Reading.IsNew($"{Sheet.Place} {Column} {setting}"))
            return;
        Fault("ambiguous", $", which may be {readings}. Set {setting} in the line file to "
            + $"{fix ?? string.Join(" or ", values.Select(Wording.Quote))}.");
        if (Reading.IsNew($"question {setting}"))
            Reading.Questions.Add(Question.About(Place, $"{Wording.Quote(Text)} may be {readings}.", setting, values));
    }

    /// <summary>Notes, once a column, which reading was taken and which setting changes it.</summary>
    public void Assume(string setting, string reading, string taken, string other)
    {
        if (!Reading.IsNew($"{Sheet.Place} {Column} {setting}"))
            return;
        Reading.Note(Place, $"Read {Wording.Quote(Text)} as {reading}. To read it otherwise, set {setting} in the line file.");
        if (Reading.IsNew($"question {setting}"))
        {
            Reading.Questions.Add(
                Question.About(Place, $"{Wording.Quote(Text)} was read as {reading}.", setting, [taken, other], taken));
        }
    }
}
