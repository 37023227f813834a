using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>One reading of an order list: the line that it is for, the faults found, and what was taken for granted.</summary>
internal sealed class Reading(LineFile line, Faults faults)
{
    private readonly List<string> _notes = [];
    private readonly HashSet<string> _asked = [];

    public LineFile Line => line;

    public ListSettings Settings => line.Settings;

    public Faults Faults => faults;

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

    /// <summary>Records, once a column, that there are two readings and which setting decides.</summary>
    public void Ask(string setting, string readings, string values)
    {
        if (Reading.IsNew($"{Sheet.Place} {Column} {setting}"))
            Fault("ambiguous", $", which may be {readings}. Set {setting} in the line file to {values}.");
    }

    /// <summary>Notes, once a column, which reading was taken and which setting changes it.</summary>
    public void Assume(string setting, string reading)
    {
        if (Reading.IsNew($"{Sheet.Place} {Column} {setting}"))
            Reading.Note(Place, $"Read {Wording.Quote(Text)} as {reading}. To read it otherwise, set {setting} in the line file.");
    }
}
