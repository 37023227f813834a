using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Lineup.Core.Files.Documents;

namespace Lineup.Functions.Lines;

/// <summary>The one blob of a line that changes. Replacing it is what applies events and publishes a version.</summary>
internal sealed record LineRecord : IDocument
{
    public static DocumentFormat Format { get; } = new(WithLog);

    [JsonPropertyName("status")]
    public required LineStatus Status { get; init; }

    /// <summary>Counts the states that the line has had.</summary>
    [JsonPropertyName("revision")]
    public int Revision { get; init; }

    [JsonPropertyName("stateBlob")]
    public string StateBlob { get; init; } = "";

    /// <summary>The deliveries that the state covers, and that may still be in the inbox.</summary>
    [JsonPropertyName("applied")]
    public string[] Applied { get; init; } = [];

    /// <summary>The keys of applied events that are in no log entry, and may still lack their marks.</summary>
    [JsonPropertyName("unmarked")]
    public string[] Unmarked { get; init; } = [];

    /// <summary>The newest entry of the line's log.</summary>
    [JsonPropertyName("log")]
    public LogLink? Log { get; init; }

    /// <summary>That entry's events may not all be marked or set aside yet.</summary>
    [JsonPropertyName("logIsOpen")]
    public bool LogIsOpen { get; init; }

    /// <summary>The build in which an event met a defect. Any other build tries such events again.</summary>
    [JsonPropertyName("defectIn")]
    public string? DefectIn { get; init; }

    /// <summary>The latest version that has its blob and has been announced.</summary>
    [JsonPropertyName("announced")]
    public int Announced { get; init; }

    /// <summary>The latest quick plan has had no search yet.</summary>
    [JsonPropertyName("needsSearch")]
    public bool NeedsSearch { get; init; }

    [JsonPropertyName("search")]
    public LineSearch? Search { get; init; }

    /// <summary>It was registered long after its start, so the wall clock says nothing about it.</summary>
    [JsonPropertyName("isReplay")]
    public bool IsReplay { get; init; }

    /// <summary>Whether all that the last commit has promised is done.</summary>
    [JsonIgnore]
    public bool IsSettled => Announced == Status.Version && Applied.Length == 0 && !LogIsOpen;

    public LineStatus Show(int pendingEvents) => Status with
    {
        Now = Status.FollowsWallClock ? DateTimeOffset.UtcNow : Status.Now,
        PendingEvents = pendingEvents,
        Planning = NeedsSearch || Search is not null || pendingEvents > 0,
        Run = Search?.RunId,
    };

    // Version 1 had no log, and one event in each delivery, which was named by that event's key.
    private static void WithLog(JsonObject record) => record["unmarked"] = record["applied"]?.DeepClone() ?? new JsonArray();
}

/// <summary>A run that looks for something better than a version.</summary>
internal sealed record LineSearch(
    [property: JsonPropertyName("runId")] string RunId,
    [property: JsonPropertyName("version")] int Version,
    [property: JsonPropertyName("startedAt")] DateTimeOffset StartedAt)
{
    /// <summary>Where its open part began. Under the wall clock, that can move on without a new version.</summary>
    [JsonPropertyName("cut")]
    public string? Cut { get; init; }
}
