using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>
/// A place in a user's JSON. A reader that finds a fault records it and returns null, so reading goes on and finds the
/// rest. An absent or null field reads as null without a fault, unless it was fetched with <see cref="Required"/>.
/// </summary>
internal sealed class Field
{
    private readonly Field? _parent;
    private readonly string? _name;
    private readonly int _index;
    private readonly Field? _shared;

    public Field(JsonElement root, Faults faults, string? name = null) => (Value, Faults, _name) = (root, faults, name);

    private Field(Field parent, JsonElement value, string? name, int index = 0) =>
        (Value, Faults, _parent, _name, _index) = (value, parent.Faults, parent, name, index);

    private Field(Field same, Faults faults, Field? shared) =>
        (Value, Faults, _parent, _name, _index, _shared) = (same.Value, faults, same._parent, same._name, same._index, shared);

    public JsonElement Value { get; }

    public Faults Faults { get; }

    public bool IsPresent => Value.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public bool IsNull => Value.ValueKind == JsonValueKind.Null;

    public string Path => (_parent, _name) switch
    {
        (null, _) => _name ?? "$",
        (_, null) => $"{_parent.Path}[{_index}]",
        ({ _parent: null, _name: null }, _) => _name,
        _ => $"{_parent.Path}.{_name}",
    };

    /// <summary>The value as the user wrote it, for a message.</summary>
    public string Found => Value.ValueKind == JsonValueKind.Undefined ? "nothing" : Wording.Shorten(Value.GetRawText());

    public Field this[string name] => Value.ValueKind == JsonValueKind.Object && Value.TryGetProperty(name, out var child)
        ? new(this, child, name)
        : _shared?[name] is { IsPresent: true } shared ? shared : new(this, default, name);

    /// <summary>This object with the fields of another as its defaults, as a plant's line has those of <c>line</c>.</summary>
    public Field Over(Field shared) => new(this, Faults, shared);

    /// <summary>The same place, with its faults going elsewhere.</summary>
    public Field Reporting(Faults faults) => new(this, faults, _shared?.Reporting(faults));

    public Field Required(string name)
    {
        var child = this[name];
        if (!child.IsPresent && Value.ValueKind == JsonValueKind.Object)
            child.Fault("missing", $"Found {child.Found}, but \"{name}\" is required. Give it a value.");
        return child;
    }

    public void Fault(string code, string message) => Faults.Add(code, Path, message);

    /// <summary>Records a fault if this item of a list is null.</summary>
    public Field NotNull()
    {
        if (IsNull)
            Fault("missing", "Found null. Give a value, or remove the entry.");
        return this;
    }

    /// <summary>Whether this is an object. Fields other than the known ones are faults.</summary>
    public bool IsObject(IReadOnlyCollection<string> known, string hint = "")
    {
        if (known is string[] names && HasOnly(names))
            return true;
        foreach (var (name, child) in Entries())
        {
            if (!known.Contains(name))
            {
                child.Fault("unknown-field",
                    $"Found the unknown field {Wording.Quote(name)}. {Wording.Suggest(name, known)}{hint}");
            }
        }
        return Value.ValueKind == JsonValueKind.Object;
    }

    /// <summary>The entries of an object whose names are the user's own.</summary>
    public List<(string Name, Field Field)> Entries()
    {
        List<(string, Field)> entries = [];
        if (!Is(JsonValueKind.Object, "an object, in braces"))
            return entries;
        var seen = new HashSet<string>(StringComparer.Ordinal);
        foreach (var property in Value.EnumerateObject())
        {
            var name = property.Name;
            var child = new Field(this, property.Value, name);
            if (seen.Add(name))
                entries.Add((name, child));
            else
                child.Fault("duplicate", $"Found {Wording.Quote(name)} twice in one object. Keep one.");
        }
        return entries;
    }

    public bool IsList() => Is(JsonValueKind.Array, "a list, in square brackets");

    public List<Field> Items(int most = int.MaxValue)
    {
        if (!IsList())
            return [];
        if (Value.GetArrayLength() <= most)
            return [.. Value.EnumerateArray().Select(At)];
        Fault("limit", $"Found {Value.GetArrayLength()} entries, past the limit of {most}. Give fewer.");
        return [];
    }

    public Field At(JsonElement value, int index) => new(this, value, null, index);

    public string? Text()
    {
        if (!Is(JsonValueKind.String, "text, in double quotes"))
            return null;
        var text = Value.GetString();
        if (!string.IsNullOrWhiteSpace(text))
            return text;
        Fault("empty", $"Found the empty text {Found}. Give it a value.");
        return null;
    }

    /// <summary>A name that users also write as a number, such as a colour.</summary>
    public string? Label() => Value.ValueKind == JsonValueKind.Number ? AttributeReader.Read(this)?.Key : Text();

    public string? Choice(IReadOnlyCollection<string> choices)
    {
        var text = Text();
        if (text is null || choices.Contains(text))
            return text;
        Fault("unknown-value", $"Found {Found}. {Wording.Suggest(text, choices)}");
        return null;
    }

    public bool? Flag() =>
        Value.ValueKind == JsonValueKind.True ? true : Is(JsonValueKind.False, "true or false, without quotes") ? false : null;

    public double? Number(double least, double most)
    {
        if (!Is(JsonValueKind.Number, "a number, without quotes"))
            return null;
        if (Value.TryGetDouble(out var number) && number >= least && number <= most)
            return number + 0.0; // turns -0 into 0
        Fault("out-of-range", $"Found {Found}. Give a number from {Wording.Number(least)} to {Wording.Number(most)}.");
        return null;
    }

    /// <summary>A number with its decimal digits kept, for exact differences and products.</summary>
    public decimal? Exact(double least, double most) => Number(least, most) is null ? null : Value.GetDecimal();

    public int? Whole(int least, int most)
    {
        var number = Number(least, most);
        if (number is null || double.IsInteger(number.Value))
            return (int?)number;
        Fault("wrong-type", $"Found {Found}. Give a whole number from {least} to {most}.");
        return null;
    }

    /// <summary>Minutes, as ticks.</summary>
    public long? Duration(double most = Limits.Minutes) => Exact(0, most) is { } minutes ? Ticks.FromMinutes(minutes) : null;

    // The usual case, with no allocation: it runs once for every job.
    private bool HasOnly(string[] names)
    {
        if (Value.ValueKind != JsonValueKind.Object || names.Length > 64)
            return false;
        var seen = 0UL;
        foreach (var property in Value.EnumerateObject())
        {
            var name = JsonMarshal.GetRawUtf8PropertyName(property);
            var index = 0;
            while (index < names.Length && !Ascii.Equals(name, names[index]))
                index++;
            if (index == names.Length || seen == (seen |= 1UL << index))
                return false;
        }
        return true;
    }

    private bool Is(JsonValueKind kind, string expected)
    {
        if (IsPresent && Value.ValueKind != kind)
            Fault("wrong-type", $"Found {Found}. Give {expected}.");
        return Value.ValueKind == kind;
    }
}
