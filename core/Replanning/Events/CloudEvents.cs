using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>
/// Reads the envelopes of CloudEvents 1.0 in JSON, and those of Event Grid's own schema. Of extension attributes only
/// <c>force</c> counts.
/// </summary>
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
        var isGrid = IsInGridSchema(envelope);
        var source = !isGrid ? Name(envelope, "source") : envelope["topic"].Found is "nothing" or "null" or "\"\""
            ? "event-grid"
            : Name(envelope, "topic");
        var (id, type) = (Name(envelope, "id"), Name(envelope, isGrid ? "eventType" : "type"));
        var (time, data) = (Time(envelope.Required(isGrid ? "eventTime" : "time"), isGrid ? "UTC" : null), Data(envelope));

        // In a header, every attribute is text.
        var force = envelope["force"].Value.ValueKind == JsonValueKind.String
            ? envelope["force"].Choice(["true", "false"]) == "true"
            : envelope["force"].Flag() ?? false;
        return envelope.Faults.Count > before ? null : new LineEvent(source!, id!, type!, time!.Value, data) { Force = force };
    }

    /// <summary>An event that stands for a faulty envelope, for senders that cannot be told.</summary>
    /// <param name="value">The envelope.</param>
    /// <param name="source">In place of one that it lacks.</param>
    /// <param name="received">When it came.</param>
    /// <param name="fault">Known of it already.</param>
    public static LineEvent ReadOrKeep(JsonElement value, string source, DateTimeOffset received, string? fault = null)
    {
        var envelope = new Field(value, new Faults());
        if (Read(envelope) is { } read)
            return read with { Fault = fault };
        fault = string.Join(' ', envelope.Faults.Listed.Select(error => $"{error.Path}: {error.Message}"));
        var id = Part("id") ?? Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(value.GetRawText())))[..16];
        return new LineEvent(Part("source") ?? Part("topic") ?? source, id, Part("type") ?? Part("eventType") ?? "unknown",
            received)
        {
            Fault = fault,
        };

        string? Part(string name) => envelope[name].Text() is { } text ? Wording.Shorten(text, 200) : null;
    }

    public static bool IsInGridSchema(Field envelope) => envelope["eventType"].IsPresent && !envelope["type"].IsPresent;

    /// <summary>Reads a date-time, which needs an offset unless a zone is given.</summary>
    public static DateTimeOffset? Time(Field field, string? zone = null)
    {
        if (field.Text() is not { } text)
            return null;
        var start = JsonSerializer.SerializeToElement(new Dictionary<string, string?> { ["start"] = text, ["timeZone"] = zone });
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
