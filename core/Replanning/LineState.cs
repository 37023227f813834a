using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Lineup.Core.Files.Documents;
using Lineup.Core.Files.Json;

namespace Lineup.Core.Replanning;

/// <summary>A job's times in the last plan before it froze, in ticks from the registered start.</summary>
internal sealed record PlannedTimes([property: JsonPropertyName("start")] long Start,
    [property: JsonPropertyName("end")] long End);

/// <summary>All that is known of a running line, or of several that share their orders. Immutable.</summary>
internal sealed record LineState : IDocument
{
    /// <summary>So many jobs in <see cref="History"/> are worth moving to the archive.</summary>
    public const int MostHistory = 50;

    public static DocumentFormat Format { get; } = new(StateMigrations.ToSeveralLines) { Json = LineJson.Options };

    [JsonPropertyName("settings")]
    public required LineSettings Settings { get; init; }

    [JsonPropertyName("book")]
    public required LineBook Book { get; init; }

    /// <summary>The latest time of any event that made sense, or of the wall clock; null before the first.</summary>
    [JsonPropertyName("now")]
    public DateTimeOffset? Now { get; init; }

    [JsonPropertyName("ledger")]
    public Ledger Ledger { get; init; } = new();

    /// <summary>By job.</summary>
    [JsonPropertyName("reports")]
    public Dictionary<string, Report> Reports { get; init; } = [];

    /// <summary>By job.</summary>
    [JsonPropertyName("planned")]
    public Dictionary<string, PlannedTimes> Planned { get; init; } = [];

    /// <summary>One for each line of the book.</summary>
    [JsonPropertyName("lines")]
    public required LineSchedule[] Lines { get; init; }

    /// <summary>The moment from which the open part is planned, in ticks from the start of the plan.</summary>
    [JsonPropertyName("cutAt")]
    public long CutAt { get; init; }

    /// <summary>The open jobs whose hard times no plan keeps. They count as urgent due times instead.</summary>
    [JsonPropertyName("softened")]
    public string[] Softened { get; init; } = [];

    /// <summary>What the reader of this replan's versions should know.</summary>
    [JsonPropertyName("warnings")]
    public string[] Warnings { get; init; } = [];

    /// <summary>The keys of the breaches that an earlier replan has warned of.</summary>
    [JsonPropertyName("warned")]
    public string[] Warned { get; init; } = [];

    /// <summary>The weighted minutes past due of all folded jobs.</summary>
    [JsonPropertyName("foldedLateness")]
    public double FoldedLateness { get; init; }

    /// <summary>The folded jobs that are not yet in <see cref="Archive"/>, earliest first.</summary>
    [JsonPropertyName("history")]
    public JobRecord[] History { get; init; } = [];

    /// <summary>Where the line's store keeps the jobs before <see cref="History"/>.</summary>
    [JsonPropertyName("archive")]
    public string? Archive { get; init; }

    /// <summary>No search has ended since the line was registered, so its order is not yet worth keeping.</summary>
    [JsonPropertyName("isNew")]
    public bool IsNew { get; init; }

    /// <summary>Null only while the first version is being made.</summary>
    [JsonPropertyName("plan")]
    public PlanVersion Plan { get; init; } = null!;

    /// <summary>The slots of the jobs on all lines.</summary>
    [JsonIgnore]
    public IEnumerable<Slot> Jobs => Lines.SelectMany(line => line.Jobs);

    /// <summary>With the version, it tells whether a search was begun on the same open part.</summary>
    [JsonIgnore]
    public string CutMark => string.Join(' ', Lines.Select(line => $"{line.Fixed}:{OpenFrom(line)}"));

    /// <summary>When a line can begin its open part.</summary>
    public long OpenFrom(LineSchedule line) =>
        Math.Max(CutAt, line.ResumesAfter(line.Fixed == 0 ? null : line.Slots[line.Fixed - 1]));

    /// <summary>How many of a line's slots have begun by the cut.</summary>
    public int Begun(LineSchedule line) => 1 + Array.FindLastIndex(line.Slots, slot => !slot.IsJob
        ? slot.SetupStart < CutAt
        : Reports.ContainsKey(slot.Job)
            || (!Settings.NeedsReports && (slot.Start < CutAt || (line.Delays is [.., var last] && slot.Start <= last.At))));

    public LineState With(int line, LineSchedule schedule) =>
        this with { Lines = [.. Lines[..line], schedule, .. Lines[(line + 1)..]] };
}

/// <summary>The JSON form of a line's state, versions and events.</summary>
internal static class LineJson
{
    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        Encoder = ResultJson.Encoder,
    };

    public static byte[] Write<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, Options);

    public static JsonElement Element(JsonNode? node) => JsonSerializer.SerializeToElement(node, Options);
}
