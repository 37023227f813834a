using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>Reads a sequence that a user gives.</summary>
internal static class SequenceReader
{
    /// <summary>The ids in a file: a result, a JSON list, or one id a line.</summary>
    public static IReadOnlyList<string> Parse(ReadOnlySpan<byte> bytes)
    {
        if (AsPlainText(bytes) is { } text)
            return text.Split(['\n', '\r'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var root = new Field(JsonText.Parse(bytes), new Faults());
        var ids = Read(root.Value.ValueKind == System.Text.Json.JsonValueKind.Object ? root.Required("sequence") : root);
        root.Faults.ThrowIfAny();
        return ids;
    }

    /// <summary>Null for JSON.</summary>
    public static string? AsPlainText(ReadOnlySpan<byte> bytes)
    {
        var text = System.Text.Encoding.UTF8.GetString(JsonText.ToUtf8(bytes));
        var opening = text.AsSpan().TrimStart();
        return opening is ['{', ..] or ['/', '/' or '*', ..]
            || (opening is ['[', .. var rest] && rest.TrimStart() is ['"' or ']', ..])
            ? null
            : text;
    }

    /// <summary>An object with a list of ids for each line's name.</summary>
    public static Dictionary<string, IReadOnlyList<string>> ReadByLine(Field lines) =>
        lines.Entries().ToDictionary(line => line.Name, IReadOnlyList<string> (line) => Read(line.Field));

    /// <summary>The <c>lines</c> of a result.</summary>
    public static Dictionary<string, IReadOnlyList<string>> ReadLinesOfResult(Field list)
    {
        Dictionary<string, IReadOnlyList<string>> lines = [];
        foreach (var line in list.Items())
        {
            if (line.NotNull().Required("name").Text() is { } name && !lines.TryAdd(name, Read(line.Required("sequence"))))
                line["name"].Fault("duplicate", $"Found {Wording.Quote(name)} a second time. List each line once.");
        }
        return lines;
    }

    public static string[] Read(Field list) => [.. list.Items().Select(item => item.NotNull().Text()).OfType<string>()];

    /// <summary>Job indices for a sequence that must hold each job once.</summary>
    public static int[] OrderOf(IReadOnlyList<string> sequence, OrderBook orders, string path)
    {
        var faults = new Faults();
        var placeOf = new int?[orders.Count];
        foreach (var (place, id) in sequence.Index())
        {
            if (!orders.IndexOf.TryGetValue(id, out var job))
            {
                faults.Add("unknown-job", $"{path}[{place}]",
                    $"Found {Wording.Quote(id)}, which is no job's id. Remove it, or mend its spelling.");
            }
            else if (placeOf[job] is { } first)
            {
                faults.Add("duplicate", $"{path}[{place}]",
                    $"Found {Wording.Quote(id)}, as at {path}[{first}]. List each job once.");
            }
            else
            {
                placeOf[job] = place;
            }
        }
        string[] missing = [.. orders.Jobs.Where((_, job) => placeOf[job] is null).Select(job => job.Id)];
        if (missing.Length > 0)
            faults.Add("missing-job", path, $"These jobs are missing: {Wording.List(missing)}. Add them.");
        faults.ThrowIfAny();
        return [.. sequence.Select(id => orders.IndexOf[id])];
    }
}
