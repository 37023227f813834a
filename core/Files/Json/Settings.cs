using System.Globalization;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>An option given as text: <c>--name value</c> on the command line, <c>?name=value</c> over HTTP.</summary>
internal sealed record Setting(string Name, string Help);

/// <summary>Reads options given as text. An absent one reads as null; a bad one records a fault and reads as null.</summary>
internal sealed class Settings(IReadOnlyDictionary<string, string> values, Faults faults)
{
    public Faults Faults => faults;

    public string? Text(string name) => values.GetValueOrDefault(name);

    public void RejectUnknown(IReadOnlyCollection<string> known, string owner)
    {
        foreach (var name in values.Keys.Where(name => !known.Contains(name)))
            faults.Add("unknown-option", name, $"{owner} has no option {Wording.Quote(name)}. {Wording.Suggest(name, known)}");
    }

    public double? Number(string name, double least, double most)
    {
        if (Text(name) is not { } text)
            return null;
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number >= least
            && number <= most)
        {
            return number;
        }

        return Refuse<double>(name, text, $"Give a number from {Wording.Number(least)} to {Wording.Number(most)}.");
    }

    public int? Whole(string name, int least, int most)
    {
        if (Text(name) is not { } text)
            return null;
        if (int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number) && number >= least
            && number <= most)
        {
            return number;
        }

        return Refuse<int>(name, text, $"Give a whole number from {least} to {most}.");
    }

    /// <summary>An empty value counts as true, as in <c>?no-bounds</c>.</summary>
    public bool? Flag(string name) => Text(name)?.ToUpperInvariant() switch
    {
        null => null,
        "" or "TRUE" or "1" => true,
        "FALSE" or "0" => false,
        _ => Refuse<bool>(name, values[name], "Give true or false."),
    };

    public string? Choice(string name, IReadOnlyCollection<string> choices)
    {
        var text = Text(name);
        if (text is null || choices.Contains(text))
            return text;
        faults.Add("unknown-value", name, $"Found {Wording.Quote(text)}. {Wording.Suggest(text, choices)}");
        return null;
    }

    private T? Refuse<T>(string name, string text, string fix) where T : struct
    {
        faults.Add("out-of-range", name, $"Found {Wording.Quote(text)}. {fix}");
        return null;
    }
}
