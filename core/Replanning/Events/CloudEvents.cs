using System.Text.Json;
using Lineup.Core.Files.Json;

namespace Lineup.Core.Replanning;

/// <summary>Reads the envelopes of CloudEvents 1.0 in JSON. Extension attributes are passed over.</summary>
internal static class CloudEvents
{
    public const int MostInABatch = 10_000;
    private const int LongestName = 1024;

    /// <summary>One event, or each of a batch.</summary>
    public static List<Field> In(Field root) => root.Value.ValueKind == JsonValueKind.Array ? root.Items(MostInABatch) : [root];

    /// <summary>Null once the faults are recorded.</summary>
    public static LineEvent? Read(Field envelope)
    {
        var before = envelope.Faults.Count;
        if (envelope.Value.ValueKind != JsonValueKind.Object)
        {
            envelope.Fault("wrong-type",
                $"Found {envelope.Found}. Give a CloudEvent: an object with id, source, type, time and data.");
            return null;
        }
        envelope["specversion"].Choice(["1.0"]);
        var (source, id, type) = (Name(envelope, "source"), Name(envelope, "id"), Name(envelope, "type"));
        var (time, data) = (Time(envelope.Required("time")), Data(envelope));
        return envelope.Faults.Count > before ? null : new LineEvent(source!, id!, type!, time!.Value, data);
    }

    public static DateTimeOffset? Time(Field field)
    {
        if (field.Text() is not { } text)
            return null;
        var start = JsonSerializer.SerializeToElement(new Dictionary<string, string> { ["start"] = text });
        if (ClockReader.Read(new Field(start, new Faults())) is { } clock)
            return clock.Start;
        field.Fault("invalid-date", $"Found {field.Found}. Give a date-time with an offset, such as \"2027-03-15T06:00:00Z\".");
        return null;
    }

    private static string? Name(Field envelope, string name)
    {
        var text = envelope.Required(name).Text();
        if (text?.Length > LongestName)
            envelope[name].Fault("limit", $"Found {text.Length} characters, past the limit of {LongestName}. Give fewer.");
        return text;
    }

    private static JsonElement? Data(Field envelope)
    {
        if (envelope["data"].IsPresent || envelope["data_base64"].Text() is not { } encoded)
            return envelope["data"].IsPresent ? envelope["data"].Value : null;
        try
        {
            return JsonText.Parse(Convert.FromBase64String(encoded));
        }
        catch (Exception broken) when (broken is FormatException or InputException)
        {
            envelope["data_base64"].Fault("invalid-json",
                $"Found {envelope["data_base64"].Found}. Give JSON in base64, or use \"data\".");
            return null;
        }
    }
}
