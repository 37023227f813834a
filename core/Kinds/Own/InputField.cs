using System.Text.Json;
using Lineup.Core.Files.Json;
using Lineup.Core.Kinds.Own;
using Lineup.Core.Model;

namespace Lineup.Core;

/// <summary>A place in an instance's JSON, as a <see cref="LineKind"/> reads it.</summary>
/// <remarks>
/// Reading a value that is absent or wrong records a fault and gives a stand-in, so that reading goes on and one
/// <see cref="InputException"/> names every fault. For an optional field, ask <see cref="IsPresent"/> first.
/// Values can be read only while the rule is being made.
/// </remarks>
public sealed class InputField
{
    private readonly Field _field;
    private readonly InputReading _reading;
    private readonly IReadOnlyCollection<string>? _declared;
    private readonly bool _withinFault;

    internal InputField(Field field, InputReading reading, IReadOnlyCollection<string>? declared = null,
        bool withinFault = false) =>
        (_field, _reading, _declared, _withinFault) = (field, reading, declared, withinFault);

    /// <summary>Whether the field is there, and not <c>null</c>.</summary>
    public bool IsPresent => _field.IsPresent;

    /// <summary>A field of this object.</summary>
    /// <exception cref="ArgumentException">The name is not among those declared for this object.</exception>
    public InputField this[string name] => _declared?.Contains(name) == false
        ? throw new ArgumentException(
            $"The kind reads {_field[name].Path}, which it does not declare. {Wording.Suggest(name, _declared)}", nameof(name))
        : new(_field[name], _reading, withinFault: !IsAnObject());

    /// <summary>This object, after any field with another name has been refused.</summary>
    public InputField WithFields(params string[] names)
    {
        Required().IsObject(names);
        return new(_field, _reading, names, _withinFault);
    }

    /// <summary>The items of a list.</summary>
    public IReadOnlyList<InputField> Items() => [.. Required().Items().Select(item => new InputField(item, _reading))];

    /// <summary>The entries of an object whose names are free, such as minutes by material.</summary>
    public IReadOnlyDictionary<string, InputField> Entries() =>
        Required().Entries().ToDictionary(entry => entry.Name, entry => new InputField(entry.Field, _reading));

    /// <summary>Text that is not blank, or a number as text. The stand-in is empty.</summary>
    public string Text() => Required().Label() ?? "";

    /// <summary>One of these texts. The stand-in is the first.</summary>
    public string Choice(params IReadOnlyList<string> choices) =>
        Required().Choice(choices) ?? (choices is [var one, ..] ? one : "");

    /// <summary><c>true</c> or <c>false</c>.</summary>
    public bool Flag() => Required().Flag() ?? false;

    /// <summary>A number in this range, ends included. The stand-in is <paramref name="least"/>.</summary>
    public double Number(double least, double most) => Required().Number(least, most) ?? least;

    /// <summary>A whole number in this range, ends included. The stand-in is <paramref name="least"/>.</summary>
    public int Whole(int least, int most) => Required().Whole(least, most) ?? least;

    /// <summary>A length of time, in minutes.</summary>
    public double Minutes() => Ticks.ToMinutes(Required().Duration() ?? 0);

    /// <summary>Minutes from the start, given as a number or, as <c>due</c> may be, as a date-time.</summary>
    public double Moment() => Ticks.ToMinutes(_reading.Moment(Required()) ?? 0);

    /// <summary>Records a fault of your own here. Its message is the value found, then <paramref name="fix"/>.</summary>
    /// <remarks>Once a stand-in has been given, it is held back: the stand-in may be its only cause.</remarks>
    public void Refuse(string fix)
    {
        var field = _reading.Open(_field);
        if (_reading.GaveStandIn)
            return;
        field.Fault("invalid", $"Found {field.Found}. {fix}");
        _reading.Refusals++;
    }

    private Field Required()
    {
        if (!IsPresent && !_withinFault)
            _field.Fault("missing", $"Found {_field.Found}, but a value is required. Give one.");
        return _reading.Open(_field);
    }

    private bool IsAnObject()
    {
        if (_field.Value.ValueKind == JsonValueKind.Object)
            return true;
        Required().Entries();
        return false;
    }
}
